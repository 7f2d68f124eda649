package org.immersa.immersion.live;

import java.util.function.Supplier;
import org.immersa.compute.Monitor;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.stepping.Outlet;
import org.immersa.fd.stepping.Solver;
import org.immersa.immersion.surface.ExtrapolatingExterior;
import org.immersa.immersion.surface.SurfacePair;
import org.immersa.immersion.surface.Survey;
import org.immersa.model.Model;
import org.immersa.signal.Series;

/** Steps the background model beside the local grids. It saves nothing, but needs no library and can be watched. */
public final class LiveExterior extends ExtrapolatingExterior {

    private final Solver solver;
    private final Outlet outlet;
    private final double[] drive;
    private final double[][] received;

    public LiveExterior(SurfacePair seam, Model background, Survey survey, int steps, Monitor monitor) {
        super(seam);
        Discretisation discretisation = seam.layout.discretisation();
        Medium medium = new Medium(discretisation, background, discretisation.whole(), monitor::checkpoint);
        solver = new Solver(medium, survey.signal().footprints().largestWeight(), 1);
        drive = new double[seam.recording.size()];
        received = new double[survey.exteriorReceivers().size()][steps];
        solver.drive(survey.exteriorSources(), survey.signal());
        solver.feed(seam.exteriorDrive, drive);
        solver.record(survey.exteriorReceivers(), Outlet.Sink.addingTo(received));
        outlet = solver.outlet(seam.exteriorReads);
    }

    public Solver solver() {
        return solver;
    }

    @Override
    public void exchange(int step, Stage stage, Supplier<double[]> recorded, double[] emitted) {
        seam.combine(recorded.get(), outlet.read(), drive, emitted);
        solver.halfStep(stage);
    }

    @Override
    public void addReceived(double[][] series) {
        Series.add(received, series);
    }
}

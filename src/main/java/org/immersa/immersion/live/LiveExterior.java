package org.immersa.immersion.live;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.immersa.compute.Monitor;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.stepping.Outlet;
import org.immersa.fd.stepping.Solver;
import org.immersa.immersion.Exterior;
import org.immersa.immersion.ExtrapolatingExterior;
import org.immersa.immersion.LocalSimulation;
import org.immersa.immersion.refined.FineGrids;
import org.immersa.immersion.surface.SurfacePair;
import org.immersa.immersion.surface.Survey;
import org.immersa.model.Model;
import org.immersa.model.Surfaces;
import org.immersa.signal.Series;

/** Steps the background model beside the local grids. It saves nothing, but needs no library and can be watched. */
public final class LiveExterior extends ExtrapolatingExterior {

    private final Solver solver;
    private final Outlet outlet;
    private final double[] drive;
    private final double[][] received;

    public LiveExterior(SurfacePair surfaces, Model background, Survey survey, int steps, Monitor monitor) {
        super(surfaces);
        Discretisation discretisation = surfaces.layout.discretisation();
        Medium medium = new Medium(discretisation, background, discretisation.whole(), monitor::checkpoint);
        solver = new Solver(medium, survey.signal().footprints().largestWeight(), 1);
        drive = new double[surfaces.recording.size()];
        received = new double[survey.exteriorReceivers().size()][steps];
        solver.drive(survey.exteriorSources(), survey.signal());
        solver.feed(surfaces.exteriorDrive, drive);
        solver.record(survey.exteriorReceivers(), Outlet.Sink.addingTo(received));
        outlet = solver.outlet(surfaces.exteriorReads);
    }

    /** Starts an immersed run with a live exterior. */
    public static LocalSimulation start(Model model, int steps, int threads, Monitor monitor) {
        return start(new SurfacePair(model, monitor::checkpoint), model, steps, threads, monitor);
    }

    /** The same, with the model's surfaces already laid out. */
    public static LocalSimulation start(SurfacePair surfaces, Model model, int steps, int threads, Monitor monitor) {
        Model coarse = FineGrids.coarse(model);
        Survey survey = Survey.of(surfaces.layout, coarse);
        Function<Exterior, LocalSimulation> run =
                exterior -> new LocalSimulation(surfaces.layout, coarse, survey, exterior, steps, monitor);
        if (model.refinement() == 1) {
            return run.apply(new LiveExterior(surfaces, Surfaces.background(model), survey, steps, monitor));
        }
        TwinExteriors twins =
                new TwinExteriors(surfaces, coarse, survey, FineGrids.sourcesInTargets(model), steps, threads, monitor);
        return FineGrids.insert(model, run.apply(twins.disturbed()), run.apply(twins.undisturbed()), monitor);
    }

    @Override
    public Optional<Fields> field() {
        return Optional.of(solver::addTo);
    }

    @Override
    public void exchange(int step, Stage stage, Supplier<double[]> recorded, double[] emitted) {
        surfaces.combine(recorded.get(), outlet.read(), drive, emitted);
        solver.halfStep(stage);
    }

    @Override
    public void addReceived(double[][] series) {
        Series.add(received, series);
    }
}

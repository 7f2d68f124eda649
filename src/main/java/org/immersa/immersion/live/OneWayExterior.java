package org.immersa.immersion.live;

import java.util.function.Supplier;
import org.immersa.compute.Monitor;
import org.immersa.fd.Drive;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.stepping.Outlet;
import org.immersa.fd.stepping.Solver;
import org.immersa.immersion.Exterior;
import org.immersa.immersion.ExtrapolatingExterior;
import org.immersa.immersion.surface.SurfacePair;
import org.immersa.model.Model;
import org.jspecify.annotations.Nullable;

/** Emits the field of a run that never hears from the local grids: injection with no feedback. */
final class OneWayExterior extends ExtrapolatingExterior {

    private final Solver solver;
    private final Outlet outlet;
    private final @Nullable Exterior carrier;

    /**
     * @param emitter the model whose field on S_emt is emitted
     * @param carrier takes what leaves S_rec to the receivers outside, if they are not on the local grids
     */
    OneWayExterior(SurfacePair surfaces, Model emitter, Drive sources, @Nullable Exterior carrier, Monitor monitor) {
        super(surfaces);
        this.carrier = carrier;
        Discretisation discretisation = surfaces.layout.discretisation();
        Medium medium = new Medium(discretisation, emitter, discretisation.whole(), monitor::checkpoint);
        solver = new Solver(medium, sources.footprints().largestWeight(), 1);
        solver.drive(sources.footprints(), sources);
        outlet = solver.outlet(surfaces.emitting.read());
    }

    @Override
    public void exchange(int step, Stage stage, Supplier<double[]> recorded, double[] emitted) {
        if (carrier != null) {
            carrier.exchange(step, stage, recorded, emitted);
        }
        System.arraycopy(outlet.read(), 0, emitted, 0, emitted.length);
        solver.halfStep(stage);
    }

    @Override
    public void addReceived(double[][] series) {
        if (carrier != null) {
            carrier.addReceived(series);
        }
    }
}

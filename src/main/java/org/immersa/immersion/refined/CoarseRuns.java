package org.immersa.immersion.refined;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.stepping.Outlet;
import org.immersa.immersion.LocalSimulation;
import org.immersa.signal.Series;

/** Two like local runs of the background on the coarse grid. The fine grids act on the disturbed one alone. */
record CoarseRuns(LocalSimulation disturbed, LocalSimulation undisturbed) {
    /** Whether a node may be read and driven. Farther out, the field is the exterior's. */
    boolean holds(Node node) {
        return disturbed.layout().exterior().at(node) == 1;
    }

    /** Reads the wave as it would be with no target. The array is reused. */
    Supplier<double[]> incident(Footprints channels) {
        return reader(undisturbed, channels);
    }

    /** Reads what the targets have added to it. The array is reused. */
    Supplier<double[]> scattered(Footprints channels) {
        return difference(reader(disturbed, channels), incident(channels));
    }

    /** Reads the scattered wave, in the array of the whole one. */
    static Supplier<double[]> difference(Supplier<double[]> whole, Supplier<double[]> incident) {
        return () -> {
            double[] values = whole.get();
            Series.addTimes(-1, incident.get(), values);
            return values;
        };
    }

    /** As {@link Solver#feedLate}, for the disturbed run. */
    Consumer<Stage> feedLate(Footprints channels, double[] rates) {
        return disturbed.solvers().stream()
                .map(solver -> solver.feedLate(channels, rates))
                .reduce(Consumer::andThen)
                .orElseThrow();
    }

    private static Supplier<double[]> reader(LocalSimulation run, Footprints channels) {
        Outlet[] outlets =
                run.solvers().stream().map(solver -> solver.outlet(channels)).toArray(Outlet[]::new);
        return () -> {
            double[] sum = outlets[0].read();
            for (int k = 1; k < outlets.length; k++) {
                Series.addTimes(1, outlets[k].read(), sum);
            }
            return sum;
        };
    }
}

package org.immersa.immersion.illusion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.immersa.compute.Monitor;
import org.immersa.fd.Sources;
import org.immersa.fd.grid.Patch;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.stepping.Outlet;
import org.immersa.fd.stepping.Solver;
import org.immersa.signal.Series;

/** Steps the virtual interior beside the real world. It needs no library. */
final class LiveInterior implements VirtualInterior {
    private final List<Solver> solvers = new ArrayList<>();
    private final List<Outlet> outlets = new ArrayList<>();
    private final double[] drive;
    private final double[] field;
    private final long nodes;

    LiveInterior(Apparatus apparatus, Monitor monitor) {
        Discretisation discretisation = apparatus.layout.discretisation();
        drive = new double[apparatus.sensors.size()];
        field = new double[apparatus.sources.size()];
        nodes = apparatus.layout.nodes();
        double scale =
                new Sources(discretisation, apparatus.imitated).footprints().largestWeight();
        for (Patch patch : apparatus.layout.patches()) {
            Solver solver =
                    new Solver(new Medium(discretisation, apparatus.imitated, patch, monitor::checkpoint), scale, 1);
            solver.feed(apparatus.sensors.write(), drive);
            outlets.add(solver.outlet(apparatus.sources.read()));
            solvers.add(solver);
        }
    }

    @Override
    public double[] exchange(Stage stage, double[] sensed) {
        Arrays.fill(field, 0);
        outlets.forEach(outlet -> Series.addTimes(1, outlet.read(), field));
        System.arraycopy(sensed, 0, drive, 0, drive.length);
        solvers.forEach(solver -> solver.halfStep(stage));
        return field;
    }

    @Override
    public long nodes() {
        return nodes;
    }
}

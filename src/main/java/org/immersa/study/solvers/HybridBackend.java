package org.immersa.study.solvers;

import java.util.List;
import org.immersa.compute.Monitor;
import org.immersa.hybrid.HybridChecks;
import org.immersa.hybrid.HybridSolver;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;
import org.immersa.model.Problem;
import org.immersa.model.Units;
import org.immersa.signal.Traces;
import org.immersa.signal.Wavefield;

/** The hybrid solver as a job. It works by frequency, so all of its work comes before its first frame. */
final class HybridBackend implements Backend {
    @Override
    public List<Problem> check(Model model) {
        return HybridChecks.of(model);
    }

    @Override
    public Cost cost(Model model) {
        HybridSolver solver = new HybridSolver(model);
        return new Cost(
                solver.nodes(),
                solver.bytes(),
                solver.seconds() + solver.frameSeconds(),
                solver.layout() + ", and " + Units.duration(solver.frameSeconds()) + " and "
                        + Units.si((double) solver.frameBytes(), "B") + " for frames");
    }

    @Override
    public Solution start(Model model, double[] frameTimes, int threads, Monitor monitor) {
        HybridSolver solver = new HybridSolver(model);
        double needed = (double) (solver.bytes() + solver.frameBytes());
        double available = (double) Runtime.getRuntime().maxMemory();
        if (frameTimes.length > 0 && needed > available) {
            throw new BadInputException(
                    "grid: the frames of solver \"hybrid\" need " + Units.si(needed, "B") + " of memory, and "
                            + Units.si(available, "B")
                            + " is available. Use a larger spacing or a shorter duration, or take only traces, with 'immersa run'.");
        }
        HybridSolver.Waves waves = solver.run(frameTimes.length > 0, threads, monitor);
        return new Solution() {
            @Override
            public Wavefield frame(int index) {
                monitor.checkpoint();
                monitor.progress("Making frames", (double) index / frameTimes.length);
                return waves.at(frameTimes[index]);
            }

            @Override
            public Traces traces() {
                return waves.traces();
            }
        };
    }
}

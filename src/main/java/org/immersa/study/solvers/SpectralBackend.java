package org.immersa.study.solvers;

import java.util.List;
import org.immersa.compute.Monitor;
import org.immersa.model.Model;
import org.immersa.model.Problem;
import org.immersa.model.Units;
import org.immersa.signal.Traces;
import org.immersa.signal.Wavefield;
import org.immersa.spectral.SpectralChecks;
import org.immersa.spectral.SpectralGrid;
import org.immersa.spectral.SpectralSolver;

/** The Fourier-Chebyshev solver as a job. */
final class SpectralBackend implements Backend {
    @Override
    public List<Problem> check(Model model) {
        return SpectralChecks.of(model);
    }

    @Override
    public Cost cost(Model model) {
        SpectralGrid grid = new SpectralGrid(model);
        return new Cost(
                (long) grid.columns() * grid.rows(),
                grid.memoryBytes(),
                grid.seconds(),
                grid.columns() + " x " + grid.rows() + " nodes at most " + Units.si(grid.spacing(), "m") + " apart, "
                        + grid.steps() + " steps of " + Units.si(grid.step(), "s"));
    }

    @Override
    public double spacing(Model model) {
        return new SpectralGrid(model).spacing();
    }

    @Override
    public Solution start(Model model, double[] frameTimes, int threads, Monitor monitor) {
        SpectralSolver solver =
                new SpectralSolver(new SpectralGrid(model), SolverJob.components(model), threads, monitor);
        return new Solution() {
            @Override
            public Wavefield frame(int index) {
                return solver.at(frameTimes[index]);
            }

            @Override
            public Traces traces() {
                return solver.finish();
            }
        };
    }
}

package org.immersa.study.solvers;

import java.util.List;
import java.util.Optional;
import org.immersa.compute.Monitor;
import org.immersa.model.Model;
import org.immersa.model.Problem;
import org.immersa.model.SolverKind;
import org.immersa.signal.Traces;
import org.immersa.signal.Wavefield;

/** A solver other than finite differences, as a job sees it. Every model that it gets has passed validation. */
public interface Backend {
    /**
     * What a run will take.
     *
     * @param layout a few words on its grid or mesh, for the user
     */
    record Cost(long nodes, long memoryBytes, double seconds, String layout) {}

    /** A run in progress. It reports its own progress, and calls the monitor's checkpoint every few milliseconds. */
    interface Solution {
        /** The waves at one of the frame times. They are asked for in order, and each is used before the next. */
        Wavefield frame(int index);

        /** Ends the run. The traces start at time 0 and cover the record, at any sampling that cubics interpolate well. */
        Traces traces();
    }

    /** Empty for finite differences, which {@code Study} runs itself. */
    static Optional<Backend> of(SolverKind solver) {
        return switch (solver) {
            case FINITE_DIFFERENCE -> Optional.empty();
            case SPECTRAL -> Optional.of(new SpectralBackend());
            case HYBRID -> Optional.of(new HybridBackend());
        };
    }

    /** Errors say why it cannot take the model. The other methods get only models without one. */
    List<Problem> check(Model model);

    Cost cost(Model model);

    /** In metres: the widest cell of its grid or mesh. */
    default double spacing(Model model) {
        return model.grid().spacing();
    }

    /** The traces must have the components of {@link SolverJob#components}. */
    Solution start(Model model, double[] frameTimes, int threads, Monitor monitor);
}

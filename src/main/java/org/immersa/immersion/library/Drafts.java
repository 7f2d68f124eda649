package org.immersa.immersion.library;

import java.util.Optional;
import java.util.OptionalDouble;
import org.immersa.compute.Monitor;
import org.immersa.immersion.LocalSimulation;
import org.immersa.model.Model;

/** What a compressed library gives while it grows: runs at local speed that miss its tolerance, and say by how much. */
public interface Drafts {
    /** One state of the library. */
    interface Draft {
        /**
         * The relative error of what passes through the library, as measured against a full run. It is empty for the first draft, which has only the outside sources' wave: nothing
         * that leaves S_rec comes back, or reaches the outside receivers.
         */
        OptionalDouble error();

        LocalSimulation start(Model model, int steps, int threads, Monitor monitor);
    }

    /** The best draft so far; empty if a model's outside sources have not been run yet. */
    Optional<Draft> of(Model model);

    /** Makes the first draft possible, for at most one full run. */
    void prepare(Model model, int threads, Monitor monitor);

    /** Builds as {@link Library#build} does and to the same result, but stops on the way for better drafts, and tells of each. */
    void build(Model model, int threads, Monitor monitor, Runnable onDraft);
}

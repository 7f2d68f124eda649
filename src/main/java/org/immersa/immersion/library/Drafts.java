package org.immersa.immersion.library;

import java.util.Optional;
import java.util.OptionalDouble;
import org.immersa.compute.Monitor;
import org.immersa.immersion.LocalSimulation;
import org.immersa.model.Model;

/**
 * Rough versions of a compressed library, which serve while it is being built. A draft runs as fast as the finished
 * library, but misses the tolerance, and says by how much.
 */
public interface Drafts {
    /** One state of the library. */
    interface Draft {
        /**
         * The relative error of what passes through the library, as measured against a full run. It is empty for the
         * first draft, which is conventional injection: the outside sources' wave comes in, but nothing that leaves
         * S_rec returns or reaches the outside receivers.
         */
        OptionalDouble error();

        LocalSimulation start(Model model, int steps, int threads, Monitor monitor);
    }

    /** The best draft so far; empty if a model's outside sources have not been run yet. */
    Optional<Draft> of(Model model);

    /** Makes the first draft possible, for at most one full run. */
    void prepare(Model model, int threads, Monitor monitor);

    /**
     * Builds as {@link Library#build} does and to the same result, but makes better drafts on the way, and calls
     * {@code onDraft} after each.
     */
    void build(Model model, int threads, Monitor monitor, Runnable onDraft);
}

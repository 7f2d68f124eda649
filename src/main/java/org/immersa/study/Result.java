package org.immersa.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import org.immersa.immersion.library.LibrarySummary;
import org.immersa.model.Model;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.immersa.study.illusion.Illusion;
import org.jspecify.annotations.Nullable;

/**
 * What a job made. A run that its mode leaves out is null.
 *
 * @param library the one that the local run used, unless its exterior was live
 * @param warnings reasons to doubt the result
 * @param illusion null unless the local run is the real world of a cloak, a hologram or a disguise
 */
public record Result(
        Model model,
        @Nullable Run full,
        @Nullable Run local,
        @Nullable LibraryUse library,
        List<String> warnings,
        @Nullable Illusion illusion) {
    /** The result of an ordinary model. */
    public Result(
            Model model, @Nullable Run full, @Nullable Run local, @Nullable LibraryUse library, List<String> warnings) {
        this(model, full, local, library, warnings, null);
    }

    /**
     * The library behind a local run.
     *
     * @param summary its error is that for a survey of this run's kind
     * @param built whether this job had to build its core
     * @param estimatedError the likely relative L2 error of this run's worst receiver; 0 for an exact library
     */
    public record LibraryUse(Path folder, LibrarySummary summary, boolean built, double estimatedError) {
        /** A library whose run is as good as its library was measured to be. */
        public LibraryUse(Path folder, LibrarySummary summary, boolean built) {
            this(folder, summary, built, summary.error());
        }
    }

    /** Whether {@code local} is the run of the model's second solver, and no immersed one. */
    public boolean comparesSolvers() {
        return full != null && local != null && model.compareWith() != null;
    }

    /** The local run's traces if there is an immersed one, else the full run's. */
    public Traces traces() {
        return Objects.requireNonNull(local != null && !comparesSolvers() ? local : full)
                .traces();
    }

    /** The relative L2 error of the local run at its worst receiver, if both runs were made. An illusion counts only those outside S_rec. */
    public OptionalDouble error() {
        return full == null || local == null || full.traces().stations().isEmpty()
                ? OptionalDouble.empty()
                : illusion != null
                        ? illusion.error(local.traces(), full.traces())
                        : OptionalDouble.of(Misfit.worst(local.traces(), full.traces()));
    }
}

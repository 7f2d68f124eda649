package org.immersa.immersion;

import java.util.Optional;
import java.util.function.Supplier;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Patch;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.snapshot.Snapshot;
import org.immersa.fd.stepping.Solver;
import org.immersa.model.Model;

/** The world outside, for one run: it takes what was recorded before a half step and gives what must be emitted in it. */
public interface Exterior {
    /** What it reads from the local grids. */
    Footprints recorded();

    /** Where it feeds them. */
    Footprints emitted();

    /** Sets the channels that act in this half step. Reading is not free, so {@code recorded} does it only when asked. */
    void exchange(int step, Stage stage, Supplier<double[]> recorded, double[] emitted);

    /** Has a local grid take what {@link #exchange} sets. An exterior that keeps its channels elsewhere overrides this and {@link #lastEmitted}. */
    default void feed(Solver solver, double[] emitted) {
        solver.feed(emitted(), emitted);
    }

    /** A copy of the channels of the last step. */
    default double[] lastEmitted(double[] emitted) {
        return emitted.clone();
    }

    /** A model on one of the local grids. */
    default Medium medium(Discretisation discretisation, Model model, Patch patch, Runnable checkpoint) {
        return new Medium(discretisation, model, patch, checkpoint);
    }

    /** The local grids are at rest before this step, and {@link #exchange} starts with it. */
    default int firstStep() {
        return 0;
    }

    /** Steps that it needs past the end of the record; negative if it has no use for the last ones. */
    default int overrun() {
        return 0;
    }

    /** Is told that the run goes on up to a step, with no picture taken before then. */
    default void expect(int step) {}

    /** Fields that a picture can be taken of. */
    interface Fields {
        void addTo(Snapshot snapshot, Stage stage, double weight);
    }

    /** The field outside S_rec, if it holds one. */
    default Optional<Fields> field() {
        return Optional.empty();
    }

    /** After the run: the largest share of an outside station's trace that came through a compressed library. */
    default double changeShare() {
        return 0;
    }

    /**
     * The relative L2 error at the worst receiver that comes from working at a decimated rate,
     * given the finished series by channel and step.
     */
    default double interpolationError(double[][] series) {
        return 0;
    }

    /** Has {@link #interpolationError} judge the traces alone, and not also their change from those of a library's reference run. */
    default void ignoreChange() {}

    /** After the last step: adds the share of the receivers that lies outside the local domains, by channel and step. */
    void addReceived(double[][] series);
}

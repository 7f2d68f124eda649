package org.immersa.ui.wavefield;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Component;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.snapshot.Snapshot;
import org.immersa.model.Grid;
import org.immersa.model.Point;
import org.immersa.study.run.Frame;
import org.immersa.ui.context.Results;
import org.immersa.ui.context.Take;
import org.immersa.ui.context.View;
import org.immersa.ui.context.Watched;
import org.jspecify.annotations.Nullable;

/**
 * The pictures of one panel: a view of a run. Safe for any thread.
 *
 * @param pinned the run that {@link View#CHANGE} subtracts; null for the other views
 */
record PanelSource(View view, Take take, @Nullable Take pinned) {
    /** The preview of a drag if that has the view, and else the run that is shown. */
    static Optional<PanelSource> of(View view, Results results) {
        Take pinned = view == View.CHANGE ? results.pinned().get() : null;
        return Stream.of(results.preview().get(), results.shown().get())
                .filter(Objects::nonNull)
                .map(take -> new PanelSource(view, take, pinned))
                .filter(PanelSource::exists)
                .findFirst();
    }

    /**
     * As {@link #of}, or a later run of a drag that has got as far as a time. A difference or a change waits for its run's
     * end, since its gain follows from the whole film.
     */
    static Optional<PanelSource> latest(View view, Results results, double time) {
        return Optional.ofNullable(results.growingPreview().get())
                .filter(take -> view != View.DIFFERENCE
                        && view != View.CHANGE
                        && take.film().end() >= time)
                .map(take -> new PanelSource(view, take, null))
                .filter(PanelSource::exists)
                .or(() -> of(view, results));
    }

    private boolean exists() {
        return take.film()
                .neighbour(0, 1)
                .filter(frame -> view.of(frame) != null && (view != View.CHANGE || subtrahend(frame) != null))
                .isPresent();
    }

    Snapshot snapshot(Frame frame) {
        return Objects.requireNonNull(view.of(frame));
    }

    /** The fine grids that show this view more sharply inside S_rec. */
    List<Snapshot> fine(Frame frame) {
        return view == View.LOCAL || (view == View.FULL && frame.full() == null) ? frame.fine() : List.of();
    }

    /** The model's nodes for which it has values. */
    Box box(Frame frame) {
        Snapshot snapshot = snapshot(frame);
        Snapshot other = subtrahend(frame);
        Grid grid = snapshot.discretisation().grid();
        Box box = snapshot.box().intersection(new Box(0, 0, grid.columns() - 1, grid.rows() - 1));
        return other == null || !other.box().overlaps(box) ? box : box.intersection(other.box());
    }

    /** Whether it shows local domains only. */
    boolean isLocal(Frame frame) {
        Grid grid = snapshot(frame).discretisation().grid();
        return view != View.FULL && view != View.EXTERIOR && box(frame).size() < (long) grid.columns() * grid.rows();
    }

    double at(Frame frame, Watched watched, Point point) {
        Snapshot other = subtrahend(frame);
        double[] parts = watched.parts().stream()
                .mapToDouble(part -> snapshot(frame).at(part, point) - (other == null ? 0 : other.at(part, point)))
                .toArray();
        return watched.signed() ? parts[0] : Arrays.stream(parts).reduce(0, Math::hypot);
    }

    /** Fills {@code values} for an area's nodes, row by row. */
    void sample(Frame frame, Watched watched, Box area, float[] values) {
        sample(watched, area, values, (component, part) -> sample(frame, component, area, part));
    }

    /** The same from a source that fills an array with one component. */
    static void sample(Watched watched, Box area, float[] values, BiConsumer<Component, float[]> source) {
        if (watched.signed()) {
            source.accept(watched.parts().get(0), values);
            return;
        }
        float[] part = new float[(int) area.size()];
        Arrays.fill(values, 0, part.length, 0);
        for (Component component : watched.parts()) {
            source.accept(component, part);
            for (int k = 0; k < part.length; k++) {
                values[k] = (float) Math.sqrt((double) values[k] * values[k] + (double) part[k] * part[k]);
            }
        }
    }

    private void sample(Frame frame, Component component, Box area, float[] values) {
        snapshot(frame).sample(component, area, values);
        Snapshot other = subtrahend(frame);
        if (other != null) {
            float[] earlier = new float[(int) area.size()];
            other.sample(component, area, earlier);
            for (int k = 0; k < earlier.length; k++) {
                values[k] -= earlier[k];
            }
        } else if (view == View.CHANGE) {
            Arrays.fill(values, 0);
        }
    }

    /** The pinned snapshot of the same time, on the same grid. */
    private @Nullable Snapshot subtrahend(Frame frame) {
        Frame twin = pinned == null ? null : pinned.film().nearest(frame.time()).orElse(null);
        if (twin == null || twin.time() != frame.time()) {
            return null;
        }
        Snapshot other = frame.full() == null && twin.local() != null ? twin.local() : view.of(twin);
        Discretisation own = snapshot(frame).discretisation();
        return other != null
                        && other.discretisation().grid().spacing() == own.grid().spacing()
                        && other.discretisation().physicsName().equals(own.physicsName())
                ? other
                : null;
    }
}

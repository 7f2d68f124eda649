package org.immersa.study.teaching;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Node;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.snapshot.Energy;
import org.immersa.fd.snapshot.Snapshot;
import org.immersa.model.Geometry;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Surfaces;
import org.immersa.study.run.Frame;
import org.jspecify.annotations.Nullable;

/** The wave energy at the times of a run's frames, in J/m. */
public final class EnergyHistory {
    private final Model model;
    private final List<Frame> frames;
    private final Medium medium;

    /** Needs at least one frame. It rasterises the model, so it is not for the window's thread. */
    public EnergyHistory(Model model, List<Frame> frames) {
        this.model = model;
        this.frames = List.copyOf(frames);
        Frame first = frames.get(0);
        Discretisation discretisation = Objects.requireNonNull(first.full() != null ? first.full() : first.local())
                .discretisation();
        medium = new Medium(discretisation, model, discretisation.whole(), () -> {});
    }

    public double[] times() {
        return frames.stream().mapToDouble(Frame::time).toArray();
    }

    /** The energy in the model without its absorbing layers; NaN where a frame lacks the snapshot. */
    public double[] inModel(Function<Frame, @Nullable Snapshot> view) {
        return over(view, medium.patch().undamped(), node -> true);
    }

    /** The energy inside the recording surfaces. */
    public double[] inRecording(Function<Frame, @Nullable Snapshot> view) {
        double[] sum = new double[frames.size()];
        double h = model.grid().spacing();
        for (Surfaces pair : Surfaces.of(model)) {
            Geometry.Rectangle bounds = Surfaces.bounds(pair.recording(), model.grid());
            Box box = new Box((int) (bounds.left() / h), (int) (bounds.top() / h), (int) (bounds.right() / h), (int)
                    (bounds.bottom() / h));
            Predicate<Point> inside = Surfaces.enclosure(pair.recording(), model.grid(), 0);
            Map<Node, Boolean> known = new HashMap<>();
            double[] part = over(
                    view,
                    box.grown(1),
                    node -> known.computeIfAbsent(
                            node, unused -> inside.test(medium.discretisation().position(node))));
            Arrays.setAll(sum, k -> sum[k] + part[k]);
        }
        return sum;
    }

    private double[] over(Function<Frame, @Nullable Snapshot> view, Box box, Predicate<Node> where) {
        return frames.stream()
                .map(view)
                .mapToDouble(snapshot -> snapshot == null ? Double.NaN : Energy.of(snapshot, medium, box, where))
                .toArray();
    }
}

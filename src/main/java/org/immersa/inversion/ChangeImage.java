package org.immersa.inversion;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.fd.grid.Box;
import org.immersa.model.Change;
import org.immersa.model.Geometry;
import org.immersa.model.Heterogeneity;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Surfaces;

/** One imaged property of a model, as a fraction of its starting value. */
public final class ChangeImage {
    private final Heterogeneity.Gridded factors;
    private final float[] values;

    private ChangeImage(Heterogeneity.Gridded factors, float[] values) {
        this.factors = factors;
        this.values = values;
    }

    /** From the model of an {@link Iterate}. Empty if that property was not imaged. */
    public static Optional<ChangeImage> of(Model model, String property) {
        Change change = model.shapes().isEmpty()
                ? null
                : model.shapes().get(model.shapes().size() - 1).change();
        Heterogeneity.Gridded factors = change == null ? null : change.factors();
        return factors == null
                ? Optional.empty()
                : factors.values().values(property).map(values -> new ChangeImage(factors, values));
    }

    /** At the node nearest to a point. Zero beyond the image. */
    public double at(Point point) {
        return covers(point) ? values[(int) (column(point) * factors.values().rows() + row(point))] - 1.0 : 0;
    }

    public boolean covers(Point point) {
        return column(point) >= 0
                && row(point) >= 0
                && column(point) < factors.values().columns()
                && row(point) < factors.values().rows();
    }

    private long column(Point point) {
        return Math.round((point.x() - factors.left()) / factors.spacingX());
    }

    private long row(Point point) {
        return Math.round((point.z() - factors.top()) / factors.spacingZ());
    }

    /** The size of the largest change. */
    public double peak() {
        return IntStream.range(0, values.length)
                .mapToDouble(k -> Math.abs(values[k] - 1.0))
                .max()
                .orElse(0);
    }

    /** The nodes that it covers. */
    public Box box() {
        int left = (int) Math.round(factors.left() / factors.spacingX());
        int top = (int) Math.round(factors.top() / factors.spacingZ());
        return new Box(
                left,
                top,
                left + factors.values().columns() - 1,
                top + factors.values().rows() - 1);
    }

    /** The nodes inside or on each S_rec, row by row. */
    public static List<Point> nodes(Model model) {
        double h = model.grid().spacing();
        List<Point> nodes = new ArrayList<>();
        for (Surfaces pair : Surfaces.of(model)) {
            Geometry.Rectangle box = Surfaces.bounds(pair.recording(), model.grid());
            Predicate<Point> inside = Surfaces.enclosure(pair.recording(), model.grid(), 0);
            for (long j = Math.max(0, Math.round(box.top() / h));
                    j <= Math.min(model.grid().rows() - 1, Math.round(box.bottom() / h));
                    j++) {
                for (long i = Math.max(0, Math.round(box.left() / h));
                        i <= Math.min(model.grid().columns() - 1, Math.round(box.right() / h));
                        i++) {
                    Stream.of(new Point((double) i * h, (double) j * h))
                            .filter(inside)
                            .forEach(nodes::add);
                }
            }
        }
        return nodes;
    }
}

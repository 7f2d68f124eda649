package org.immersa.fd.snapshot;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.immersa.compute.RealArray;
import org.immersa.compute.Slabs;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Component;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Patch;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.Point;
import org.immersa.signal.Wavefield;
import org.jspecify.annotations.Nullable;

/** The wave fields on a box at one time, in the run's precision. It does not change once its run has handed it over. */
public final class Snapshot {
    private final Discretisation discretisation;
    private final Box box;
    /** Null for a field that is left out, which reads as zero. */
    private final Slabs.@Nullable Piece[] fields;
    /** In a coarse snapshot, the components that it shows, by name. It has no fields. */
    private final Map<String, CoarseField> coarse = new HashMap<>();

    /** All zero. */
    public Snapshot(Discretisation discretisation, Box box) {
        this(discretisation, box, new Slabs(0));
    }

    /** An empty snapshot, stored as one of many that are kept together. */
    public Snapshot(Discretisation discretisation, Box box, Slabs room) {
        this(discretisation, box, room, field -> true);
    }

    /** An empty snapshot that keeps only some fields. */
    public Snapshot(Discretisation discretisation, Box box, Slabs room, Predicate<Field> kept) {
        this.discretisation = discretisation;
        this.box = box;
        fields = discretisation.equations().waveFields().stream()
                .map(field -> kept.test(field) ? room.take(discretisation.single(), box.size()) : null)
                .toArray(Slabs.Piece[]::new);
    }

    /** A copy that shows only some components, at as many nodes as fit in so many bytes. All else reads as zero. */
    public Snapshot coarse(List<Component> components, long bytes) {
        Snapshot copy = new Snapshot(discretisation, box, new Slabs(0), field -> false);
        int stride = (int) Math.ceil(
                Math.sqrt((double) box.size() * components.size() * Short.BYTES / (double) Math.max(1, bytes)));
        components.forEach(component -> copy.coarse.put(component.name(), new CoarseField(this, component, stride)));
        return copy;
    }

    /** Another solver's waves, taken where this grid keeps each field. Beyond a mirror they are images, as in its own runs. */
    public static Snapshot of(Discretisation discretisation, Box box, Wavefield waves) {
        Snapshot snapshot = new Snapshot(discretisation, box);
        for (Field field : discretisation.equations().waveFields()) {
            Line xs = Line.of(discretisation, field, Axis.X, box.left(), box.right());
            Line zs = Line.of(discretisation, field, Axis.Z, box.top(), box.bottom());
            double[] values = waves.sample(field.name(), xs.positions, zs.positions);
            for (int k = 0; k < values.length; k++) {
                snapshot.set(field, k, xs.signs[k % box.columns()] * zs.signs[k / box.columns()] * values[k]);
            }
        }
        return snapshot;
    }

    /** A field's positions along an axis in metres, folded back at the mirrors, and the signs of the images. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Line(double[] positions, int[] signs) {
        static Line of(Discretisation discretisation, Field field, Axis axis, int first, int last) {
            Patch.Span span = discretisation.whole().span(axis);
            Line line = new Line(new double[last - first + 1], new int[last - first + 1]);
            for (int k = 0; k < line.signs.length; k++) {
                double position = first + k + field.site().offset(axis);
                Patch.End end = position < span.low().line()
                        ? span.low()
                        : position > span.high().line() ? span.high() : null;
                line.signs[k] = 1;
                if (end != null && end.kind().reflects()) {
                    position = 2 * end.line() - position;
                    line.signs[k] = discretisation.equations().parity(field, axis, end.kind());
                }
                line.positions[k] = position * discretisation.grid().spacing();
            }
            return line;
        }
    }

    public static long bytes(Discretisation discretisation, Box box) {
        return box.size() * discretisation.equations().waveFields().size() * RealArray.bytes(discretisation.single());
    }

    public Discretisation discretisation() {
        return discretisation;
    }

    public Box box() {
        return box;
    }

    /** Zero outside the box. */
    public double value(Field field, int i, int j) {
        Slabs.Piece piece = fields[field.index()];
        return piece != null && box.contains(i, j) ? piece.array().get(piece.start() + index(i, j)) : 0;
    }

    /** A component at any point, interpolated as a receiver does. */
    public double at(Component component, Point point) {
        CoarseField picture = coarse.get(component.name());
        if (picture != null) {
            return picture.at(
                    point.x() / discretisation.grid().spacing(),
                    point.z() / discretisation.grid().spacing());
        }
        double sum = 0;
        for (Map.Entry<Component.Quantity, Double> part : component.parts().entrySet()) {
            for (Map.Entry<Node, Double> tap :
                    discretisation.interpolation(part.getKey(), point).entrySet()) {
                sum += part.getValue()
                        * tap.getValue()
                        * value(
                                tap.getKey().field(),
                                tap.getKey().i(),
                                tap.getKey().j());
            }
        }
        return sum;
    }

    /**
     * A component at the whole nodes of an area, row by row, from the nearest values round each. Nodes on the rim of
     * this snapshot's box, or beyond it, get zero.
     */
    public void sample(Component component, Box area, float[] result) {
        CoarseField picture = coarse.get(component.name());
        if (picture != null) {
            picture.sample(area, result);
            return;
        }
        Arrays.fill(result, 0, (int) area.size(), 0);
        if (!area.overlaps(box.grown(-1))) {
            return;
        }
        Box inner = area.intersection(box.grown(-1));
        component.parts().forEach((quantity, weight) -> {
            Slabs.Piece piece = fields[quantity.field().index()];
            if (piece == null) {
                return;
            }
            RealArray field = piece.array();
            double[] alongX = nearest(quantity, Axis.X);
            double[] alongZ = nearest(quantity, Axis.Z);
            for (int tap = 0; tap < 9; tap++) {
                double factor = weight * alongX[tap % 3] * alongZ[tap / 3];
                for (int j = inner.top(); factor != 0 && j <= inner.bottom(); j++) {
                    int from = piece.start() + index(inner.left() + tap % 3 - 1, j + tap / 3 - 1);
                    int to = (j - area.top()) * area.columns() + inner.left() - area.left();
                    field.addTimesTo(result, to, factor, from, inner.columns());
                }
            }
        });
    }

    /** This minus another, on this one's box, at the nodes that {@code where} accepts; zero elsewhere. */
    public Snapshot minus(Snapshot other, Predicate<Node> where) {
        return minus(other, where, new Slabs(0));
    }

    /** This minus another, stored as one of many that are kept together. */
    public Snapshot minus(Snapshot other, Predicate<Node> where, Slabs room) {
        Snapshot difference = new Snapshot(discretisation, box, room, field -> fields[field.index()] != null);
        for (Field field : discretisation.equations().waveFields()) {
            for (int j = box.top(); fields[field.index()] != null && j <= box.bottom(); j++) {
                for (int i = box.left(); i <= box.right(); i++) {
                    if (where.test(new Node(field, i, j))) {
                        difference.set(field, index(i, j), value(field, i, j) - other.value(field, i, j));
                    }
                }
            }
        }
        return difference;
    }

    /** Takes another's values, at those of its nodes that {@code where} accepts. */
    public void overwrite(Snapshot other, Predicate<Node> where) {
        Box shared = box.intersection(other.box);
        for (Field field : discretisation.equations().waveFields()) {
            for (int j = shared.top(); fields[field.index()] != null && j <= shared.bottom(); j++) {
                for (int i = shared.left(); i <= shared.right(); i++) {
                    if (where.test(new Node(field, i, j))) {
                        set(field, index(i, j), other.value(field, i, j));
                    }
                }
            }
        }
    }

    public void addRow(Field field, int i, int j, int count, RealArray source, int from, double weight) {
        Slabs.Piece piece = fields[field.index()];
        if (piece != null) {
            piece.array().addTimes(piece.start() + index(i, j), weight, source, from, count);
        }
    }

    /** The weights of indices -1, 0 and 1 that give a quantity at a whole position. */
    private double[] nearest(Component.Quantity quantity, Axis axis) {
        boolean half = quantity.field().site().half(axis);
        double slope = 1 / discretisation.grid().spacing();
        if (quantity.derivative() == axis) {
            return half ? new double[] {-slope, slope, 0} : new double[] {-slope / 2, 0, slope / 2};
        }
        return half ? new double[] {0.5, 0.5, 0} : new double[] {0, 1, 0};
    }

    private void set(Field field, int index, double value) {
        Slabs.Piece piece = Objects.requireNonNull(fields[field.index()]);
        piece.array().set(piece.start() + index, value);
    }

    private int index(int i, int j) {
        return (j - box.top()) * box.columns() + i - box.left();
    }
}

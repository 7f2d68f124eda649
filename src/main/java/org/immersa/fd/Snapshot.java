package org.immersa.fd;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Predicate;
import org.immersa.compute.RealArray;
import org.immersa.compute.Slabs;
import org.immersa.model.Point;
import org.immersa.signal.Wavefield;

/** The wave fields on a box at one time, in the run's precision. It does not change once its run has handed it over. */
public final class Snapshot {
    private final Discretisation discretisation;
    private final Box box;
    private final Slabs.Piece[] fields;

    /** All zero. */
    public Snapshot(Discretisation discretisation, Box box) {
        this(discretisation, box, new Slabs(0));
    }

    /** An empty snapshot, stored as one of many that are kept together. */
    public Snapshot(Discretisation discretisation, Box box, Slabs room) {
        this.discretisation = discretisation;
        this.box = box;
        fields = new Slabs.Piece[discretisation.equations().waveFields().size()];
        Arrays.setAll(fields, field -> room.take(discretisation.single(), box.size()));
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
        return box.contains(i, j) ? piece.array().get(piece.start() + index(i, j)) : 0;
    }

    /** A component at any point, interpolated as a receiver does. */
    public double at(Component component, Point point) {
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
        Arrays.fill(result, 0, (int) area.size(), 0);
        if (!area.overlaps(box.grown(-1))) {
            return;
        }
        Box inner = area.intersection(box.grown(-1));
        component.parts().forEach((quantity, weight) -> {
            Slabs.Piece piece = fields[quantity.field().index()];
            RealArray field = piece.array();
            double[] alongX = nearest(quantity, Axis.X);
            double[] alongZ = nearest(quantity, Axis.Z);
            for (int tap = 0; tap < 9; tap++) {
                double factor = weight * alongX[tap % 3] * alongZ[tap / 3];
                for (int j = inner.top(); factor != 0 && j <= inner.bottom(); j++) {
                    int from = piece.start() + index(inner.left() + tap % 3 - 1, j + tap / 3 - 1);
                    int to = (j - area.top()) * area.columns() + inner.left() - area.left();
                    for (int k = 0; k < inner.columns(); k++) {
                        result[to + k] += (float) (factor * field.get(from + k));
                    }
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
        Snapshot difference = new Snapshot(discretisation, box, room);
        for (Field field : discretisation.equations().waveFields()) {
            for (int j = box.top(); j <= box.bottom(); j++) {
                for (int i = box.left(); i <= box.right(); i++) {
                    if (where.test(new Node(field, i, j))) {
                        difference.set(field, index(i, j), value(field, i, j) - other.value(field, i, j));
                    }
                }
            }
        }
        return difference;
    }

    void addRow(Field field, int i, int j, int count, RealArray source, int from, double weight) {
        RealArray target = fields[field.index()].array();
        int to = fields[field.index()].start() + index(i, j);
        for (int k = 0; k < count; k++) {
            target.add(to + k, weight * source.get(from + k));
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
        Slabs.Piece piece = fields[field.index()];
        piece.array().set(piece.start() + index, value);
    }

    private int index(int i, int j) {
        return (j - box.top()) * box.columns() + i - box.left();
    }
}

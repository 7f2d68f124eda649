package org.immersa.immersion.refined;

import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.immersa.compute.RealArray;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Patch;
import org.immersa.fd.grid.Site;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.snapshot.Snapshot;

/** Takes a fine grid's fields at the coarse grid's nodes, for pictures. */
final class Sampling {
    /** Sets a field's values in a box, row by row. */
    interface Fields {
        void read(Field field, Box area, double[] values);
    }

    private Sampling() {}

    /** The fine node at a coarse one. At an even ratio a half position lies midway between this and the next. */
    static Node before(Node coarse, int ratio) {
        Site site = coarse.field().site();
        return new Node(
                coarse.field(),
                ratio * coarse.i() + (site.half(Axis.X) ? (ratio - 1) / 2 : 0),
                ratio * coarse.j() + (site.half(Axis.Z) ? (ratio - 1) / 2 : 0));
    }

    /** That next node, or the same one where the two grids coincide. */
    private static Node after(Node coarse, int ratio) {
        Site site = coarse.field().site();
        return new Node(
                coarse.field(),
                ratio * coarse.i() + (site.half(Axis.X) ? ratio / 2 : 0),
                ratio * coarse.j() + (site.half(Axis.Z) ? ratio / 2 : 0));
    }

    /** A weight that the fine nodes have, at a coarse one. */
    static double at(ToDoubleFunction<Node> weight, Node coarse, int ratio) {
        return (weight.applyAsDouble(before(coarse, ratio)) + weight.applyAsDouble(after(coarse, ratio))) / 2;
    }

    /** Along a coarse row of a box, from fields on a grid that is finer by a ratio. */
    static double[] row(Fields fields, int ratio, Field field, Box box, int j) {
        Node first = before(new Node(field, box.left(), j), ratio);
        Node last = after(new Node(field, box.right(), j), ratio);
        Box strip = new Box(first.i(), first.j(), last.i(), last.j());
        double[] values = new double[(int) strip.size()];
        fields.read(field, strip, values);
        int across = (strip.columns() - 1) % ratio;
        int down = (strip.rows() - 1) * strip.columns();
        double[] row = new double[box.columns()];
        for (int k = 0, at = 0; k < row.length; k++, at += ratio) {
            row[k] = (values[at] + values[at + across] + values[at + down] + values[at + across + down]) / 4;
        }
        return row;
    }

    /**
     * Adds a multiple of one stage's fields to a box of a snapshot. {@code rows} gives a row of the box. Its nodes beyond
     * a mirror get their images, from which a picture carries values to the edge.
     */
    static void add(Snapshot snapshot, Stage stage, double weight, Box box, BiFunction<Field, Integer, double[]> rows) {
        Discretisation coarse = snapshot.discretisation();
        RealArray row = new RealArray(coarse.single(), box.columns());
        for (Field field : coarse.equations().waveFields()) {
            for (int j = box.top(); field.stage() == stage && j <= box.bottom(); j++) {
                Image down = image(coarse, field, Axis.Z, j);
                double[] values = rows.apply(field, down.index);
                for (int k = 0; k < values.length; k++) {
                    Image across =
                            k == 0 || k >= values.length - 2 ? image(coarse, field, Axis.X, box.left() + k) : null;
                    row.set(k, across == null ? values[k] : across.sign * values[across.index - box.left()]);
                }
                snapshot.addRow(field, box.left(), j, values.length, row, 0, down.sign * weight);
            }
        }
    }

    private record Image(int index, int sign) {}

    private static Image image(Discretisation coarse, Field field, Axis axis, int index) {
        double position = index + field.site().offset(axis);
        Patch.End end = coarse.whole().span(axis).endPassedBy(position);
        return end == null || !end.kind().reflects()
                ? new Image(index, 1)
                : new Image(
                        (int) Math.floor(2 * end.line() - position),
                        coarse.equations().parity(field, axis, end.kind()));
    }
}

package org.immersa.fd;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.compute.RealArray;
import org.immersa.model.Edges;

/** What follows the update of a row: damping outside the kernels, and the mirror images beyond free and rigid edges. */
final class EdgeRules {
    private final Arena arena;
    private final Box box;
    private final int reach;
    private final Patch patch;
    private final boolean needed;
    private final int[] lossRowStarts;
    private final int[] lossIndices;
    private final double[] lossFactors;
    private final List<List<FieldRule>> rules = new ArrayList<>();

    /** One field's parities (0 where there is no mirror) and taper factors. */
    private static final class FieldRule {
        final Field field;
        final int left;
        final int right;
        final int top;
        final int bottom;
        final double[] taperX;
        final double[] taperZ;
        final int[] taperedColumns;

        FieldRule(Medium medium, Field field) {
            this.field = field;
            Patch patch = medium.patch();
            left = parity(medium, Axis.X, patch.x().low());
            right = parity(medium, Axis.X, patch.x().high());
            top = parity(medium, Axis.Z, patch.z().low());
            bottom = parity(medium, Axis.Z, patch.z().high());
            taperX = taper(medium, Axis.X);
            taperZ = taper(medium, Axis.Z);
            taperedColumns = IntStream.range(0, taperX.length)
                    .filter(column -> taperX[column] < 1)
                    .toArray();
        }

        private int parity(Medium medium, Axis axis, Patch.End end) {
            return end.kind().reflects() ? medium.discretisation().equations().parity(field, axis, end.kind()) : 0;
        }

        private double[] taper(Medium medium, Axis axis) {
            Absorber absorber = new Absorber(medium);
            Patch.Span span = medium.patch().span(axis);
            return IntStream.rangeClosed(span.first(), span.last())
                    .mapToDouble(k -> absorber.taper(axis, k + field.site().offset(axis)))
                    .toArray();
        }
    }

    EdgeRules(Medium medium, Arena arena) {
        this.arena = arena;
        patch = medium.patch();
        box = patch.box();
        reach = medium.discretisation().reach();
        List<ContactDamping.Loss> losses = medium.contactLosses();
        lossRowStarts = Outlet.rowStarts(
                losses.stream().mapToInt(loss -> loss.node().j() - box.top()).toArray(), box.rows());
        lossIndices = losses.stream()
                .map(ContactDamping.Loss::node)
                .mapToInt(node -> arena.index(node.field().index(), node.i(), node.j()))
                .toArray();
        lossFactors = losses.stream().mapToDouble(ContactDamping.Loss::factor).toArray();
        needed = Stream.of(
                                patch.x().low(),
                                patch.x().high(),
                                patch.z().low(),
                                patch.z().high())
                        .anyMatch(end -> end.kind() != Edges.Kind.ABSORBING)
                || medium.layerGrowth(Axis.X) + medium.layerGrowth(Axis.Z) > 0;
        for (Stage stage : Stage.values()) {
            rules.add(medium.discretisation().equations().waveFields().stream()
                    .filter(field -> needed && field.stage() == stage)
                    .map(field -> new FieldRule(medium, field))
                    .toList());
        }
    }

    /** Rows count from the patch's top; {@code to} is excluded. */
    void apply(Stage stage, int from, int to) {
        for (int k = lossRowStarts[from]; stage == Stage.VELOCITY && k < lossRowStarts[to]; k++) {
            arena.data.set(lossIndices[k], arena.data.get(lossIndices[k]) * lossFactors[k]);
        }
        if (!needed) {
            return;
        }
        for (FieldRule rule : rules.get(stage.ordinal())) {
            for (int row = from; row < to; row++) {
                int start = arena.index(rule.field.index(), box.left(), box.top() + row);
                taper(rule, row, start);
                boolean half = rule.field.site().half(Axis.X);
                mirror(start, -1, half, rule.left, 1);
                mirror(start + box.columns() - 1, 1, half, rule.right, 1);
                // The rows that read these images are stepped only after the last row that they copy.
                if (row == reach) {
                    mirror(
                            start - reach * arena.rowStride,
                            -arena.rowStride,
                            rule.field.site().half(Axis.Z),
                            rule.top,
                            box.columns());
                }
                if (row == box.rows() - 1) {
                    mirror(start, arena.rowStride, rule.field.site().half(Axis.Z), rule.bottom, box.columns());
                }
            }
        }
    }

    private void taper(FieldRule rule, int row, int start) {
        RealArray data = arena.data;
        for (int column : rule.taperedColumns) {
            data.set(start + column, data.get(start + column) * rule.taperX[column]);
        }
        for (int column = 0; rule.taperZ[row] < 1 && column < box.columns(); column++) {
            data.set(start + column, data.get(start + column) * rule.taperZ[row]);
        }
    }

    /** Reflects {@code width} values side by side about the index {@code line}, towards {@code outward}. */
    private void mirror(int line, int outward, boolean half, int parity, int width) {
        if (parity == 0) {
            return;
        }
        // A half-position value is stored under the index before it, so its pairs sit one stride earlier.
        int shift = half ? -Math.abs(outward) : 0;
        for (int l = 1; l <= reach; l++) {
            int image = line + l * outward + (outward > 0 ? shift : 0);
            int original = 2 * line + shift - image;
            for (int k = 0; k < width; k++) {
                arena.data.set(image + k, parity * arena.data.get(original + k));
            }
        }
    }
}

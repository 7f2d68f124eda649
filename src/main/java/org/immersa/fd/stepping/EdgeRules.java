package org.immersa.fd.stepping;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Patch;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.medium.ContactDamping;
import org.immersa.fd.medium.Medium;

/** What follows the update of a row: corrections and damping at contacts, and the mirror images beyond free and rigid edges. */
public final class EdgeRules {
    private final Arena arena;
    private final Box box;
    private final int reach;
    private final Patch patch;
    private final boolean needed;
    private final CutStepper[] cutNodes;
    private final int[] lossRowStarts;
    private final int[] lossIndices;
    private final double[] lossFactors;
    private final List<List<FieldRule>> rules = new ArrayList<>();

    /** One field's parities (0 where there is no mirror). */
    private static final class FieldRule {
        final Field field;
        final int left;
        final int right;
        final int top;
        final int bottom;

        FieldRule(Medium medium, Field field) {
            this.field = field;
            Patch patch = medium.patch();
            left = parity(medium, Axis.X, patch.x().low());
            right = parity(medium, Axis.X, patch.x().high());
            top = parity(medium, Axis.Z, patch.z().low());
            bottom = parity(medium, Axis.Z, patch.z().high());
        }

        private int parity(Medium medium, Axis axis, Patch.End end) {
            return end.kind().reflects() ? medium.discretisation().equations().parity(field, axis, end.kind()) : 0;
        }
    }

    public EdgeRules(Medium medium, Arena arena) {
        this.arena = arena;
        patch = medium.patch();
        box = patch.box();
        reach = medium.discretisation().reach();
        cutNodes = Stream.of(Stage.values())
                .map(stage -> new CutStepper(medium, arena, stage))
                .toArray(CutStepper[]::new);
        List<ContactDamping.Loss> losses = medium.contactLosses();
        lossRowStarts = Outlet.rowStarts(
                losses.stream().mapToInt(loss -> loss.node().j() - box.top()).toArray(), box.rows());
        lossIndices = losses.stream()
                .map(ContactDamping.Loss::node)
                .mapToInt(arena::index)
                .toArray();
        lossFactors = losses.stream().mapToDouble(ContactDamping.Loss::factor).toArray();
        needed = Stream.of(
                        patch.x().low(),
                        patch.x().high(),
                        patch.z().low(),
                        patch.z().high())
                .anyMatch(end -> end.kind().reflects());
        for (Stage stage : Stage.values()) {
            rules.add(medium.discretisation().equations().waveFields().stream()
                    .filter(field -> needed && field.stage() == stage)
                    .map(field -> new FieldRule(medium, field))
                    .toList());
        }
    }

    /** It comes before any source, since it reads the values that the kernels have left. */
    public void stepCutNodes(Stage stage, int from, int to, Box active) {
        cutNodes[stage.ordinal()].apply(from, to, active);
    }

    void takeMemories(EdgeRules earlier, double factor) {
        for (int stage = 0; stage < cutNodes.length; stage++) {
            cutNodes[stage].takeMemories(earlier.cutNodes[stage], factor);
        }
    }

    /** Rows count from the patch's top; {@code to} is excluded. */
    public void apply(Stage stage, int from, int to) {
        for (int k = lossRowStarts[from]; stage == Stage.VELOCITY && k < lossRowStarts[to]; k++) {
            arena.data.set(lossIndices[k], arena.data.get(lossIndices[k]) * lossFactors[k]);
        }
        mirror(stage, from, to);
    }

    /** Renews the mirror images of some rows. */
    void mirror(Stage stage, int from, int to) {
        if (!needed) {
            return;
        }
        for (FieldRule rule : rules.get(stage.ordinal())) {
            int first = arena.index(rule.field.index(), box.left(), box.top());
            boolean halfX = rule.field.site().half(Axis.X);
            for (int row = from; (rule.left != 0 || rule.right != 0) && row < to; row++) {
                int start = first + row * arena.rowStride;
                mirror(start, -1, halfX, rule.left, 1);
                mirror(start + box.columns() - 1, 1, halfX, rule.right, 1);
            }
            // The rows that read these images are stepped only after the last row that they copy.
            boolean halfZ = rule.field.site().half(Axis.Z);
            if (from <= reach && reach < to) {
                mirror(first, -arena.rowStride, halfZ, rule.top, box.columns());
            }
            if (from < to && to == box.rows()) {
                mirror(first + (to - 1) * arena.rowStride, arena.rowStride, halfZ, rule.bottom, box.columns());
            }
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
            arena.data.copy(original, image, width, parity);
        }
    }
}

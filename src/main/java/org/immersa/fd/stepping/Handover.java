package org.immersa.fd.stepping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.immersa.compute.Vectors;
import org.immersa.fd.contact.CutNodes;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.physics.Equations;

/**
 * Carries the fields of one medium over into another, so that no node gains energy. If the values were simply kept, a body that is dragged to and fro would
 * pump the waves, and a shear stress left in a liquid would push on it for ever.
 *
 * <p>A node that gets heavier keeps its momentum, and one that gets lighter its velocity. Likewise a node that gets softer keeps its strain, and one that
 * gets stiffer its stress. For the fields u of one site, with coefficients A before and B after, the rule is
 *
 * <pre>
 *   u = (1 + r) B (A + B)⁻¹ u
 * </pre>
 *
 * where r, at most 1, is the most extreme ratio between their diagonals. It leaves only what the new medium can hold: no shear in a fluid, and nothing in a void.
 * The rule is linear, and acts node by node. So it commutes with any window, and an immersed run stays equal to the full one.
 */
final class Handover {
    /** A smaller pivot, as a share of its diagonal entry, is a stress that neither medium can hold. */
    private static final double NO_PIVOT = 1e-9;

    private final Medium before;
    private final Arena from;
    private final Medium after;
    private final Arena to;
    private final Box shared;

    Handover(Medium before, Arena from, Medium after, Arena to) {
        this.before = before;
        this.from = from;
        this.after = after;
        this.to = to;
        shared = before.patch().box().intersection(after.patch().box());
    }

    /** Into an arena at rest, with every value times a factor. */
    void carry(double factor) {
        Equations equations = after.discretisation().equations();
        List<Group> groups = new ArrayList<>();
        equations.fields().stream()
                .collect(Collectors.groupingBy(
                        field -> List.of(
                                field.stage(),
                                field.site(),
                                equations.waveFields().contains(field)),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .forEach(fields -> groups.add(new Group(fields)));
        for (Group group : groups) {
            group.copy(factor);
            group.adapt();
        }
    }

    /** The wave fields of one site, or their memory variables. */
    private final class Group {
        private final List<Field> fields;

        /** Their namesakes in the earlier equations, which have no memory variables if they had no loss. */
        private final List<Optional<Field>> earlier;

        private final int size;
        private final Stage stage;
        private final int[] slotsBefore;
        private final int[] slotsAfter;

        /** A memory variable works against its rate, so its coefficients are negative. */
        private final double sign;

        private final double[] a;
        private final double[] b;
        private final double[] sum;
        private final double[] values;

        Group(List<Field> fields) {
            this.fields = fields;
            size = fields.size();
            stage = fields.get(0).stage();
            Equations old = before.discretisation().equations();
            Equations equations = after.discretisation().equations();
            earlier = fields.stream().map(field -> namesake(old, field)).toList();
            List<Field> rates = equations.waveFields().stream()
                    .filter(field -> field.stage() == stage
                            && field.site() == fields.get(0).site())
                    .toList();
            sign = rates.equals(fields) ? 1 : -1;
            slotsAfter = IntStream.range(0, size * size)
                    .map(k -> equations.rateSlot(fields.get(k / size), rates.get(k % size)))
                    .toArray();
            slotsBefore = IntStream.range(0, size * size)
                    .map(k -> earlier.get(k / size)
                            .flatMap(field -> namesake(old, rates.get(k % size)).map(rate -> old.rateSlot(field, rate)))
                            .orElse(-1))
                    .toArray();
            a = new double[size * size];
            b = new double[size * size];
            sum = new double[size * size];
            values = new double[size];
        }

        private static Optional<Field> namesake(Equations equations, Field field) {
            return equations.fields().stream()
                    .filter(other -> other.name().equals(field.name()))
                    .findFirst();
        }

        void copy(double factor) {
            for (int k = 0; k < size; k++) {
                Field field = fields.get(k);
                earlier.get(k).ifPresent(old -> {
                    for (int j = shared.top(); j <= shared.bottom(); j++) {
                        to.data.addTimes(
                                to.index(field.index(), shared.left(), j),
                                factor,
                                from.data,
                                from.index(old.index(), shared.left(), j),
                                shared.columns());
                    }
                    for (CutNodes.Entry entry : after.cutNodes().entries()) {
                        if (entry.extra >= 0 && isOwn(entry)) {
                            to.data.set(to.index(entry.of(field)), factor * from.data.get(from.index(entry.of(old))));
                        }
                    }
                });
            }
        }

        private boolean isOwn(CutNodes.Entry entry) {
            return entry.node.field().site() == fields.get(0).site() && shared.contains(entry.node.i(), entry.node.j());
        }

        /** Applies the rule once at each node that may have changed. An edit leaves the others the very arrays that they had. */
        void adapt() {
            Box box = after.patch().box();
            BitSet changed = new BitSet();
            int lanes = Vectors.lanes(after.discretisation().single());
            if (before.patch().equals(after.patch())) {
                int[] placesBefore = before.blocks().places(stage);
                int[] placesAfter = after.blocks().places(stage);
                int inRow = after.blocks().blocksInRow();
                for (int place = 0; place < placesAfter.length; place++) {
                    if (!Arrays.equals(
                            before.blocks().blocks().get(placesBefore[place]),
                            after.blocks().blocks().get(placesAfter[place]))) {
                        int row = place / inRow * box.columns();
                        changed.set(
                                row + place % inRow * lanes,
                                row + Math.min(box.columns(), (place % inRow + 1) * lanes));
                    }
                }
            } else {
                changed.set(0, (int) box.size());
            }
            for (Medium medium : List.of(before, after)) {
                CutNodes others = (medium.equals(before) ? after : before).cutNodes();
                for (CutNodes.Entry entry : medium.cutNodes().entries()) {
                    CutNodes.Entry twin = isOwn(entry) ? others.of(entry.node) : entry;
                    if (twin != null && Arrays.equals(twin.coefficients, entry.coefficients)) {
                        continue;
                    }
                    if (entry.extra < 0) {
                        changed.set((entry.node.j() - box.top()) * box.columns() + entry.node.i() - box.left());
                    } else if (medium.equals(after)) {
                        adapt(entry.of(fields.get(0)));
                    }
                }
            }
            changed.stream()
                    .mapToObj(
                            k -> new Node(fields.get(0), box.left() + k % box.columns(), box.top() + k / box.columns()))
                    .filter(node -> shared.contains(node.i(), node.j()))
                    .forEach(this::adapt);
        }

        private void adapt(Node node) {
            // The coefficients of rates hold the time step, which may have changed too.
            double steps =
                    after.discretisation().step() / before.discretisation().step();
            double ratio = 1;
            for (int k = 0; k < a.length; k++) {
                a[k] = slotsBefore[k] < 0 ? 0 : sign * steps * before.coefficient(node, slotsBefore[k]);
                b[k] = slotsAfter[k] < 0 ? 0 : sign * after.coefficient(node, slotsAfter[k]);
                sum[k] = a[k] + b[k];
                if (k % (size + 1) == 0 && sum[k] > 0) {
                    ratio = Math.min(ratio, Math.max(0, Math.min(a[k], b[k])) / Math.max(a[k], b[k]));
                }
            }
            if (Arrays.equals(a, b)) {
                return;
            }
            Arrays.setAll(values, k -> to.data.get(index(node, k)));
            solve();
            for (int row = 0; row < size; row++) {
                double value = 0;
                for (int column = 0; column < size; column++) {
                    value += b[row * size + column] * values[column];
                }
                to.data.set(index(node, row), (1 + ratio) * value);
            }
        }

        private int index(Node node, int field) {
            return to.index(new Node(fields.get(field), node.i(), node.j(), node.copy()));
        }

        /** Replaces the values by a solution x of (A + B) x = values, by elimination. */
        private void solve() {
            for (int k = 0; k < size; k++) {
                int diagonal = k * (size + 1);
                if (!(sum[diagonal] > NO_PIVOT * Math.abs(a[diagonal] + b[diagonal]))) {
                    sum[diagonal] = Double.POSITIVE_INFINITY;
                }
                for (int row = k + 1; row < size; row++) {
                    double factor = sum[row * size + k] / sum[diagonal];
                    values[row] -= factor * values[k];
                    for (int column = k + 1; column < size; column++) {
                        sum[row * size + column] -= factor * sum[k * size + column];
                    }
                }
            }
            for (int k = size - 1; k >= 0; k--) {
                for (int column = k + 1; column < size; column++) {
                    values[k] -= sum[k * size + column] * values[column];
                }
                values[k] /= sum[k * (size + 1)];
            }
        }
    }
}

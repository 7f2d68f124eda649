package org.immersa.fd.medium;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.immersa.fd.contact.CutNodes;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Derivative;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.grid.Stencils;
import org.immersa.fd.physics.Equations;
import org.immersa.fd.scheme.Discretisation;

/** The largest time step that keeps a run on one rasterised medium bounded. */
public final class StepLimit {
    private static final int ITERATIONS = 40;

    private StepLimit() {}

    /**
     * A step that is certainly stable on this very grid, close under the true limit. The search stops as soon as it
     * has shown the medium's own step to be stable.
     *
     * <p>The fastest mode alternates in sign from node to node, so its frequency is at most the spectral radius of the
     * operator with all signs dropped. For any positive vector, the largest ratio by which that operator stretches an
     * entry bounds the radius (Collatz and Wielandt), and power iteration tightens the bound.
     */
    public static double of(Medium medium, Runnable checkpoint) {
        Discretisation discretisation = medium.discretisation();
        Equations equations = discretisation.equations();
        // The further copies at contacts follow the nodes of the grid.
        int size =
                Math.toIntExact(medium.patch().box().size() + medium.cutNodes().extras());
        double[][] fields = new double[equations.waveFields().size()][size];
        List<Field> velocities = equations.waveFields().stream()
                .filter(field -> field.stage() == Stage.VELOCITY)
                .toList();
        velocities.forEach(field -> Arrays.fill(fields[field.index()], 1));
        double radius = Double.POSITIVE_INFINITY;
        // The coefficients hold dt/h, so leapfrog is stable while the radius is at most 4.
        for (int pass = 0; pass < ITERATIONS && radius > 4; pass++) {
            double[][] before = fields.clone();
            applyUnsigned(medium, Stage.STRESS, fields, checkpoint);
            applyUnsigned(medium, Stage.VELOCITY, fields, checkpoint);
            double stretch = 0;
            for (Field field : velocities) {
                double[] after = fields[field.index()];
                for (int k = 0; k < size; k++) {
                    stretch = Math.max(stretch, after[k] / before[field.index()][k]);
                }
            }
            radius = Math.min(radius, stretch);
            for (Field field : velocities) {
                double[] after = fields[field.index()];
                for (int k = 0; k < size; k++) {
                    after[k] = Math.max(after[k] / stretch, 1e-200);
                }
            }
        }
        return discretisation.step() * 2 / Math.sqrt(radius);
    }

    /** Replaces the arrays of one stage's fields by |M| |A| times the others. */
    private static void applyUnsigned(Medium medium, Stage stage, double[][] fields, Runnable checkpoint) {
        Equations equations = medium.discretisation().equations();
        Box box = medium.patch().box();
        List<Field> updated = equations.waveFields().stream()
                .filter(field -> field.stage() == stage)
                .toList();
        double[][] rates = new double[fields.length][];
        for (Field field : updated) {
            checkpoint.run();
            rates[field.index()] = unsignedRate(medium, field, fields);
        }
        List<CutNodes.Entry> cut = medium.cutNodes().entries().stream()
                .filter(entry -> entry.node.field().stage() == stage)
                .toList();
        for (CutNodes.Entry entry : cut) {
            for (Field field : updated) {
                if (field.site() == entry.node.field().site()) {
                    rates[field.index()][index(medium, entry.node)] = unsignedRate(medium, entry, field, fields);
                }
            }
        }
        for (Field field : updated) {
            double[] result = new double[rates[field.index()].length];
            for (Field driver : updated) {
                if (equations.rateSlot(field, driver) >= 0) {
                    double[] rate = rates[driver.index()];
                    IntToDoubleFunction response = fastestResponse(
                            equations,
                            field,
                            driver,
                            slot -> k -> medium.blocks()
                                    .at(stage, slot, box.left() + k % box.columns(), box.top() + k / box.columns()));
                    for (int k = 0; k < box.size(); k++) {
                        result[k] += Math.abs(response.applyAsDouble(k)) * rate[k];
                    }
                    IntToDoubleFunction ofEntry =
                            fastestResponse(equations, field, driver, slot -> k -> cut.get(k).coefficients[slot]);
                    for (int k = 0; k < cut.size(); k++) {
                        int index = index(medium, cut.get(k).node);
                        result[index] += cut.get(k).corrected ? 0 : Math.abs(ofEntry.applyAsDouble(k)) * rate[index];
                    }
                }
            }
            fields[field.index()] = result;
        }
    }

    private static double unsignedRate(Medium medium, CutNodes.Entry entry, Field field, double[][] fields) {
        Map<Node, Double> row = entry.corrected ? medium.discretisation().rate(entry.of(field)) : new HashMap<>();
        entry.rows.stream()
                .filter(part -> part.field().equals(field))
                .forEach(part -> part.withoutSprings()
                        .channels()
                        .get(0)
                        .forEach((other, weight) -> row.merge(other, weight, Double::sum)));
        return row.entrySet().stream()
                .filter(tap -> medium.patch().holds(tap.getKey()))
                .mapToDouble(tap ->
                        Math.abs(tap.getValue()) * fields[tap.getKey().field().index()][index(medium, tap.getKey())])
                .sum();
    }

    /**
     * By node: the coefficient between a field and a rate for a mode that changes sign at every step. Loss has no time to
     * act on such a mode, so the memory variables and the conduction term give back what they take from the coefficient.
     */
    private static IntToDoubleFunction fastestResponse(
            Equations equations, Field field, Field driver, IntFunction<IntToDoubleFunction> bySlot) {
        IntToDoubleFunction direct = bySlot.apply(equations.rateSlot(field, driver));
        for (Equations.Term term : equations.incrementOf(field)) {
            if (!term.ofRate()) {
                IntToDoubleFunction weight = bySlot.apply(equations.slot(field.stage(), term.coefficient()));
                if (term.field().equals(field)) {
                    return k -> direct.applyAsDouble(k) * 2 / Math.max(1e-9, 2 + weight.applyAsDouble(k));
                }
                IntToDoubleFunction memory = fastestResponse(equations, term.field(), driver, bySlot);
                return k -> direct.applyAsDouble(k) - weight.applyAsDouble(k) * memory.applyAsDouble(k) / 2;
            }
        }
        return direct;
    }

    private static int index(Medium medium, Node node) {
        Box box = medium.patch().box();
        return node.copy() == 0
                ? (node.j() - box.top()) * box.columns() + node.i() - box.left()
                : (int) box.size() + Objects.requireNonNull(medium.cutNodes().of(node)).extra;
    }

    private static double[] unsignedRate(Medium medium, Field field, double[][] fields) {
        Box box = medium.patch().box();
        double[] weights = Stencils.difference(medium.discretisation().grid().order());
        double[] rate = new double[fields[field.index()].length];
        for (Derivative derivative : medium.discretisation().equations().rateOf(field)) {
            boolean alongX = derivative.axis() == Axis.X;
            int last = (alongX ? box.columns() : box.rows()) - 1;
            int stride = alongX ? 1 : box.columns();
            int ahead = field.site().half(derivative.axis()) ? 1 : 0;
            double[] source = fields[derivative.field().index()];
            for (int k = 0; k < box.size(); k++) {
                int index = alongX ? k % box.columns() : k / box.columns();
                for (int l = 0; l < weights.length; l++) {
                    // Every edge is taken as a mirror, which can only raise the bound.
                    int forward = index + ahead + l;
                    int backward = index + ahead - 1 - l;
                    forward = forward > last - (1 - ahead) ? 2 * last - (1 - ahead) - forward : forward;
                    backward = backward < 0 ? -(1 - ahead) - backward : backward;
                    rate[k] += Math.abs(weights[l])
                            * (source[k + (forward - index) * stride] + source[k + (backward - index) * stride]);
                }
            }
        }
        return rate;
    }
}

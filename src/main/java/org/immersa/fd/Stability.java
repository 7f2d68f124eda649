package org.immersa.fd;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.immersa.fd.contact.CutNodes;
import org.immersa.fd.physics.Physics;
import org.immersa.fd.raster.Cell;
import org.immersa.model.Equation;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Phase;
import org.immersa.model.Units;

/** The largest time step that keeps a run bounded. */
public final class Stability {
    private static final int ITERATIONS = 40;

    /** At a contact a fluid can ring this many times faster than in the bulk. Both factors hold for the sponges in the tests. */
    private static final double FLUID_SPEED_UP = 1.35;

    private static final double PUSH_SPEED_UP = 1.6;

    private Stability() {}

    /**
     * A step that is stable for any arrangement of the materials in the table. It ignores the shapes, and falls in
     * steps of 16 % as the contrast grows, so that neither an edit nor an ordinary new material changes it.
     */
    public static double automaticStep(Model model) {
        // At order 2 the errors in time and space partly cancel. Above it those in time dominate near the limit.
        double step = (model.grid().order() == 2 ? 0.9 : 0.7) * limit(model, givenSpeed(model), 0);
        double safe = safeStep(model);
        while (step > safe) {
            step *= 0.84;
        }
        return Units.roundedDown(step, 4);
    }

    /** Loss, anisotropy and variation count only through those quantised reductions, so that trying them on a target keeps the step. */
    private static double givenSpeed(Model model) {
        Physics physics = Physics.of(model);
        return model.materials().keySet().stream()
                .map(model::settled)
                .mapToDouble(material -> {
                    double given = physics.givenSpeed(material);
                    double most = material.extremes().stream()
                            .mapToDouble(physics::givenSpeed)
                            .max()
                            .orElseThrow();
                    return given > 0 ? Math.min(given, most) : most;
                })
                .max()
                .orElseThrow();
    }

    /** Steps up to this need no look at the grid. */
    public static double safeStep(Model model) {
        Physics physics = Physics.of(model);
        boolean averaged = model.physics() == Equation.POROELASTIC;
        Map<Phase, List<Material>> byPhase =
                model
                        .withChanges(model.materials().keySet().stream()
                                .map(model::settled)
                                .toList())
                        .stream()
                        .flatMap(material -> material.extremes().stream())
                        .collect(Collectors.groupingBy(material ->
                                Phase.of(material, model.physics(), model.grid().spacing())));
        boolean hasVoids = byPhase.remove(Phase.VOID) != null;
        List<Material> all = byPhase.values().stream().flatMap(List::stream).toList();
        double fastest = largest(all, physics::fastestSpeed);
        double speed = fastest;
        double contrast = 0;
        for (Map.Entry<Phase, List<Material>> heavy : byPhase.entrySet()) {
            List<Material> mixed = averaged ? all : heavy.getValue();
            double lightest = largest(mixed, material -> lightness(physics, material));
            contrast = Math.max(contrast, lightest * largest(mixed, material -> stiffness(physics, material)));
            for (Map.Entry<Phase, List<Material>> light : byPhase.entrySet()) {
                if (light.getKey().isFluid() && light.getKey().isLighterThan(heavy.getKey())) {
                    double push = lightest * largest(light.getValue(), material -> stiffness(physics, material));
                    speed = Math.max(
                            speed, contactSpeed(largest(light.getValue(), physics::fastestSpeed), averaged ? 0 : push));
                }
            }
        }
        return 0.95
                * limit(
                        model,
                        speed,
                        Math.max(0, contrast / (averaged && hasVoids ? Cell.LEAST_FILL : 1) - fastest * fastest));
    }

    private static double largest(List<Material> materials, ToDoubleFunction<Material> property) {
        return materials.stream().mapToDouble(property).max().orElse(0);
    }

    /** The modulus of the fastest wave. */
    private static double stiffness(Physics physics, Material material) {
        return physics.fastestSpeed(material) * physics.impedance(material);
    }

    /** One over the density. */
    private static double lightness(Physics physics, Material material) {
        return physics.fastestSpeed(material) / physics.impedance(material);
    }

    /**
     * The speed that the step must allow for where a fluid meets a heavier phase. {@code push} is the fluid's modulus
     * over the other's density: the square of a speed, at which the contact itself rings.
     */
    private static double contactSpeed(double fluidSpeed, double push) {
        return Math.max(FLUID_SPEED_UP * fluidSpeed, PUSH_SPEED_UP * Math.sqrt(push));
    }

    /**
     * The least inertia, in cells, that the pieces on either side of a contact need for each cell of its area. Ordinary
     * pieces have more. A film or a foil that has less is given this much, so that it rings no faster than the step allows.
     */
    public static double leastInertia(Discretisation discretisation, Material heavy, Material fluid) {
        Physics physics = discretisation.physics();
        double push = stiffness(physics, fluid) * lightness(physics, heavy);
        double speed = Math.max(physics.fastestSpeed(heavy), contactSpeed(physics.fastestSpeed(fluid), push));
        // Above order 2 the step is smaller than the differences at a contact need, which leaves more room.
        return Math.sqrt(push / (discretisation.reach() == 1 ? 1.5 : 10)) / speed;
    }

    /**
     * Above order 2 the outer weights of a difference join a stiff node to a light one across an interface, which
     * raises the highest frequency far above that of either material alone.
     */
    private static double limit(Model model, double fastest, double contrast) {
        double[] weights = Stencils.difference(model.grid().order());
        double all = Arrays.stream(weights).map(Math::abs).sum();
        double outer = all - weights[0];
        return model.grid().spacing() / Math.sqrt(2 * (all * all * fastest * fastest + outer * outer * contrast));
    }

    /**
     * A step that is certainly stable on this very grid, close under the true limit. The search stops as soon as it
     * has shown the medium's own step to be stable.
     *
     * <p>The fastest mode alternates in sign from node to node, so its frequency is at most the spectral radius of the
     * operator with all signs dropped. For any positive vector, the largest ratio by which that operator stretches an
     * entry bounds the radius (Collatz and Wielandt), and power iteration tightens the bound.
     */
    public static double limit(Medium medium, Runnable checkpoint) {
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
                .forEach(part -> part.weights()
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

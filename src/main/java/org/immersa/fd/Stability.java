package org.immersa.fd;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Units;

/** The largest time step that keeps a run bounded. */
public final class Stability {
    private static final int ITERATIONS = 40;

    private Stability() {}

    /**
     * A step that is stable for any arrangement of the materials in the table. It ignores the shapes, and falls in
     * rungs as the contrast grows, so that neither an edit nor an ordinary new material changes it.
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

    /** Loss, anisotropy and variation count only through the rungs, so that trying them on a target keeps the step. */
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
        double fastest = 0;
        double stiffest = 0;
        double lightest = 0;
        boolean hasVoids = false;
        boolean hasSolids = false;
        double fastestFluid = 0;
        for (String name : model.materials().keySet()) {
            for (Material material : model.settled(name).extremes()) {
                if (physics.phase(material) == 0) {
                    hasVoids = true;
                    continue;
                }
                double speed = physics.fastestSpeed(material);
                fastest = Math.max(fastest, speed);
                hasSolids |= physics.convertsWaves(material);
                fastestFluid = Math.max(fastestFluid, physics.convertsWaves(material) ? 0 : speed);
                stiffest = Math.max(stiffest, speed * physics.impedance(material));
                lightest = Math.max(lightest, speed / physics.impedance(material));
            }
        }

        return 0.95
                * limit(
                        model,
                        Math.max(fastest, hasSolids ? Contact.FLUID_SPEED_UP * fastestFluid : 0),
                        Math.max(0, stiffest * lightest / (hasVoids ? Cell.LEAST_FILL : 1) - fastest * fastest));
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
        int size = Math.toIntExact(medium.patch().box().size());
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
        medium.breaks().forEach((node, correction) -> {
            if (node.field().stage() == stage) {
                Map<Node, Double> row = medium.discretisation().rate(node);
                correction.forEach((other, weight) -> row.merge(other, weight, Double::sum));
                rates[node.field().index()][index(box, node)] = row.keySet().stream()
                        .filter(medium.patch()::holds)
                        .mapToDouble(other -> Math.abs(row.getOrDefault(other, 0.0))
                                * fields[other.field().index()][index(box, other)])
                        .sum();
            }
        });
        for (Field field : updated) {
            double[] result = new double[(int) box.size()];
            for (Field driver : updated) {
                if (equations.rateSlot(field, driver) >= 0) {
                    IntToDoubleFunction response = fastestResponse(medium, field, driver);
                    Arrays.setAll(
                            result, k -> result[k] + Math.abs(response.applyAsDouble(k)) * rates[driver.index()][k]);
                }
            }
            fields[field.index()] = result;
        }
    }

    /**
     * By node: the coefficient between a field and a rate for a mode that changes sign at every step. Loss has no time to
     * act on such a mode, so the memory variables and the conduction term give back what they take from the coefficient.
     */
    private static IntToDoubleFunction fastestResponse(Medium medium, Field field, Field driver) {
        Equations equations = medium.discretisation().equations();
        IntToDoubleFunction direct = coefficient(medium, field, equations.rateSlot(field, driver));
        for (Equations.Term term : equations.incrementOf(field)) {
            if (!term.ofRate()) {
                IntToDoubleFunction weight =
                        coefficient(medium, field, equations.slot(field.stage(), term.coefficient()));
                if (term.field().equals(field)) {
                    return k -> direct.applyAsDouble(k) * 2 / Math.max(1e-9, 2 + weight.applyAsDouble(k));
                }
                IntToDoubleFunction memory = fastestResponse(medium, term.field(), driver);
                return k -> direct.applyAsDouble(k) - weight.applyAsDouble(k) * memory.applyAsDouble(k) / 2;
            }
        }
        return direct;
    }

    private static int index(Box box, Node node) {
        return (node.j() - box.top()) * box.columns() + node.i() - box.left();
    }

    private static IntToDoubleFunction coefficient(Medium medium, Field field, int slot) {
        Box box = medium.patch().box();
        return k ->
                medium.coefficient(field.stage(), slot, box.left() + k % box.columns(), box.top() + k / box.columns());
    }

    private static double[] unsignedRate(Medium medium, Field field, double[][] fields) {
        Box box = medium.patch().box();
        double[] weights = Stencils.difference(medium.discretisation().grid().order());
        double[] rate = new double[(int) box.size()];
        for (Derivative derivative : medium.discretisation().equations().rateOf(field)) {
            boolean alongX = derivative.axis() == Axis.X;
            int last = (alongX ? box.columns() : box.rows()) - 1;
            int stride = alongX ? 1 : box.columns();
            int ahead = field.site().half(derivative.axis()) ? 1 : 0;
            double[] source = fields[derivative.field().index()];
            for (int k = 0; k < rate.length; k++) {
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

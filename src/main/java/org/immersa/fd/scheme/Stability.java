package org.immersa.fd.scheme;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.immersa.fd.grid.Stencils;
import org.immersa.fd.physics.Cell;
import org.immersa.fd.physics.Physics;
import org.immersa.model.Equation;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Phase;
import org.immersa.model.Units;

/** Stable time steps, from the table of materials alone, so that moving a shape never changes them. */
public final class Stability {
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
                        .collect(Collectors.groupingBy(material -> Phase.onGrid(
                                material, model.physics(), model.grid().spacing())));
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
}

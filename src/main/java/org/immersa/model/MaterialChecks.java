package org.immersa.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.compute.Lazy;

/** Checks that each material is one that the model's physics can carry waves in. */
final class MaterialChecks {
    private MaterialChecks() {}

    static List<Problem> of(Model model) {
        List<Problem> problems = new ArrayList<>();
        int index = 0;
        for (Material material : model.materials().values()) {
            Subject subject = new Subject(Subject.Kind.MATERIAL, index++);
            fault(model.physics(), material)
                    .map(text -> Problem.error(model, subject, text))
                    .or(() -> gain(model.physics(), material.inSpeeds())
                            .map(text -> Problem.warning(model, subject, text)))
                    .ifPresent(problems::add);
        }
        if (problems.stream().noneMatch(Problem::isError)
                && model.materials().values().stream()
                        .flatMap(material -> material.extremes().stream())
                        .noneMatch(material -> material.speed(model.physics()) > 0)) {
            problems.add(Problem.error(
                    model,
                    Subject.of(Subject.Kind.MODEL),
                    "none of its materials carries " + Schema.choiceName(model.physics())
                            + " waves, and at least one must. Add a material that is no vacuum"
                            + (model.physics() == Equation.SH ? " and has vs above 0." : ".")));
        }
        return problems;
    }

    /** Looks at what each change makes of the rock, at some hundreds of points under it. */
    static List<Problem> ofChanges(Model model) {
        List<Problem> problems = new ArrayList<>();
        Supplier<MaterialMap> map = Lazy.of(() -> new MaterialMap(model));
        for (int k = 0; k < model.shapes().size(); k++) {
            Shape shape = model.shapes().get(k);
            Subject subject = new Subject(Subject.Kind.SHAPE, k);
            if (shape.change() != null && !shape.hidden()) {
                Geometry.Rectangle box = Surfaces.bounds(shape.geometry(), model.grid());
                Optional<String> fault = model.physics() == Equation.POROELASTIC || !model.runsFiniteDifferencesAlone()
                        ? Optional.of(
                                "it has a change, which only finite differences take, and not in a poroelastic model. Give it a material.")
                        : IntStream.range(0, model.physics() == Equation.ELECTROMAGNETIC ? 0 : 400)
                                .mapToObj(n -> map.get()
                                        .at(
                                                box.left() + (n % 20 + 0.5) / 20 * (box.right() - box.left()),
                                                box.top()
                                                        + (Math.floorDiv(n, 20) + 0.5)
                                                                / 20
                                                                * (box.bottom() - box.top())))
                                .filter(material -> !material.vacuum())
                                .flatMap(material -> uniformFault(model.physics(), material).stream())
                                .findFirst()
                                .map("after its change, "::concat);
                fault.ifPresent(text -> problems.add(Problem.error(model, subject, text)));
            }
        }
        return problems;
    }

    private static Optional<String> fault(Equation physics, Material material) {
        Gradient gradient = material.gradient();
        if (gradient != null && gradient.from().distance(gradient.to()) == 0) {
            return Optional.of("gradient.from and gradient.to are the same point, but must differ. Move one.");
        }
        if (physics == Equation.ELECTROMAGNETIC || material.vacuum()) {
            return Optional.empty();
        }
        if (physics == Equation.POROELASTIC && material.porous() != null) {
            return porousFault(material);
        }
        if (material.porous() != null && !(material.density() > 0)) {
            return Optional.of(
                    "it is porous, which only physics \"poroelastic\" reads. Use that physics, or give vp, vs and density.");
        }
        return stiffnessFault(physics, material)
                .or(() -> material.extremes().stream()
                        .flatMap(uniform -> uniformFault(physics, uniform).stream())
                        .findFirst()
                        .map(text -> material.varies() ? "somewhere " + text : text));
    }

    private static Optional<String> stiffnessFault(Equation physics, Material material) {
        ElasticConstants typed = material.stiffness();
        if (typed == null) {
            return Optional.empty();
        }
        Material bare = material.withoutSpeeds();
        if (!material.equals(bare) && !material.equals(bare.inSpeeds())) {
            return Optional.of(
                    "it has a stiffness as well as speeds or Thomsen's parameters, but may have only one of the two."
                            + " Remove the stiffness, or all of " + String.join(", ", Material.SPEED_KEYS) + ".");
        }
        for (Property constant : Schema.properties(ElasticConstants.class)) {
            if (constant.appliesTo(physics) && constant.get(typed) == null) {
                return Optional.of("stiffness." + constant.name() + " is missing, and " + Schema.choiceName(physics)
                        + " waves need it. Add it, in Pa.");
            }
        }
        if (physics == Equation.SH || physics == Equation.ACOUSTIC) {
            return Optional.empty();
        }
        double c13 = Objects.requireNonNull(typed.c13());
        double most = Math.sqrt(Objects.requireNonNull(typed.c11()) * Objects.requireNonNull(typed.c33()));
        if (Math.abs(c13) >= most) {
            return Optional.of("stiffness.c13 is " + Units.plain(c13) + " Pa, but its size must be below √(c11 c33), "
                    + Units.plain(most, 4) + " Pa, for a positive strain energy. Give a value in that range.");
        }
        return physics == Equation.POROELASTIC && material.isAnisotropic()
                ? Optional.of("its stiffness is anisotropic, but the solids of a poroelastic model must be isotropic."
                        + " Give vp and vs, or use physics \"elastic\".")
                : Optional.empty();
    }

    private static Optional<String> porousFault(Material material) {
        Heterogeneity variation = material.heterogeneity();
        if (material.gradient() != null || (variation != null && !(variation instanceof Heterogeneity.Porosity))) {
            return Optional.of(
                    "it is porous, so it has no speeds of its own to vary. Remove its gradient and heterogeneity, or use one of type \"porosity\".");
        }
        if (variation instanceof Heterogeneity.Porosity range && !(range.lowest() < range.highest())) {
            return Optional.of("heterogeneity.lowest is " + Units.plain(range.lowest())
                    + ", but must be below highest, " + Units.plain(range.highest()) + ". Swap them.");
        }
        return material.extremes().stream()
                .flatMap(uniform -> Optional.ofNullable(uniform.porous()).flatMap(Porous::fault).stream())
                .findFirst()
                .map(text -> material.varies() ? "somewhere " + text : text);
    }

    private static Optional<String> uniformFault(Equation physics, Material material) {
        if (!(material.density() > 0)) {
            return Optional.of("density is " + Units.plain(material.density())
                    + ", but must be above 0 kg/m³. Give a value in that range, or set \"vacuum\" for empty space.");
        }
        if (physics != Equation.SH && !(material.vp() > 0)) {
            return Optional.of("vp is " + Units.plain(material.vp())
                    + ", but must be above 0 m/s. Give a value in that range, or set \"vacuum\" for empty space.");
        }
        if (physics == Equation.SH || physics == Equation.ACOUSTIC) {
            return Optional.empty();
        }
        if (physics == Equation.ELASTIC && material.isAnisotropic()) {
            return anisotropyFault(material).or(() -> lossFault(material));
        }
        double limit = material.vp() * Math.sqrt(Material.MOST_SHEAR);
        if (material.vs() >= limit) {
            return Optional.of("vs is " + Units.plain(material.vs()) + " m/s, but with vp " + Units.plain(material.vp())
                    + " m/s it must be below " + Units.plain(limit, 4)
                    + " m/s for a positive bulk modulus. Lower vs or raise vp.");
        }
        return lossFault(material);
    }

    private static Optional<String> lossFault(Material material) {
        boolean sound = material.vs() == 0
                || Stream.of(Stiffness.of(material, true), Stiffness.of(material, false))
                        .allMatch(Stiffness::isPositiveDefinite);
        return sound
                ? Optional.empty()
                : Optional.of(
                        "qp and qs are so far apart that its strain energy is negative at some frequencies. Bring them closer, or raise both.");
    }

    private static Optional<String> anisotropyFault(Material material) {
        if (material.vs() == 0) {
            return Optional.of(
                    "it has epsilon or delta, but vs is 0 and a fluid is isotropic. Set both to 0, or give vs.");
        }
        if (material.stiffness() != null) {
            return Stiffness.of(material).isPositiveDefinite()
                    ? Optional.empty()
                    : Optional.of(
                            "its speeds vary so far from those of its stiffness that the strain energy is negative. Vary them less.");
        }
        if (material.vs() >= material.vp()) {
            return Optional.of(
                    "vs is " + Units.plain(material.vs()) + " m/s, but with Thomsen's parameters it must be below vp, "
                            + Units.plain(material.vp()) + " m/s. Lower it, or give a stiffness instead.");
        }
        double shear = Math.pow(material.vs() / material.vp(), 2);
        double leastCoupling = Math.max(0, shear - Math.sqrt(1 + 2 * material.epsilon()));
        double least = (leastCoupling * leastCoupling / (1 - shear) - (1 - shear)) / 2;
        double most = (Math.pow(Math.sqrt(1 + 2 * material.epsilon()) + shear, 2) / (1 - shear) - (1 - shear)) / 2;
        if (material.delta() <= least || material.delta() >= most) {
            return Optional.of("delta is " + Units.plain(material.delta())
                    + ", but with these speeds and epsilon it must lie between " + Units.plain(least, 3) + " and "
                    + Units.plain(most, 3) + " for a positive strain energy. Give a value in that range.");
        }
        return Optional.empty();
    }

    private static Optional<String> gain(Equation physics, Material material) {
        Double qs = material.qs();
        Double qp = material.qp();
        if (physics != Equation.ELASTIC || material.vs() == 0) {
            return Optional.empty();
        }
        if (material.isAnisotropic()) {
            Zener p = Zener.of(qp);
            Zener s = Zener.of(qs);
            Stiffness lost = Stiffness.scaled(material, p.unrelaxed() - p.relaxed(), s.unrelaxed() - s.relaxed());
            return lost.c13() * lost.c13() <= (1 + 1e-9) * lost.c11() * lost.c33()
                    ? Optional.empty()
                    : Optional.of(
                            "with this anisotropy, qp and qs are so far apart that some strain gains energy. Give both, and bring them closer.");
        }
        if (qs == null) {
            return Optional.empty();
        }
        double most = qs * Math.pow(material.vp() / material.vs(), 2);
        return qp != null && qp <= most
                ? Optional.empty()
                : Optional.of(
                        "qp is " + (qp == null ? "left out" : Units.plain(qp)) + ", but with qs " + Units.plain(qs)
                                + " it should be at most " + Units.plain(Units.roundedDown(most, 3))
                                + ", or pure compression gains energy. Lower qp or raise qs.");
    }
}

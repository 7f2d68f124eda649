package org.immersa.model;

import java.util.ArrayList;
import java.util.List;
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
                    .or(() -> gain(model.physics(), material).map(text -> Problem.warning(model, subject, text)))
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
        return material.extremes().stream()
                .flatMap(uniform -> uniformFault(physics, uniform).stream())
                .findFirst()
                .map(text -> material.varies() ? "somewhere " + text : text);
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
        double limit = material.vp() * Math.sqrt(0.75);
        if (material.vs() >= limit) {
            return Optional.of("vs is " + Units.plain(material.vs()) + " m/s, but with vp " + Units.plain(material.vp())
                    + " m/s it must be below " + Units.plain(limit, 4)
                    + " m/s for a positive bulk modulus. Lower vs or raise vp.");
        }
        return (material.isAnisotropic() ? anisotropyFault(material) : Optional.<String>empty())
                .or(() -> lossFault(material));
    }

    private static Optional<String> lossFault(Material material) {
        boolean sound = material.vs() == 0
                || Stream.of(Stiffness.of(material, true), Stiffness.of(material, false))
                        .allMatch(c -> c.c13() * c.c13() < c.c11() * c.c33());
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
        double shear = Math.pow(material.vs() / material.vp(), 2);
        double least = -(1 - shear) / 2;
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
        if (physics != Equation.ELASTIC || qs == null || material.vs() == 0) {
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

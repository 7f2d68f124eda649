package org.immersa.ui.inspector;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.immersa.model.Biot;
import org.immersa.model.Equation;
import org.immersa.model.Gradient;
import org.immersa.model.Material;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Output;
import org.immersa.model.Point;
import org.immersa.model.Property;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.model.SolverKind;
import org.immersa.model.Source;
import org.immersa.model.Subject;
import org.immersa.model.Time;
import org.immersa.model.Transducer;
import org.immersa.model.Units;
import org.immersa.ui.context.Figure;
import org.immersa.ui.context.Parts;
import org.jspecify.annotations.Nullable;

/** Gives a model another physics, with all else that must change for it to run. */
final class PhysicsChange {

    /** The S speed of a Poisson solid, over its P speed. */
    private static final double POISSON = 1 / Math.sqrt(3);

    /** Stands in for a material whose keys say nothing of the new physics, and which the library does not know. */
    private static final Material ROCK = Material.elastic(3500, 2000, 2300);

    private static final double ROCK_PERMITTIVITY = 6;

    private PhysicsChange() {}

    static Model of(Model before, Equation physics, MaterialLibrary library) {
        Model model = Schema.with(before, "physics", physics);
        boolean needsShear = physics == Equation.SH && hasAPartInAFluid(before);
        for (String name : before.materials().keySet()) {
            model = model.withMaterial(name, suited(before, name, physics, needsShear, library));
        }
        model = model.withSources(
                model.sources().stream().map(source -> suited(source, physics)).toList());
        // The components are another physics' own, and only finite differences know every physics.
        if (model.output() != null) {
            model = Schema.with(model, "output", Schema.create(Output.class, Map.of()));
        }
        model = Schema.with(Schema.with(model, "solver", SolverKind.FINITE_DIFFERENCE), "compareWith", null)
                .withTime(new Time(model.time().duration(), null));
        if (physics != Equation.ELECTROMAGNETIC && before.physics() != Equation.ELECTROMAGNETIC) {
            return model;
        }
        // Light is some 100,000 times as fast as sound. The grid is kept, so the wavelengths must be.
        double faster = slowest(model) / slowest(before);
        return Double.isFinite(faster) ? quickened(model, Units.roundedDown(faster, 2)) : model;
    }

    /** What was changed beside the physics, in a sentence; empty if nothing was. */
    static String told(Model before, Model after) {
        List<String> changes = new ArrayList<>();
        List<String> materials = before.materials().keySet().stream()
                .filter(name -> !before.material(name).equals(after.material(name)))
                .toList();
        if (!materials.isEmpty()) {
            changes.add("stand-in values, which you should check, were given to " + String.join(", ", materials));
        }
        if (!before.sources().stream()
                .map(Source::mechanism)
                .toList()
                .equals(after.sources().stream().map(Source::mechanism).toList())) {
            changes.add("the type of source was changed");
        }
        if (before.time().duration() != after.time().duration()) {
            changes.add("all frequencies were multiplied by "
                    + Units.plain(before.time().duration() / after.time().duration(), 2) + ", to keep the wavelengths");
        }
        if (!before.solvers().equals(after.solvers())) {
            changes.add("the solver became finite differences");
        }
        if (!Output.of(before).equals(Output.of(after))
                || (before.time().step() != null && after.time().step() == null)) {
            changes.add("the output and the time step became automatic");
        }
        return changes.isEmpty() ? "" : "To suit the new physics, " + String.join("; ", changes) + ".";
    }

    /** A fluid is empty space to SH waves. That is right for the sea over a model, but not where they are sent or heard. */
    private static boolean hasAPartInAFluid(Model model) {
        Figure figure = new Figure(model);
        return Parts.all(model, Subject.Kind.SOURCE, Subject.Kind.RECEIVER).stream()
                .flatMap(part -> figure.points(part).stream())
                .map(point -> model.materials().getOrDefault(figure.materialAt(point), Material.VACUUM))
                .anyMatch(material -> !material.vacuum()
                        && material.porous() == null
                        && material.inSpeeds().vs() == 0);
    }

    private static Material suited(
            Model before, String name, Equation physics, boolean needsShear, MaterialLibrary library) {
        Material material = before.material(name);
        Material known = library.suiting(physics).get(name);
        Material background = before.materials().getOrDefault(before.background(), material);
        // A stand-in is as much slower than the background as the material was, within what real materials span.
        double ratio = material.speed(before.physics()) / background.speed(before.physics());
        double relative = ratio > 0 && Double.isFinite(ratio) ? Math.max(0.5, Math.min(2, ratio)) : 1;
        if (physics == Equation.ELECTROMAGNETIC) {
            if (material.permittivity() != null || material.vacuum() || material.isGridded("permittivity")) {
                return material;
            }
            boolean byDensityAlone = relative == 1 && material.density() != background.density();
            return Schema.with(
                    material,
                    "permittivity",
                    known != null
                            ? known.relativePermittivity()
                            : Units.roundedDown(
                                    (byDensityAlone ? 1.5 : 1) * ROCK_PERMITTIVITY / (relative * relative), 3));
        }
        if (material.vacuum() || (physics == Equation.POROELASTIC && material.porous() != null)) {
            return material;
        }
        if (material.porous() != null && !(material.density() > 0)) {
            Biot biot = Biot.of(material);
            material = withSpeeds(
                    Schema.with(material, "heterogeneity", null), biot.fastSpeed(), biot.shearSpeed(), biot.density());
        } else if (!(material.density() > 0)) {
            Material typical = Objects.requireNonNullElse(
                    known, ROCK.uniform(relative * ROCK.vp(), relative * ROCK.vs(), ROCK.density()));
            material = withSpeeds(material, typical.vp(), typical.vs(), typical.density());
        }
        if (material.stiffness() != null) {
            material = Schema.with(material.inSpeeds(), "stiffness", null);
        }
        if (physics == Equation.POROELASTIC) {
            material = Schema.with(Schema.with(material, "epsilon", 0.0), "delta", 0.0);
        }
        if (physics != Equation.SH && material.vp() == 0 && !material.isGridded("vp")) {
            return withShear(material, material.vs() / POISSON, material.vs(), "vs", "vp", 1 / POISSON);
        }
        return needsShear && material.vs() == 0 && !material.isGridded("vs")
                ? withShear(material, material.vp(), POISSON * material.vp(), "vp", "vs", POISSON)
                : material;
    }

    /** Sets both speeds, and gives a gradient's far end the speed that it lacks, as a multiple of the one that it has. */
    private static Material withShear(
            Material material, double vp, double vs, String given, String lacking, double factor) {
        Material solid = withSpeeds(material, vp, vs, material.density());
        Gradient gradient = material.gradient();
        Double far = gradient == null ? null : given.equals("vp") ? gradient.vp() : gradient.vs();
        if (gradient != null && far != null) {
            return Schema.with(solid, "gradient", Schema.with(gradient, lacking, Units.roundedDown(factor * far, 3)));
        }
        return solid;
    }

    private static Material withSpeeds(Material material, double vp, double vs, double density) {
        Material changed = material;
        changed = vp == material.vp() ? changed : Schema.with(changed, "vp", rounded(vp));
        changed = vs == material.vs() ? changed : Schema.with(changed, "vs", rounded(vs));
        return density == material.density() ? changed : Schema.with(changed, "density", rounded(density));
    }

    private static double rounded(double value) {
        return Double.parseDouble(Units.plain(value, 3));
    }

    /** A transducer's mechanism says which way it faces, so it keeps that direction. */
    private static Source suited(Source source, Equation physics) {
        if (source.spread() instanceof Transducer transducer) {
            Point facing = Transducer.facing(source);
            Mechanism push = physics == Equation.ELECTROMAGNETIC
                    ? new Mechanism.Current()
                    : source.mechanism().suits(physics) ? source.mechanism() : new Mechanism.Force(facing);
            boolean shears = physics == Equation.ELASTIC || physics == Equation.POROELASTIC;
            return Schema.with(
                    Schema.with(source, "mechanism", push),
                    "spread",
                    shears ? transducer : Schema.with(transducer, "wave", Transducer.Wave.LONGITUDINAL));
        }
        return source.mechanism().suits(physics)
                ? source
                : Schema.with(source, "mechanism", Mechanism.monopole(physics));
    }

    private static double slowest(Model model) {
        boolean shears = model.physics() != Equation.ACOUSTIC && model.physics() != Equation.ELECTROMAGNETIC;
        return model.materials().values().stream()
                .flatMapToDouble(material -> DoubleStream.of(
                        material.speed(model.physics()),
                        shears ? material.inSpeeds().vs() : 0))
                .filter(speed -> speed > 0)
                .min()
                .orElse(Double.NaN);
    }

    /** A record with its times shortened by a factor, and its frequencies and speeds raised. A material's are its own. */
    private static <R> R quickened(R record, double factor) {
        R changed = record;
        for (Property property : Schema.properties(record.getClass())) {
            String unit = property.key().unit();
            double by = unit.equals("s") ? 1 / factor : unit.equals("Hz") || unit.equals("m/s") ? factor : 1;
            changed = Schema.with(changed, property.name(), quickenedValue(property.get(record), by, factor));
        }
        return changed;
    }

    private static @Nullable Object quickenedValue(@Nullable Object value, double by, double factor) {
        if (value instanceof Double number) {
            return by == 1 ? number : Double.valueOf(Units.plain(number * by, 6));
        } else if (value instanceof List<?> list) {
            return list.stream().map(each -> quickenedValue(each, by, factor)).toList();
        }
        return value instanceof Record && !(value instanceof Shape) ? quickened(value, factor) : value;
    }
}

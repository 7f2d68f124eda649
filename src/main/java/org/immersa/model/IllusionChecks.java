package org.immersa.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Checks that real and virtual bodies lie where valid surfaces can hide or imitate them. */
final class IllusionChecks {
    /** In cells. A point sensor and a point source each spread over four. */
    private static final double POINT_GAP = 8;

    private IllusionChecks() {}

    static List<Problem> of(Model model) {
        Immersion immersion = model.immersion();
        if (!World.isIllusion(model)) {
            return immersion == null || immersion.laboratory() == null
                    ? List.of()
                    : List.of(
                            note("laboratory is passed over, since no shape's \"world\" is \"real\" or \"virtual\"."));
        }
        Predicate<Geometry> interior = immersion == null
                ? geometry -> false
                : Surfaces.interior(model.withImmersionSetting("exterior", Immersion.Exterior.LIVE));
        List<Problem> problems = new ArrayList<>();
        for (int k = 0; k < model.shapes().size(); k++) {
            Shape shape = model.shapes().get(k);
            int index = k;
            if (!shape.hidden() && shape.world() != World.BOTH && !interior.test(shape.geometry())) {
                problems.add(Problem.error(
                                model,
                                new Subject(Subject.Kind.SHAPE, k),
                                "world is \"" + Schema.choiceName(shape.world())
                                        + "\", so it must lie inside a recording surface, clear of it by "
                                        + (model.hasContacts() ? "five or six cells. " : "a cell. ")
                                        + (immersion == null ? "Draw S_rec round it" : "Move it inward, enlarge S_rec")
                                        + ", or use \"both\".")
                        .curedBy(
                                "Make it an ordinary body",
                                m -> m.withShape(index, Schema.with(m.shapes().get(index), "world", World.BOTH))));
            }
        }
        if (immersion == null || !problems.isEmpty()) {
            return problems;
        }
        if (immersion.scheme() == Immersion.Scheme.MPS) {
            problems.add(
                    note(
                            "an illusion passes over scheme \"mps\". For point sensors and sources, give their numbers in \"laboratory\"."));
        }
        Laboratory laboratory = Laboratory.of(model);
        if (laboratory.delay() >= model.time().duration()) {
            problems.add(Problem.error(
                    model,
                    Subject.of(Subject.Kind.IMMERSION),
                    "laboratory.delay is " + Units.plain(laboratory.delay())
                            + " s, but must be shorter than the record of "
                            + Units.plain(model.time().duration()) + " s. Give it in seconds."));
        }
        if (laboratory.sensors() != null || laboratory.sources() != null) {
            List<Surfaces> pairs = Surfaces.of(model);
            IntStream.range(0, pairs.size())
                    .forEach(k -> crowded(model, k, pairs.get(k)).ifPresent(problems::add));
        }
        return problems;
    }

    private static Optional<Problem> crowded(Model model, int index, Surfaces pair) {
        Grid grid = model.grid();
        double wanted = POINT_GAP * grid.spacing();
        double gap = Regions.of(pair.recording().outline(grid))
                .getBoundary()
                .distance(Regions.of(pair.emitting().outline(grid)).getBoundary());
        if (gap >= wanted - grid.spacing() / 4) {
            return Optional.empty();
        }
        Geometry wider = pair.recording() instanceof Geometry.Circle circle
                ? new Geometry.Circle(circle.x(), circle.z(), circle.radius() + wanted)
                : new Geometry.Polygon(Regions.outline((org.locationtech.jts.geom.Polygon)
                        Regions.grown(Regions.of(pair.recording().outline(grid)), wanted)));
        return Optional.of(Problem.warning(
                        model,
                        new Subject(Subject.Kind.EMITTING, index),
                        "it is " + Units.plain(gap, 3) + " m from the recording surface. Under " + Units.plain(wanted)
                                + " m, point sensors and sources overlap on the grid, which spoils the illusion. Enlarge it.")
                .curedBy(
                        "Move the sensors out",
                        m -> m.withImmersion(Objects.requireNonNull(m.immersion())
                                .withDomain(index, new Immersion.Domain(pair.recording(), wider)))));
    }

    private static Problem note(String text) {
        return new Problem(Problem.Severity.NOTE, Subject.of(Subject.Kind.IMMERSION), "immersion: " + text, null);
    }
}

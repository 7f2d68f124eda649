package org.immersa.model;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What can be wrong with a transducer or a scan. */
final class TransducerChecks {
    private TransducerChecks() {}

    /** The first error of a source that is a transducer, in a model whose medium is valid. */
    static Optional<Problem> error(Model model, int index, Transducer transducer) {
        Source source = model.sources().get(index);
        Subject subject = new Subject(Subject.Kind.SOURCE, index);
        Integer element = transducer.element();
        Mechanism fitting = Starters.driven(model, source).mechanism();
        if (!fitting.equals(source.mechanism())) {
            String type = Schema.typeName(fitting.getClass());
            return Optional.of(Problem.error(
                            model,
                            subject,
                            "its type is \""
                                    + Schema.typeName(source.mechanism().getClass())
                                    + "\", but a transducer must be a \"" + type + "\". Use that type.")
                    .curedBy("Make it a " + type, m -> with(m, index, "mechanism", fitting)));
        } else if (transducer.count() > 1 && transducer.actualPitch() < transducer.width() * (1 - 1e-9)) {
            return Optional.of(Problem.error(
                            model,
                            subject,
                            "pitch is " + Units.plain(transducer.actualPitch())
                                    + " m, but must be at least the elements' width, " + Units.plain(transducer.width())
                                    + " m. Make them narrower, or leave the pitch out.")
                    .curedBy(
                            "Narrow the elements",
                            m -> with(m, index, "spread", Schema.with(transducer, "width", transducer.actualPitch()))));
        } else if (element != null && element > transducer.count()) {
            return Optional.of(Problem.error(
                    model,
                    subject,
                    "element is " + element + ", but must be at most the count, " + transducer.count()
                            + ". Name one of those, or leave it out."));
        } else if (!model.runsFiniteDifferencesAlone()) {
            return Optional.of(Problem.error(
                            model,
                            subject,
                            "it is a transducer, which only finite differences can run. Use that solver alone.")
                    .curedBy("Use finite differences", m -> m.withSolvers(SolverKind.FINITE_DIFFERENCE, null)));
        } else if (transducer.size(model.grid()) > Limits.POINT_SOURCES) {
            // The count of all spreads' elements reports this.
            return Optional.empty();
        }
        return nameFault(model, index, transducer)
                .or(() -> placeFault(model, source))
                .map(text -> Problem.error(model, subject, text));
    }

    private static Optional<String> nameFault(Model model, int index, Transducer transducer) {
        String name = Transducer.nameOf(model.sources().get(index));
        boolean taken = Stream.concat(
                        model.receivers().stream().map(Receiver::name),
                        model.sources().subList(0, index).stream()
                                .filter(other -> Transducer.of(other)
                                        .filter(Transducer::receives)
                                        .isPresent())
                                .map(Transducer::nameOf))
                .anyMatch(other ->
                        other.equals(name) || (transducer.count() > 1 && other.matches(Pattern.quote(name) + "-\\d+")));
        return taken && transducer.receives()
                ? Optional.of("the name \"" + name + "\" is taken, but each trace needs its own. Rename it.")
                : Optional.empty();
    }

    private static Optional<String> placeFault(Model model, Source source) {
        Face face = new Face(source, model);
        Grid grid = model.grid();
        double slack = Surfaces.TOUCHING * grid.spacing();
        Predicate<Point> outside = point -> point.x() < -slack
                || point.x() > grid.width() + slack
                || point.z() < -slack
                || point.z() > grid.depth() + slack;
        Point facing = Transducer.facing(source);
        Optional<Point> stray = face.points().stream().filter(outside).findFirst();
        if (stray.isPresent()) {
            return Optional.of("its face reaches (" + Units.plain(stray.get().x()) + ", "
                    + Units.plain(stray.get().z()) + ") m, outside the model, which spans " + Units.plain(grid.width())
                    + " x " + Units.plain(grid.depth()) + " m. Move it inward, or make it narrower.");
        } else if (outside.test(source.position().plus(facing.x() * grid.spacing(), facing.z() * grid.spacing()))) {
            return Optional.of("it faces out of the model. Turn its direction round.");
        } else if (face.front().speed(model.physics()) == 0) {
            return Optional.of(
                    "it faces a material that carries no waves. Put it on the surface with its direction into the body, or in a fluid.");
        } else if (face.speed() == 0) {
            return Optional.of(
                    "wave is \"shear\", but it faces a fluid, which carries none. Use \"longitudinal\", and tilt it to make a shear wave in the solid.");
        }
        return face.overhangs()
                ? Optional.of(
                        "a part of its face hangs off the body that it lies on. Move it along, or make it narrower.")
                : Optional.empty();
    }

    /** The error of a model whose transducers are silent, or do not suit its scan. */
    static Optional<Problem> ofSurvey(Model model) {
        Subject subject = Subject.of(Subject.Kind.MODEL);
        List<Source> senders = model.sources().stream()
                .filter(source -> Transducer.of(source).map(Transducer::sends).orElse(true))
                .toList();
        Shots shots = model.shots();
        Scan scan = shots == null ? null : shots.scan();
        if (senders.isEmpty()) {
            return Optional.of(
                    Problem.error(
                            model,
                            subject,
                            "its transducers only receive, and at least one must send. Set a role to \"both\" or \"send\", or add a source."));
        } else if (scan instanceof Scan.Sector
                && senders.stream()
                        .allMatch(source -> Transducer.of(source)
                                .filter(each -> each.element() == null)
                                .isEmpty())) {
            return Optional.of(
                    Problem.error(
                            model,
                            subject,
                            "shots.scan is \"sector\", but no transducer sends a beam to steer. Add one, or leave its element out."));
        } else if (scan instanceof Scan.FullMatrix
                && (senders.size() > 1
                        || Transducer.of(senders.get(0))
                                .filter(each -> each.count() > 1)
                                .isEmpty())) {
            return Optional.of(
                    Problem.error(
                            model,
                            subject,
                            "shots.scan is \"fullMatrix\", which needs one array to send and no other source. Give the transducer a count above 1, and remove the rest."));
        }
        return Optional.empty();
    }

    private static Model with(Model model, int index, String key, Object value) {
        return model.withSources(Model.replaced(
                model.sources(), index, Schema.with(model.sources().get(index), key, value)));
    }
}

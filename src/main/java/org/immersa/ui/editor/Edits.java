package org.immersa.ui.editor;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.model.Aperture;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Output;
import org.immersa.model.Point;
import org.immersa.model.Property;
import org.immersa.model.Receiver;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.model.Source;
import org.immersa.model.Subject;
import org.immersa.model.Subject.Kind;
import org.immersa.model.Transducer;
import org.immersa.model.Units;
import org.immersa.ui.context.Figure;
import org.immersa.ui.context.Parts;
import org.jspecify.annotations.Nullable;

/** Changes to a model's drawn parts, as plain functions. */
final class Edits {
    private static final int DIGITS_KEPT = 12;

    private Edits() {}

    static boolean isDrawn(Subject subject) {
        return Set.of(Kind.SHAPE, Kind.SOURCE, Kind.RECEIVER, Kind.RECORDING, Kind.EMITTING)
                .contains(subject.kind());
    }

    static Model moved(Model model, List<Subject> subjects, double dx, double dz) {
        Model moved = model;
        for (Subject subject : subjects) {
            Object part = Parts.get(model, subject);
            if (part == null
                    && subject.kind() == Kind.EMITTING
                    && !subjects.contains(new Subject(Kind.RECORDING, subject.index()))) {
                part = new Figure(model).geometry(subject).orElse(null);
            }
            if (part != null && isDrawn(subject)) {
                moved = Parts.with(moved, subject, tidied(translated(part, dx, dz)));
            }
        }
        return moved;
    }

    /** Moves some parts, but sources and receivers stop at the model's edges, which is where they are often wanted. */
    static Model movedWithin(Model model, List<Subject> subjects, double dx, double dz) {
        Grid grid = model.grid();
        List<Point> anchors = subjects.stream()
                .flatMap(subject -> anchors(Parts.get(model, subject)))
                .toList();
        return moved(
                model,
                subjects,
                limited(dx, anchors.stream().mapToDouble(Point::x), grid.width()),
                limited(dz, anchors.stream().mapToDouble(Point::z), grid.depth()));
    }

    private static Stream<Point> anchors(@Nullable Object part) {
        if (part instanceof Source source) {
            return Stream.of(source.position());
        } else if (part instanceof Receiver.Single single) {
            return Stream.of(new Point(single.x(), single.z()));
        }
        return part instanceof Receiver.Line line ? Stream.of(line.from(), line.to()) : Stream.empty();
    }

    /** What already lies outside may stay there, but goes no further. */
    private static double limited(double shift, DoubleStream places, double size) {
        var span = places.summaryStatistics();
        return span.getCount() == 0
                ? shift
                : Math.max(Math.min(0, -span.getMin()), Math.min(Math.max(0, size - span.getMax()), shift));
    }

    private static Object translated(Object part, double dx, double dz) {
        if (part instanceof Shape shape) {
            return shape.withGeometry(shape.geometry().translated(dx, dz));
        } else if (part instanceof Source source) {
            return source.translated(dx, dz);
        }
        return part instanceof Receiver receiver ? receiver.translated(dx, dz) : ((Geometry) part).translated(dx, dz);
    }

    /** Replaces a receiver, or the geometry of a shape or surface. */
    static Model reshaped(Model model, Subject subject, Object form) {
        Object tidy = tidied(form);
        return Parts.with(
                model,
                subject,
                subject.kind() == Kind.SHAPE
                        ? model.shapes().get(subject.index()).withGeometry((Geometry) tidy)
                        : tidy);
    }

    /** Without round-off in its lengths and angles, so that a file says 0.816 and not 0.8160000000000001. */
    static <R> R tidied(R record) {
        R tidy = record;
        for (Property property : Schema.properties(record.getClass())) {
            if (property.key().inline()
                    || Set.of("m", "°").contains(property.key().unit())) {
                tidy = Schema.with(tidy, property.name(), tidiedValue(property.get(record)));
            }
        }
        return tidy;
    }

    private static @Nullable Object tidiedValue(@Nullable Object value) {
        if (value instanceof Double number) {
            return Double.valueOf(Units.plain(number, DIGITS_KEPT));
        } else if (value instanceof List<?> list) {
            return list.stream().map(Edits::tidiedValue).toList();
        }
        return value instanceof Record ? tidied(value) : value;
    }

    /** To delete S_emt has it fitted again. A material that is in use stays, and one that came with a body goes with it. */
    static Model deleted(Model model, List<Subject> subjects) {
        Model left = model;
        for (Subject subject : subjects) {
            left = subject.kind() == Kind.EMITTING ? Parts.with(left, subject, null) : left;
        }
        left = Parts.withDomains(
                        left,
                        subjects.contains(Subject.of(Kind.IMMERSION))
                                ? List.of()
                                : picked(Parts.domains(left), Kind.RECORDING, subjects, false))
                .withShapes(picked(model.shapes(), Kind.SHAPE, subjects, false))
                .withSources(picked(model.sources(), Kind.SOURCE, subjects, false))
                .withReceivers(picked(model.receivers(), Kind.RECEIVER, subjects, false));
        Map<String, Material> table = new LinkedHashMap<>(model.materials());
        for (String name : joined(
                picked(List.copyOf(table.keySet()), Kind.MATERIAL, subjects, true),
                picked(model.shapes(), Kind.SHAPE, subjects, true).stream()
                        .map(Shape::material)
                        .filter(NewBody::isUnnamed)
                        .toList())) {
            if (!left.background().equals(name)
                    && left.shapes().stream()
                            .noneMatch(shape -> shape.material().equals(name))) {
                table.remove(name);
            }
        }
        return Schema.with(left, "materials", table);
    }

    /** A model that holds some parts only: what a copy puts on the clipboard. */
    static Model extract(Model model, List<Subject> subjects) {
        return Parts.withDomains(model, picked(Parts.domains(model), Kind.RECORDING, subjects, true))
                .withShapes(picked(model.shapes(), Kind.SHAPE, subjects, true))
                .withSources(picked(model.sources(), Kind.SOURCE, subjects, true))
                .withReceivers(picked(model.receivers(), Kind.RECEIVER, subjects, true));
    }

    /** Adds another model's parts, with the materials that they need. */
    static Model merged(Model model, Model parts) {
        Model merged = model;
        for (Shape shape : parts.shapes()) {
            Material material = parts.materials().get(shape.material());
            if (material != null && !merged.materials().containsKey(shape.material())) {
                merged = merged.withMaterial(shape.material(), material);
            }
            List<String> names = merged.shapes().stream().map(Shape::name).toList();
            merged = added(
                    merged,
                    shape.name().isEmpty() ? shape : Schema.with(shape, "name", Parts.unusedName(shape.name(), names)));
        }
        for (Receiver receiver : parts.receivers()) {
            merged = added(merged, receiver);
        }
        for (Source source : parts.sources()) {
            merged = added(merged, source);
        }
        return Parts.withDomains(merged, joined(Parts.domains(model), Parts.domains(parts)));
    }

    static Model added(Model model, Shape shape) {
        return model.withShapes(joined(model.shapes(), List.of(shape)));
    }

    /** A transducer gets a name of its own, since its trace carries that. Its signal is kept where only some components are. */
    static Model added(Model model, Source source) {
        List<String> names = Stream.concat(
                        Transducer.in(model).stream().map(Transducer::nameOf),
                        model.receivers().stream().map(Receiver::name))
                .toList();
        if (!(source.spread() instanceof Transducer)) {
            return model.withSources(joined(model.sources(), List.of(source)));
        }
        Source named = Schema.with(source, "name", Parts.unusedName(Transducer.nameOf(source), names));
        Model added = model.withSources(joined(model.sources(), List.of(named)));
        Output output = Output.of(model);
        return output.needs(Aperture.SIGNAL)
                ? added
                : Schema.with(
                        added,
                        "output",
                        Schema.with(output, "components", joined(output.components(), List.of(Aperture.SIGNAL))));
    }

    /** Under a name of its own. */
    static Model added(Model model, Receiver receiver) {
        List<String> names = model.receivers().stream().map(Receiver::name).toList();
        return model.withReceivers(joined(
                model.receivers(), List.of(Schema.with(receiver, "name", Parts.unusedName(receiver.name(), names)))));
    }

    /** The drawn parts that an edit has added at the ends of their lists. */
    static List<Subject> newIn(Model after, Model before) {
        return Parts.all(after, Kind.SHAPE, Kind.SOURCE, Kind.RECEIVER, Kind.RECORDING, Kind.EMITTING).stream()
                .filter(subject -> !Parts.exists(before, subject))
                .toList();
    }

    /** Hides the shapes, or shows them if all are hidden. */
    static Model withHidingToggled(Model model, List<Subject> subjects) {
        boolean hide =
                picked(model.shapes(), Kind.SHAPE, subjects, true).stream().anyMatch(shape -> !shape.hidden());
        Model changed = model;
        for (Subject subject : subjects) {
            if (subject.kind() == Kind.SHAPE) {
                changed = changed.withShape(
                        subject.index(), Schema.with(model.shapes().get(subject.index()), "hidden", hide));
            }
        }
        return changed;
    }

    /** The shapes' old indices in their new order, when the selected ones move one place up (1) or down (-1). */
    static List<Integer> order(Model model, List<Subject> subjects, int direction) {
        List<Integer> order = new ArrayList<>(
                IntStream.range(0, model.shapes().size()).boxed().toList());
        IntPredicate selected = place -> subjects.contains(new Subject(Kind.SHAPE, order.get(place)));
        for (int k = 1; k < order.size(); k++) {
            int place = direction > 0 ? order.size() - 1 - k : k;
            if (selected.test(place) && !selected.test(place + direction)) {
                Collections.swap(order, place, place + direction);
            }
        }
        return order;
    }

    private static <T> List<T> picked(List<T> list, Kind kind, List<Subject> subjects, boolean selected) {
        Set<Subject> chosen = Set.copyOf(subjects);
        return IntStream.range(0, list.size())
                .filter(k -> chosen.contains(new Subject(kind, k)) == selected)
                .mapToObj(list::get)
                .toList();
    }

    private static <T> List<T> joined(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}

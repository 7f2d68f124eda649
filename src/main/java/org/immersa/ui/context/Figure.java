package org.immersa.ui.context;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.immersa.model.Face;
import org.immersa.model.Geometry;
import org.immersa.model.Limits;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Receiver;
import org.immersa.model.Schema;
import org.immersa.model.Source;
import org.immersa.model.Spread;
import org.immersa.model.Station;
import org.immersa.model.Subject;
import org.immersa.model.Subject.Kind;
import org.immersa.model.Surfaces;
import org.immersa.model.Transducer;

/**
 * A model as it is drawn: the outline of each shape and surface, and the positions of each source and receiver. The
 * model may be invalid; a part that cannot be drawn has no points.
 */
public final class Figure {
    private static final int MOST_CUT_SHAPES = 60;
    private static final int MOST_CUT_POINTS = 4000;

    private final Model model;
    private final Map<Subject, List<List<Point>>> exposed = new HashMap<>();
    private final Map<Subject, List<Point>> points = new LinkedHashMap<>();
    private final Map<Subject, List<List<Point>>> bodies = new HashMap<>();
    private final List<Surfaces> surfaces;

    public Figure(Model model) {
        this.model = model;
        surfaces = orNothing(() -> Surfaces.of(model));
        for (Subject subject :
                Parts.all(model, Kind.SHAPE, Kind.EMITTING, Kind.RECORDING, Kind.RECEIVER, Kind.SOURCE)) {
            points.put(subject, orNothing(() -> locate(subject)));
        }
    }

    public Model model() {
        return model;
    }

    /** Those that are not hidden, from the bottom up. */
    public List<Subject> visible() {
        return points.keySet().stream()
                .filter(subject -> subject.kind() != Kind.SHAPE
                        || !model.shapes().get(subject.index()).hidden())
                .toList();
    }

    public List<Point> points(Subject subject) {
        return points.getOrDefault(subject, List.of());
    }

    /** The polygons that a shape fills. */
    public List<List<Point>> bodies(Subject shape) {
        return bodies.computeIfAbsent(
                shape,
                unused -> orNothing(() -> isTooMany(geometry(shape).orElseThrow())
                        ? List.of()
                        : geometry(shape).orElseThrow().bodies(model.grid())));
    }

    /**
     * The rings round what is seen of a shape, to be filled by the even-odd rule: its bodies, less those of the shapes with a
     * material that lie over it. Very intricate ones are left whole, since cutting them would slow a drag.
     */
    public List<List<Point>> exposed(Subject shape) {
        return exposed.computeIfAbsent(shape, unused -> {
            List<List<Point>> own = bodies(shape);
            List<List<Point>> above = model.shapes().size() > MOST_CUT_SHAPES
                    ? List.of()
                    : Parts.all(model, Kind.SHAPE).stream()
                            .skip(shape.index() + 1L)
                            .filter(other -> !model.shapes().get(other.index()).hidden()
                                    && model.shapes().get(other.index()).change() == null)
                            .flatMap(other -> bodies(other).stream())
                            .toList();
            return Stream.of(own, above)
                                    .flatMap(List::stream)
                                    .mapToInt(List::size)
                                    .sum()
                            > MOST_CUT_POINTS
                    ? own
                    : Outlines.without(own, above);
        });
    }

    /** That of a shape, or of a surface as it is used. */
    public Optional<Geometry> geometry(Subject subject) {
        int index = subject.index();
        return switch (subject.kind()) {
            case SHAPE -> Optional.of(model.shapes().get(index).geometry());
            case RECORDING, EMITTING ->
                surfaces.isEmpty()
                        ? Optional.ofNullable((Geometry) Parts.get(model, subject))
                        : Optional.of(
                                subject.kind() == Kind.RECORDING
                                        ? surfaces.get(index).recording()
                                        : surfaces.get(index).emitting());
            default -> Optional.empty();
        };
    }

    /** The name of the topmost material at a point. */
    public String materialAt(Point point) {
        for (int k = model.shapes().size() - 1; k >= 0; k--) {
            if (!model.shapes().get(k).hidden()
                    && model.shapes().get(k).change() == null
                    && bodies(new Subject(Kind.SHAPE, k)).stream().anyMatch(body -> Outlines.contains(body, point))) {
                return model.shapes().get(k).material();
            }
        }
        return model.background();
    }

    private List<Point> locate(Subject subject) {
        Object part = Parts.get(model, subject);
        if (part instanceof Source source) {
            Spread spread = source.spread();
            boolean drawable = spread != null && spread.size(model.grid()) <= Limits.STATIONS;
            if (drawable && spread instanceof Transducer) {
                // The face is drawn whether it sends or not.
                return Stream.concat(
                                Stream.of(source.position()),
                                orNothing(() -> new Face(source, model).points()).stream())
                        .toList();
            }
            List<Source> elements = drawable ? orNothing(() -> source.elements(model)) : List.of();
            return Stream.concat(Stream.of(source), elements.stream())
                    .map(Source::position)
                    .toList();
        } else if (part instanceof Receiver receiver) {
            return isTooMany(receiver)
                    ? List.of()
                    : receiver.stations(model).stream().map(Station::position).toList();
        }
        return geometry(subject).map(geometry -> geometry.outline(model.grid())).orElse(List.of());
    }

    private static boolean isTooMany(Object record) {
        return Schema.properties(record.getClass()).stream()
                .anyMatch(key -> key.get(record) instanceof Integer count
                        && count > key.key().atMost());
    }

    private static <T> List<T> orNothing(Supplier<List<T>> attempt) {
        try {
            return attempt.get();
        } catch (RuntimeException e) {
            // Geometry is defined for valid models only, and the advice panel names the fault.
            return List.of();
        }
    }
}

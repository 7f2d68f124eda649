package org.immersa.model;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.model.Subject.Kind;
import org.jspecify.annotations.Nullable;

/** Finds what is wrong with a model as drawn. Checks that need a solver, such as stability, belong to the solver. */
public final class Validation {
    private final Model model;
    private final List<Problem> problems = new ArrayList<>();

    private @Nullable MaterialMap map;

    private Validation(Model model) {
        this.model = model;
    }

    /** Each round of checks relies on the ones before it, so an error hides the later rounds. */
    public static List<Problem> of(Model model) {
        Validation validation = new Validation(model);
        List<Runnable> rounds = List.of(
                validation::ranges,
                validation::objects,
                () -> validation.problems.addAll(MaterialChecks.ofChanges(model)),
                validation::sources,
                validation::survey,
                validation::shots,
                () -> validation.problems.addAll(SurfaceChecks.of(model)));
        for (Runnable round : rounds) {
            round.run();
            if (validation.problems.stream().anyMatch(Problem::isError)) {
                break;
            }
        }
        return List.copyOf(validation.problems);
    }

    /** Whether its grid, materials and shapes are sound, so that a {@link MaterialMap} can be made of it. */
    public static boolean hasMedium(Model model) {
        Validation validation = new Validation(model);
        validation.range(Kind.GRID, List.of(model.grid()));
        validation.range(Kind.MATERIAL, List.copyOf(model.materials().values()));
        validation.range(Kind.SHAPE, model.shapes());
        if (validation.problems.isEmpty()) {
            validation.objects();
        }
        return validation.problems.stream().noneMatch(Problem::isError);
    }

    private void ranges() {
        range(Kind.GRID, List.of(model.grid()));
        range(Kind.TIME, List.of(model.time()));
        range(Kind.EDGES, List.of(model.edges()));
        range(Kind.MATERIAL, List.copyOf(model.materials().values()));
        range(Kind.SHAPE, model.shapes());
        range(Kind.SOURCE, model.sources());
        range(Kind.RECEIVER, model.receivers());
        Optional.ofNullable(model.shots())
                .flatMap(RangeChecks::firstFault)
                .ifPresent(text -> error(Subject.of(Kind.MODEL), "shots." + text));
        RangeChecks.firstFault(Output.of(model)).ifPresent(text -> error(Subject.of(Kind.MODEL), "output." + text));
        range(Kind.IMMERSION, Stream.ofNullable(model.immersion()).toList());
    }

    private void range(Kind kind, List<?> records) {
        if (records.size() > Limits.OBJECTS) {
            error(
                    Subject.of(Kind.MODEL),
                    "it has " + records.size() + " " + Schema.choiceName(kind) + "s, and the limit is " + Limits.OBJECTS
                            + ". Remove some.");
            return;
        }
        for (int k = 0; k < records.size(); k++) {
            Subject subject = new Subject(kind, k);
            RangeChecks.firstFault(records.get(k)).ifPresent(text -> error(subject, text));
        }
    }

    private void objects() {
        grid();
        problems.addAll(MaterialChecks.of(model));
        knownMaterial(Subject.of(Kind.MODEL), "background", model.background());
        for (int k = 0; k < model.shapes().size(); k++) {
            Subject subject = new Subject(Kind.SHAPE, k);
            Shape shape = model.shapes().get(k);
            if (shape.material().isEmpty() == (shape.change() == null)) {
                error(
                        subject,
                        "it has "
                                + (shape.change() == null
                                        ? "neither a material nor a change"
                                        : "both a material and a change")
                                + ", but needs just one of them. Give one.");
            } else if (shape.change() == null) {
                knownMaterial(subject, "material", shape.material());
            }
            geometryFault(model.shapes().get(k).geometry()).ifPresent(text -> error(subject, text));
        }
    }

    private void grid() {
        Grid grid = model.grid();
        Subject subject = Subject.of(Kind.GRID);
        if (!Set.of(2, 4, 6, 8).contains(grid.order())) {
            problems.add(Problem.error(
                            model,
                            subject,
                            "order is " + grid.order() + ", but must be 2, 4, 6 or 8. Use 4 if in doubt.")
                    .curedBy("Use order 4", m -> m.withGrid(Schema.with(m.grid(), "order", 4))));
        }
        String size = "a spacing of " + Units.plain(grid.spacing()) + " m gives " + grid.columns() + " x " + grid.rows()
                + " nodes";
        if (Math.min(grid.columns(), grid.rows()) < 9) {
            error(
                    subject,
                    size + ", but each side needs at least 9. Use a spacing of "
                            + Units.plain(Units.roundedDown(Math.min(grid.width(), grid.depth()) / 8, 3))
                            + " m or less.");
        } else if (Math.max(grid.columns(), grid.rows()) > Limits.NODES_ALONG_A_SIDE
                || (long) grid.columns() * grid.rows() > Limits.NODES) {
            error(
                    subject,
                    size + "; the limits are " + Limits.NODES_ALONG_A_SIDE + " a side and " + Limits.NODES
                            + " in all. Use a larger spacing or a smaller model.");
        }
    }

    private void knownMaterial(Subject subject, String key, String name) {
        if (!model.materials().containsKey(name)) {
            error(
                    subject,
                    key + " is \"" + name + "\", which is not among the materials "
                            + model.materials().keySet() + ". Use one of those, or add it.");
        }
    }

    static Optional<String> geometryFault(Geometry geometry) {
        if (geometry instanceof Geometry.Rectangle r && !(r.left() < r.right() && r.top() < r.bottom())) {
            return Optional.of(
                    "it runs from (" + Units.plain(r.left()) + ", " + Units.plain(r.top()) + ") to ("
                            + Units.plain(r.right()) + ", " + Units.plain(r.bottom())
                            + ") m, but left must be less than right, and top less than bottom (z points down). Swap or move them.");
        } else if (geometry instanceof Geometry.Scatter s
                && s.size() > Math.min(s.right() - s.left(), s.bottom() - s.top())) {
            return Optional.of("its rectangle is " + Units.plain(s.right() - s.left()) + " x "
                    + Units.plain(s.bottom() - s.top()) + " m, but must hold a diffractor of size "
                    + Units.plain(s.size()) + " m. Enlarge it, or lower the size.");
        } else if (geometry instanceof Geometry.Crack crack
                && crack.roughness() != null
                && crack.length()
                        > Roughness.MOST_CORRELATIONS * crack.roughness().correlation()) {
            return Optional.of("roughness.correlation is "
                    + Units.plain(crack.roughness().correlation()) + " m, but must be at least a thousandth of the"
                    + " crack's length, which is " + Units.plain(crack.length()) + " m. Raise it.");
        } else if (geometry instanceof Geometry.Polygon polygon) {
            return countFault(polygon.points(), 3, Limits.OUTLINE_POINTS);
        } else if (geometry instanceof Geometry.Freehand freehand) {
            return countFault(freehand.points(), 3, Limits.OUTLINE_POINTS / 10);
        } else if (geometry instanceof Geometry.Layer layer) {
            List<Point> points = layer.points();
            return countFault(points, 1, Limits.OUTLINE_POINTS)
                    .or(() -> IntStream.range(1, points.size())
                            .filter(k -> points.get(k).x() < points.get(k - 1).x())
                            .mapToObj(k -> "point " + (k + 1) + " has x = "
                                    + Units.plain(points.get(k).x())
                                    + " m, left of the point before it. List the points from left to right.")
                            .findFirst());
        }
        return Optional.empty();
    }

    private static Optional<String> countFault(List<Point> points, int least, int most) {
        if (points.size() > most) {
            return Optional.of("it has " + points.size() + " points, and the limit is " + most
                    + ". Thin them out: about one for each cell that it crosses is enough.");
        }
        return points.size() >= least
                ? Optional.empty()
                : Optional.of("it has " + points.size() + " points, but needs at least " + least + ". Add more.");
    }

    private void sources() {
        if (model.sources().isEmpty()) {
            error(Subject.of(Kind.MODEL), "it has no source, and needs at least one to make a wave. Add a source.");
        }
        double elements = 0;
        for (int k = 0; k < model.sources().size(); k++) {
            SourceChecks.of(model, k).ifPresent(problems::add);
            Spread spread = model.sources().get(k).spread();
            elements += spread == null ? 0 : spread.size(model.grid());
            if (elements > Limits.POINT_SOURCES) {
                error(
                        new Subject(Kind.SOURCE, k),
                        "its spread brings the elements to " + Units.plain(elements) + ", and the limit is "
                                + Limits.POINT_SOURCES + ". Use fewer, or a shorter line.");
                return;
            }
        }
    }

    /** Everything moves in a straight line, so the shots between the first and the last lie inside if those do. */
    private void shots() {
        if (model.shots() != null) {
            List<Model> series = Shots.of(model);
            Validation last = new Validation(series.get(series.size() - 1));
            last.survey();
            last.problems.stream()
                    .filter(Problem::isError)
                    .findFirst()
                    .ifPresent(problem -> problems.add(new Problem(
                            problem.severity(),
                            problem.subject(),
                            "shot " + series.size() + ", " + problem.message()
                                    + " Or use fewer shots, or a shorter step.",
                            null)));
        }
    }

    private void survey() {
        boolean hasVoids = model.phases().contains(Phase.VOID);
        for (int k = 0; k < model.sources().size(); k++) {
            Subject subject = new Subject(Kind.SOURCE, k);
            if (model.sources().get(k).elements(model).stream()
                    .allMatch(element -> isInside(subject, element.position()))) {
                if (hasVoids) {
                    SourceChecks.silent(model, map(), k).ifPresent(problems::add);
                }
                SourceChecks.cancelled(model, this::map, k).ifPresent(problems::add);
                SourceChecks.mistimed(model, k).ifPresent(problems::add);
            }
        }
        Set<String> names = new HashSet<>();
        for (int k = 0; k < model.receivers().size(); k++) {
            Subject subject = new Subject(Kind.RECEIVER, k);
            boolean deaf = false;
            for (Station station : model.receivers().get(k).stations(model)) {
                if (station.name().isBlank() || !names.add(station.name())) {
                    error(
                            subject,
                            "the name \"" + station.name()
                                    + "\" is empty or taken, but each receiver needs its own. Rename it.");
                    break;
                }
                if (!isInside(subject, station.position())) {
                    break;
                }
                if (hasVoids && !deaf && isInAVoid(station.position())) {
                    deaf = true;
                    problems.add(Problem.warning(
                            model,
                            subject,
                            "\"" + station.name() + "\" lies in \""
                                    + map().nameAt(
                                                    station.position().x(),
                                                    station.position().z())
                                    + "\", which carries no waves, so it records nothing. Move it into the medium."));
                }
            }
            if (names.size() > Limits.STATIONS) {
                error(
                        subject,
                        "it brings the receivers to " + names.size() + ", and the limit is " + Limits.STATIONS
                                + ". Use fewer.");
                return;
            }
        }
    }

    /** Well inside one: a receiver just above the ground still reads it. */
    private boolean isInAVoid(Point point) {
        double h = model.grid().spacing();
        return Stream.of(
                        point,
                        point.plus(0.4 * h, 0.4 * h),
                        point.plus(-0.4 * h, 0.4 * h),
                        point.plus(0.4 * h, -0.4 * h),
                        point.plus(-0.4 * h, -0.4 * h))
                .allMatch(near -> Phase.of(map().at(near.x(), near.z()), model.physics(), h) == Phase.VOID);
    }

    private MaterialMap map() {
        if (map == null) {
            map = new MaterialMap(model);
        }
        return map;
    }

    private boolean isInside(Subject subject, Point point) {
        Grid grid = model.grid();
        double slack = Surfaces.TOUCHING * grid.spacing();
        boolean inside = point.x() >= -slack
                && point.x() <= grid.width() + slack
                && point.z() >= -slack
                && point.z() <= grid.depth() + slack;
        if (!inside) {
            error(
                    subject,
                    "(" + Units.plain(point.x()) + ", " + Units.plain(point.z())
                            + ") m lies outside the model, which spans 0 to " + Units.plain(grid.width())
                            + " m in x and 0 to " + Units.plain(grid.depth()) + " m in z. Move it inside.");
        }
        return inside;
    }

    private void error(Subject subject, String text) {
        problems.add(Problem.error(model, subject, text));
    }

    /** Whether each number lies within its key's range. */
    public static boolean hasValidNumbers(Model model) {
        Validation validation = new Validation(model);
        validation.ranges();
        return validation.problems.stream().noneMatch(Problem::isError);
    }

    /** Whether a model has no error. */
    public static boolean passes(Model model) {
        return of(model).stream().noneMatch(Problem::isError);
    }

    /** Throws {@link BadInputException} with a model's first error. */
    public static void require(Model model) {
        Problem.refuseErrors(of(model));
    }
}

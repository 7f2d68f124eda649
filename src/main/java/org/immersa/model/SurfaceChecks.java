package org.immersa.model;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.model.Subject.Kind;
import org.locationtech.jts.geom.Polygon;

/** Checks that the surfaces are closed, nested, inside the model, and fit for their scheme. */
final class SurfaceChecks {
    private final Model model;
    private final Grid grid;
    private final Immersion immersion;

    private SurfaceChecks(Model model, Immersion immersion) {
        this.model = model;
        this.grid = model.grid();
        this.immersion = immersion;
    }

    static List<Problem> of(Model model) {
        Immersion immersion = model.immersion();
        List<Problem> problems = immersion == null
                ? List.of()
                : new SurfaceChecks(model, immersion).firstProblem().stream().toList();
        return problems.stream().anyMatch(Problem::isError)
                ? problems
                : Stream.concat(problems.stream(), IllusionChecks.of(model).stream())
                        .toList();
    }

    private Optional<Problem> firstProblem() {
        if (immersion.refine() > 1 && isMps()) {
            return error(
                            new Subject(Kind.RECORDING, 0),
                            "scheme \"mps\" cannot hold a fine grid, and refine is " + immersion.refine()
                                    + ". Use scheme \"injection\", or set refine to 1.")
                    .map(SurfaceChecks::curedByInjection);
        }
        if (immersion.refine() > 1 && World.isIllusion(model)) {
            return error(
                            new Subject(Kind.RECORDING, 0),
                            "a cloak or a hologram cannot use a fine grid, and refine is " + immersion.refine()
                                    + ". Set refine to 1, or every shape's \"world\" to \"both\".")
                    .map(problem -> problem.curedBy("Use one grid", m -> m.withImmersionSetting("refine", 1)));
        }
        List<Immersion.Domain> domains = immersion.domains();
        for (int k = 0; k < domains.size(); k++) {
            Subject emittingSubject = new Subject(Kind.EMITTING, k);
            Geometry emitting = domains.get(k).emitting();
            Optional<Problem> problem = drawn(
                            new Subject(Kind.RECORDING, k), domains.get(k).recording())
                    .or(() -> emitting == null ? Optional.empty() : drawn(emittingSubject, emitting));
            if (problem.isPresent()) {
                return problem;
            }
        }
        List<Surfaces> pairs = Surfaces.of(model);
        return IntStream.range(0, pairs.size())
                .boxed()
                .flatMap(k -> Stream.of(nested(k, pairs.get(k)), clearOfEdges(k, pairs.get(k)), apart(k, pairs)))
                .flatMap(Optional::stream)
                .min(Comparator.comparing(Problem::severity));
    }

    private Optional<Problem> drawn(Subject subject, Geometry surface) {
        if (surface instanceof Geometry.Layer) {
            return error(subject, "it is a layer, but a surface must be closed. Use a rectangle, circle or polygon.");
        }
        if (surface instanceof Geometry.Scatter) {
            return error(
                    subject, "it is a scatter, but a surface must be one loop. Use a rectangle, circle or polygon.");
        }
        Optional<String> fault = Validation.geometryFault(surface);
        if (fault.isPresent()) {
            return error(subject, fault.get());
        }
        Polygon region = region(surface);
        if (!region.isValid()) {
            return error(
                    subject, "its outline crosses itself, but must be one simple loop. Move the points that cross.");
        }
        if (Regions.grown(region, -0.99 * grid.spacing()).isEmpty()) {
            return error(
                    subject,
                    "it is less than two cells (" + Units.plain(2 * grid.spacing()) + " m) across. Enlarge it.");
        }
        Geometry.Rectangle model = new Geometry.Rectangle(0, 0, grid.width(), grid.depth(), 0);
        if (region.intersection(region(model)).getArea() < grid.spacing() * grid.spacing()) {
            return error(
                    subject,
                    "it lies outside the model, which spans " + Units.plain(grid.width()) + " x "
                            + Units.plain(grid.depth()) + " m. Move it inside.");
        }
        if (isMps() && !(surface instanceof Geometry.Rectangle rectangle && rectangle.angle() == 0)) {
            return error(subject, "scheme \"mps\" needs an upright rectangle. Draw one, or use scheme \"injection\".")
                    .map(SurfaceChecks::curedByInjection);
        }
        return Optional.empty();
    }

    private Optional<Problem> nested(int index, Surfaces pair) {
        Polygon inner = region(pair.recording());
        Polygon outer = region(pair.emitting());
        double slack = Surfaces.TOUCHING * grid.spacing();
        double gap = inner.getBoundary().distance(outer.getBoundary());
        Optional<Problem> problem = Optional.empty();
        Subject subject = new Subject(Kind.EMITTING, index);
        String cure = "Enlarge it, or leave \"emitting\" out to have it fitted.";
        if (!Regions.grown(outer, slack).covers(inner)) {
            problem =
                    error(subject, "it crosses the recording surface or lies inside it, but must enclose it. " + cure);
        } else if (isMps() && gap < Surfaces.leastGap(grid) - slack) {
            problem = error(
                    subject,
                    "it is " + Units.plain(gap, 3) + " m from the recording surface, but MPS at order " + grid.order()
                            + " needs " + Units.plain(Surfaces.leastGap(grid)) + " m. " + cure);
        } else if (isMps() && gap < Surfaces.fittedGap(immersion, grid) - slack) {
            problem = Optional.of(Problem.warning(
                    model,
                    subject,
                    "it is " + Units.plain(gap, 3) + " m from the recording surface. Under "
                            + Units.plain(Surfaces.fittedGap(immersion, grid))
                            + " m the halos of MPS overlap, which costs a digit of accuracy. " + cure));
        }
        Immersion.Domain fitted =
                new Immersion.Domain(immersion.domains().get(index).recording(), null);
        return problem.map(found -> found.curedBy(
                "Fit S_emt round S_rec",
                m -> m.withImmersion(Objects.requireNonNull(m.immersion()).withDomain(index, fitted))));
    }

    private Optional<Problem> clearOfEdges(int index, Surfaces pair) {
        Geometry.Rectangle box = Surfaces.bounds(pair.emitting(), grid);
        Edges edges = model.edges();
        double h = grid.spacing();
        record Side(String name, Edges.Kind kind, double room) {}
        for (Side side : List.of(
                new Side("top", edges.top(), box.top()),
                new Side("bottom", edges.bottom(), (grid.rows() - 1) * h - box.bottom()),
                new Side("left", edges.left(), box.left()),
                new Side("right", edges.right(), (grid.columns() - 1) * h - box.right()))) {
            Subject subject = new Subject(Kind.EMITTING, index);
            if (!side.kind.reflects() && side.room < -Surfaces.TOUCHING * h) {
                return error(
                        subject,
                        "it reaches " + Units.plain(-side.room, 3) + " m past the model's " + side.name
                                + " edge, and only a free or rigid edge may be crossed. Move the surfaces inward or shrink them.");
            }
            if (side.kind.reflects() && isMps() && side.room < Surfaces.leastGap(grid) + h / 2) {
                return error(
                                subject,
                                "it is " + Units.plain(side.room, 3) + " m from the " + side.name
                                        + " edge, but MPS needs " + Units.plain(Surfaces.leastGap(grid) + h)
                                        + " m. Move it, or use scheme \"injection\".")
                        .map(SurfaceChecks::curedByInjection);
            }
        }
        return Optional.empty();
    }

    private Optional<Problem> apart(int index, List<Surfaces> pairs) {
        double least = 2 * Surfaces.leastGap(grid);
        for (int other = 0; other < index; other++) {
            double gap = region(pairs.get(index).emitting())
                    .distance(region(pairs.get(other).emitting()));
            if (gap < least) {
                return error(
                        new Subject(Kind.EMITTING, index),
                        "it is " + Units.plain(gap, 3) + " m from local domain " + (other + 1) + ", but needs "
                                + Units.plain(least) + " m. Move them apart, or draw one surface round both.");
            }
        }
        return Optional.empty();
    }

    private static Problem curedByInjection(Problem problem) {
        return problem.curedBy("Use injection", m -> m.withImmersionSetting("scheme", Immersion.Scheme.INJECTION));
    }

    private boolean isMps() {
        return immersion.scheme() == Immersion.Scheme.MPS;
    }

    private Polygon region(Geometry geometry) {
        return Regions.of(geometry.outline(grid));
    }

    private Optional<Problem> error(Subject subject, String text) {
        return Optional.of(Problem.error(model, subject, text));
    }
}

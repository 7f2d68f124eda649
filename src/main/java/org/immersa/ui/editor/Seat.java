package org.immersa.ui.editor;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.model.Edges;
import org.immersa.model.Equation;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Material;
import org.immersa.model.MaterialMap;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Phase;
import org.immersa.model.Point;
import org.immersa.model.Schema;
import org.immersa.model.Source;
import org.immersa.model.Transducer;
import org.immersa.model.Units;
import org.immersa.model.Validation;
import org.immersa.ui.context.Outlines;

/** Where a transducer sits, and the way that it faces there. */
record Seat(Point at, Point facing) {
    /**
     * The seat for a place that the user points at: on the nearest free edge or surface of a solid. In a fluid, with none
     * within {@code reach} metres, the transducer floats there.
     */
    static Seat near(Model model, Source source, Point point, double reach) {
        Grid grid = model.grid();
        Point facing = Transducer.facing(source);
        Point inside = new Point(within(point.x(), 0, grid.width()), within(point.z(), 0, grid.depth()));
        if (!Validation.hasMedium(model)) {
            return new Seat(inside, facing);
        }
        MaterialMap map = new MaterialMap(model);
        double half = Transducer.of(source).orElseThrow().aperture() / 2;
        Predicate<Point> firm = place -> {
            Material material = map.at(place.x(), place.z());
            Phase phase = Phase.of(material, model.physics(), grid.spacing());
            return model.physics() == Equation.ELECTROMAGNETIC
                    ? phase != Phase.VOID && material.relativePermittivity() > 1.01
                    : Phase.LIQUID.isLighterThan(phase);
        };
        Predicate<Point> carries =
                place -> Phase.of(map.at(place.x(), place.z()), model.physics(), grid.spacing()) != Phase.VOID;
        Stream<Seat> onEdges = edges(model, inside, half).filter(seat -> carries.test(seat.ahead(grid.spacing() / 2)));
        // A hole or a crack is too small to hold the face, and must not catch a transducer that is dragged over it.
        Stream<Seat> onBodies = model.visibleShapes().stream()
                .flatMap(shape -> shape.geometry().bodies(grid).stream())
                .filter(body -> {
                    Geometry.Rectangle box = Outlines.bounds(body);
                    return Math.min(box.right() - box.left(), box.bottom() - box.top()) > 2 * half;
                })
                .flatMap(body -> sides(body, inside))
                .filter(seat -> seat.at.x() > 0
                        && seat.at.x() < grid.width()
                        && seat.at.z() > 0
                        && seat.at.z() < grid.depth()
                        && firm.test(seat.ahead(grid.spacing() / 2))
                        && !firm.test(seat.ahead(-grid.spacing() / 2)));
        boolean floats = carries.test(inside) && !firm.test(inside);
        boolean wasSeated = firm.test(new Seat(source.position(), facing).ahead(grid.spacing() / 2));
        Point afloat = wasSeated ? new Point(0, 1) : facing;
        // A seat on an edge may have been pushed along it to make room, so only the gap across the edge counts.
        return Stream.concat(
                        onEdges.map(seat -> Map.entry(
                                seat,
                                Math.abs(seat.facing.x() == 0 ? seat.at.z() - inside.z() : seat.at.x() - inside.x()))),
                        onBodies.map(seat -> Map.entry(seat, seat.at.distance(inside))))
                .min(Map.Entry.comparingByValue())
                .filter(gap -> !floats || gap.getValue() <= reach)
                .map(Map.Entry::getKey)
                .orElse(new Seat(
                        new Point(
                                within(inside.x(), half * Math.abs(afloat.z()), grid.width()),
                                within(inside.z(), half * Math.abs(afloat.x()), grid.depth())),
                        afloat));
    }

    /** A source moved on to this seat. */
    Source holding(Source source) {
        Source moved = Schema.with(Schema.with(source, "x", at.x()), "z", at.z());
        return Edits.tidied(
                source.mechanism() instanceof Mechanism.Force
                        ? Schema.with(
                                moved,
                                "mechanism",
                                new Mechanism.Force(new Point(
                                        Double.parseDouble(Units.plain(facing.x(), 6)),
                                        Double.parseDouble(Units.plain(facing.z(), 6)))))
                        : moved);
    }

    private Point ahead(double distance) {
        return at.plus(distance * facing.x(), distance * facing.z());
    }

    private static Stream<Seat> edges(Model model, Point point, double half) {
        Grid grid = model.grid();
        double x = within(point.x(), half, grid.width());
        double z = within(point.z(), half, grid.depth());
        Edges edges = model.edges();
        List<Edges.Kind> kinds = List.of(edges.top(), edges.bottom(), edges.left(), edges.right());
        List<Seat> seats = List.of(
                new Seat(new Point(x, 0), new Point(0, 1)),
                new Seat(new Point(x, grid.depth()), new Point(0, -1)),
                new Seat(new Point(0, z), new Point(1, 0)),
                new Seat(new Point(grid.width(), z), new Point(-1, 0)));
        // In radar a free edge is a metal, which shorts an antenna.
        return IntStream.range(0, 4)
                .filter(side -> kinds.get(side) == Edges.Kind.FREE && model.physics() != Equation.ELECTROMAGNETIC)
                .mapToObj(seats::get);
    }

    /** The nearest place on each side of an outline, facing either way. */
    private static Stream<Seat> sides(List<Point> outline, Point point) {
        return IntStream.range(0, outline.size()).boxed().flatMap(k -> {
            Point from = outline.get(k);
            Point to = outline.get((k + 1) % outline.size());
            if (from.equals(to)) {
                return Stream.empty();
            }
            Point normal = new Point(from.z() - to.z(), to.x() - from.x()).unit();
            Point at = Outlines.nearest(from, to, point);
            return Stream.of(new Seat(at, normal), new Seat(at, new Point(-normal.x(), -normal.z())));
        });
    }

    /** A coordinate, kept a margin from both ends of a length. */
    private static double within(double value, double margin, double length) {
        return 2 * margin > length ? length / 2 : Math.max(margin, Math.min(length - margin, value));
    }
}

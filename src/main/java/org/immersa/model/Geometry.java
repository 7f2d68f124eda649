package org.immersa.model;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The form of a shape or surface. Angles are in degrees from +x towards +z: clockwise on the screen. */
public sealed interface Geometry {
    /** The boundary as a closed polygon, fine enough for the grid; the first vertex is not repeated. */
    List<Point> outline(Grid grid);

    Geometry translated(double dx, double dz);

    /** The polygons that a shape fills: its outline, unless it is made of many bodies inside that. */
    default List<List<Point>> bodies(Grid grid) {
        return List.of(outline(grid));
    }

    record Circle(
            @Key(unit = "m") double x,
            @Key(unit = "m") double z,
            @Key(unit = "m", above = 0) double radius) implements Geometry {
        @Override
        public List<Point> outline(Grid grid) {
            return new Ellipse(x, z, radius, radius, 0).outline(grid);
        }

        @Override
        public Circle translated(double dx, double dz) {
            return new Circle(x + dx, z + dz, radius);
        }
    }

    record Ellipse(
            @Key(unit = "m") double x,
            @Key(unit = "m") double z,
            @Key(unit = "m", above = 0) double radiusX,
            @Key(unit = "m", above = 0) double radiusZ,
            @Key(unit = "°", absent = "0") double angle)
            implements Geometry {
        @Override
        public List<Point> outline(Grid grid) {
            return Curves.ellipse(this, grid.spacing());
        }

        @Override
        public Ellipse translated(double dx, double dz) {
            return new Ellipse(x + dx, z + dz, radiusX, radiusZ, angle);
        }
    }

    /** The sides are those before it is turned about its centre. */
    record Rectangle(
            @Key(unit = "m") double left,
            @Key(unit = "m") double top,
            @Key(unit = "m") double right,
            @Key(unit = "m") double bottom,
            @Key(unit = "°", absent = "0") double angle)
            implements Geometry {
        public Point centre() {
            return new Point((left + right) / 2, (top + bottom) / 2);
        }

        @Override
        public List<Point> outline(Grid grid) {
            return Stream.of(
                            new Point(left, top),
                            new Point(right, top),
                            new Point(right, bottom),
                            new Point(left, bottom))
                    .map(corner -> corner.rotated(centre(), angle))
                    .toList();
        }

        @Override
        public Rectangle translated(double dx, double dz) {
            return new Rectangle(left + dx, top + dz, right + dx, bottom + dz, angle);
        }
    }

    record Polygon(@Key(unit = "m") List<Point> points) implements Geometry {
        public Polygon {
            points = List.copyOf(points);
        }

        @Override
        public List<Point> outline(Grid grid) {
            return points;
        }

        @Override
        public Polygon translated(double dx, double dz) {
            return new Polygon(Curves.translated(points, dx, dz));
        }
    }

    /** A smooth closed curve through the points. */
    record Freehand(@Key(unit = "m") List<Point> points) implements Geometry {
        public Freehand {
            points = List.copyOf(points);
        }

        @Override
        public List<Point> outline(Grid grid) {
            return Curves.closedSpline(points);
        }

        @Override
        public Freehand translated(double dx, double dz) {
            return new Freehand(Curves.translated(points, dx, dz));
        }
    }

    /** A thin slit about its centre. It may be thinner than a cell. */
    record Crack(
            @Key(unit = "m") double x,
            @Key(unit = "m") double z,
            @Key(unit = "m", above = 0) double length,
            @Key(unit = "m", above = 0) double thickness,
            @Key(unit = "°", absent = "0") double angle,

            @Key(help = "Random ups and downs, which both faces follow.") @Nullable
            Roughness roughness)
            implements Geometry {
        /** A straight one. */
        public Crack(double x, double z, double length, double thickness, double angle) {
            this(x, z, length, thickness, angle, null);
        }

        @Override
        public List<Point> outline(Grid grid) {
            return roughness != null && roughness.height() > 0 && length > 0
                    ? Curves.roughCrack(this, roughness)
                    : new Rectangle(x - length / 2, z - thickness / 2, x + length / 2, z + thickness / 2, angle)
                            .outline(grid);
        }

        @Override
        public Crack translated(double dx, double dz) {
            return new Crack(x + dx, z + dz, length, thickness, angle, roughness);
        }
    }

    /** All that lies to one side of an interface, which runs level beyond its first and last points. */
    record Layer(
            @Key(unit = "m", help = "The interface, from left to right.")
            List<Point> points,

            @Key(absent = "false", help = "Join the points by a spline instead of straight lines.")
            boolean spline,

            @Key(help = "Ups and downs laid over the interface.") @Nullable
            Relief relief,

            @Key(absent = "false", help = "Fill what lies above the interface, such as the sea or the air.")
            boolean above)
            implements Geometry {
        public Layer {
            points = List.copyOf(points);
        }

        /** Below straight lines. */
        public Layer(List<Point> points) {
            this(points, false, null, false);
        }

        @Override
        public List<Point> outline(Grid grid) {
            return Curves.regionBeside(Curves.interfaceOf(this, grid), above, grid);
        }

        @Override
        public Layer translated(double dx, double dz) {
            return Schema.with(this, "points", Curves.translated(points, dx, dz));
        }
    }

    /** Small bodies at seeded random places, all inside a rectangle, which is its outline. */
    record Scatter(
            @Key(unit = "m") double left,
            @Key(unit = "m") double top,
            @Key(unit = "m") double right,
            @Key(unit = "m") double bottom,

            @Key(atLeast = 1, atMost = 20_000, help = "Number of diffractors. They may overlap.")
            int count,

            @Key(unit = "m", above = 0, help = "Width of each.")
            double size,

            @Key(absent = "round") Form form,

            @Key(absent = "1", help = "Another seed gives other places.")
            int seed)
            implements Geometry {

        public enum Form {
            ROUND,
            SQUARE,
            DIAMOND,
            MIXED
        }

        @Override
        public List<Point> outline(Grid grid) {
            return new Rectangle(left, top, right, bottom, 0).outline(grid);
        }

        @Override
        public List<List<Point>> bodies(Grid grid) {
            return Curves.diffractors(this, grid);
        }

        @Override
        public Scatter translated(double dx, double dz) {
            return new Scatter(left + dx, top + dz, right + dx, bottom + dz, count, size, form, seed);
        }
    }
}

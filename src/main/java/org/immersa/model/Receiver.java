package org.immersa.model;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** One receiver, or a spread of them. A file that gives no "type" means {@link Single}. */
public sealed interface Receiver {
    String name();

    List<Station> stations(Model model);

    Receiver translated(double dx, double dz);

    record Single(
            @Key String name,
            @Key(unit = "m") double x,
            @Key(unit = "m") double z) implements Receiver {
        @Override
        public List<Station> stations(Model model) {
            return List.of(new Station(name, new Point(x, z)));
        }

        @Override
        public Single translated(double dx, double dz) {
            return new Single(name, x + dx, z + dz);
        }
    }

    /** Evenly spaced receivers, both ends included, named name-1, name-2 and so on. */
    record Line(
            @Key String name,
            @Key(unit = "m") Point from,
            @Key(unit = "m") Point to,
            @Key(atLeast = 2, atMost = Limits.STATIONS) int count)
            implements Receiver {
        @Override
        public List<Station> stations(Model model) {
            double dx = to.x() - from.x();
            double dz = to.z() - from.z();
            return numbered(name, count, k -> from.plus(dx * k / (count - 1), dz * k / (count - 1)));
        }

        @Override
        public Line translated(double dx, double dz) {
            return new Line(name, from.plus(dx, dz), to.plus(dx, dz), count);
        }
    }

    /** Receivers at listed places. */
    record Points(@Key String name, @Key(unit = "m") List<Point> points) implements Receiver {
        public Points {
            points = List.copyOf(points);
        }

        @Override
        public List<Station> stations(Model model) {
            return numbered(name, points.size(), points::get);
        }

        @Override
        public Points translated(double dx, double dz) {
            return new Points(name, Curves.translated(points, dx, dz));
        }
    }

    /** Evenly spaced from the point on the right, clockwise on the screen. */
    record Circle(
            @Key String name,
            @Key(unit = "m") double x,
            @Key(unit = "m") double z,
            @Key(unit = "m", above = 0) double radius,
            @Key(atLeast = 1, atMost = Limits.STATIONS) int count)
            implements Receiver {
        @Override
        public List<Station> stations(Model model) {
            return numbered(name, count, k -> new Point(x + radius, z).rotated(new Point(x, z), 360.0 * k / count));
        }

        @Override
        public Circle translated(double dx, double dz) {
            return new Circle(name, x + dx, z + dz, radius, count);
        }
    }

    /** Receivers round an ellipse, with equal arcs between neighbours. */
    record Ellipse(
            @Key String name,
            @Key(unit = "m") double x,
            @Key(unit = "m") double z,
            @Key(unit = "m", above = 0) double radiusX,
            @Key(unit = "m", above = 0) double radiusZ,
            @Key(unit = "°", absent = "0") double angle,
            @Key(atLeast = 1, atMost = Limits.STATIONS) int count)
            implements Receiver {
        @Override
        public List<Station> stations(Model model) {
            return numbered(
                    name, count, Curves.equalArcs(new Geometry.Ellipse(x, z, radiusX, radiusZ, angle), count)::get);
        }

        @Override
        public Ellipse translated(double dx, double dz) {
            return new Ellipse(name, x + dx, z + dz, radiusX, radiusZ, angle, count);
        }
    }

    /** Evenly spaced in x, and lowered on to the ground. They follow it when it is edited. */
    record Draped(
            @Key String name,
            @Key(unit = "m") double left,
            @Key(unit = "m") double right,
            @Key(atLeast = 2, atMost = Limits.STATIONS) int count,

            @Key(
                    absent = "surface",
                    help = "The surface is the first material under a vacuum; the sea floor is the first solid.")
            Ground on,

            @Key(unit = "m", absent = "0", help = "Below that level; negative is above it.")
            double depth)
            implements Receiver {
        @Override
        public List<Station> stations(Model model) {
            // The editor shows receivers while the model is invalid, and has no ground to put them on then.
            MaterialMap map = Validation.hasMedium(model) ? new MaterialMap(model) : null;
            return numbered(name, count, k -> {
                double x = left + (right - left) * k / (count - 1);
                return new Point(x, depth + (map == null ? 0 : on.depth(model, map, x)));
            });
        }

        @Override
        public Draped translated(double dx, double dz) {
            return new Draped(name, left + dx, right + dx, count, on, depth);
        }
    }

    private static List<Station> numbered(String name, int count, IntFunction<Point> position) {
        return IntStream.range(0, count)
                .mapToObj(k -> new Station(name + "-" + (k + 1), position.apply(k)))
                .toList();
    }
}

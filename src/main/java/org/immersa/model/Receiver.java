package org.immersa.model;

import java.util.List;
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
            return IntStream.range(0, count)
                    .mapToObj(k ->
                            new Station(name + "-" + (k + 1), from.plus(dx * k / (count - 1), dz * k / (count - 1))))
                    .toList();
        }

        @Override
        public Line translated(double dx, double dz) {
            return new Line(name, from.plus(dx, dz), to.plus(dx, dz), count);
        }
    }
}

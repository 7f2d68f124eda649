package org.immersa.model;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A series of runs, with all sources moved on by one step for each: for a transducer, a linear scan. */
public record Shots(
        @Key(absent = "1", atLeast = 1, atMost = 9999, help = "Number of shots. The first is the model as drawn.")
        int count,

        @Key(unit = "m", absent = "0, 0", help = "From one shot to the next.")
        Point step,

        @Key(absent = "false", help = "The receivers move along, as on a towed streamer or a radar cart.")
        boolean moveReceivers,

        @Key(help = "Sources keep their height above or below this level as they move.") @Nullable
        Ground follow,

        @Key(help = "Steers the transducers, or fires an array's elements one by one, in place of moving them.")
        @Nullable
        Scan scan) {
    /** A series that moves. */
    public Shots(int count, Point step, boolean moveReceivers, @Nullable Ground follow) {
        this(count, step, moveReceivers, follow, null);
    }

    /** A series whose transducers stay in place. A full matrix passes over the count. */
    public static Shots of(Scan scan, int count) {
        return new Shots(count, new Point(0, 0), false, null, scan);
    }

    /** The number of a model's shots; 1 if it has no series. */
    public static int count(Model model) {
        Shots shots = model.shots();
        return shots == null
                ? 1
                : !(shots.scan instanceof Scan.FullMatrix)
                        ? shots.count
                        : model.sources().stream()
                                .flatMap(source -> Transducer.of(source).stream())
                                .filter(Transducer::sends)
                                .mapToInt(Transducer::count)
                                .findFirst()
                                .orElse(1);
    }

    /** The plain model of each shot; the model itself if it has no series. Its materials and shapes must be valid. */
    public static List<Model> of(Model model) {
        return IntStream.range(0, count(model)).mapToObj(series(model)).toList();
    }

    /** One of {@link #of(Model)}, by its index from 0. */
    public static Model at(Model model, int index) {
        return series(model).apply(index);
    }

    private static IntFunction<Model> series(Model model) {
        Shots shots = model.shots();
        if (shots == null) {
            return k -> model;
        }
        Model single = Schema.with(model, "shots", null);
        if (shots.scan instanceof Scan.Sector sector) {
            return k -> withEach(
                    single,
                    each -> Schema.with(
                            each,
                            "angle",
                            sector.from() + (sector.to() - sector.from()) * k / Math.max(1, shots.count - 1)));
        } else if (shots.scan instanceof Scan.FullMatrix) {
            return k -> withEach(
                    single, each -> each.count() == 1 ? each : Schema.with(each, "element", each.sends() ? k + 1 : 1));
        }
        MaterialMap map = new MaterialMap(model);
        return k -> shots.shot(single, map, k);
    }

    private Model shot(Model model, MaterialMap map, int index) {
        double dx = index * step.x();
        double dz = index * step.z();
        Model moved = model.withSources(model.sources().stream()
                .map(source -> source.translated(
                        dx,
                        dz
                                + (follow == null
                                        ? 0
                                        : follow.depth(model, map, source.x() + dx)
                                                - follow.depth(model, map, source.x()))))
                .toList());
        return moveReceivers
                ? moved.withReceivers(model.receivers().stream()
                        .map(receiver -> receiver.translated(dx, dz))
                        .toList())
                : moved;
    }

    private static Model withEach(Model model, UnaryOperator<Transducer> change) {
        return model.withSources(model.sources().stream()
                .map(source -> Transducer.of(source)
                        .map(each -> Schema.with(source, "spread", change.apply(each)))
                        .orElse(source))
                .toList());
    }
}

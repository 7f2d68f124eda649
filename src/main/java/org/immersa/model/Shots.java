package org.immersa.model;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A series of runs, with all sources moved on by one step for each. */
public record Shots(
        @Key(atLeast = 1, atMost = 9999, help = "Number of shots. The first is the model as drawn.")
        int count,

        @Key(unit = "m", help = "From one shot to the next.")
        Point step,

        @Key(absent = "false", help = "The receivers move along, as on a towed streamer or a radar cart.")
        boolean moveReceivers,

        @Key(help = "Sources keep their height above or below this level as they move.") @Nullable
        Ground follow) {

    /** The plain model of each shot; the model itself if it has no series. Its materials and shapes must be valid. */
    public static List<Model> of(Model model) {
        Shots shots = model.shots();
        if (shots == null) {
            return List.of(model);
        }
        Model single = Schema.with(model, "shots", null);
        MaterialMap map = new MaterialMap(model);
        return IntStream.range(0, shots.count)
                .mapToObj(index -> shots.shot(single, map, index))
                .toList();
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
}

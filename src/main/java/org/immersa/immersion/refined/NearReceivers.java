package org.immersa.immersion.refined;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.immersa.fd.Receivers;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.immersion.surface.Window;
import org.immersa.model.Point;

/** The receivers' channels that listen near one S_rec, where the fine grids hold the truer field. */
final class NearReceivers {
    /** By channel: on the edited grid, on the empty one, on the part of that inside the ring, and on the coarse grid. In a target, only the first. */
    final Footprints onEdited;

    final Footprints onEmpty;
    final Footprints insideRing;
    final Footprints onCoarse;

    /** Their numbers among all the receivers' channels. */
    private final int[] channels;

    private final boolean[] inTarget;

    /** By step: what to add to the coarse run's channels, or inside a target what to put in their place. */
    private final List<double[]> heard = new ArrayList<>();

    NearReceivers(
            Scene scene,
            Predicate<Point> near,
            Receivers receivers,
            Discretisation fine,
            Discretisation bare,
            Window ring) {
        List<Map<Node, Double>> all =
                receivers.footprintsOn(fine, fine.model(), near).channels();
        List<Map<Node, Double>> coarse =
                receivers.footprintsOn(scene.coarse, scene.background, near).channels();
        channels = IntStream.range(0, all.size())
                .filter(k -> !all.get(k).isEmpty() || !coarse.get(k).isEmpty())
                .toArray();
        List<Map<Node, Double>> elsewhere = channels.length == 0
                ? List.of()
                : receivers
                        .footprintsOn(
                                scene.coarse,
                                scene.background.withShapes(List.of()),
                                point -> !scene.isInATarget(point))
                        .channels();
        inTarget = new boolean[channels.length];
        for (int k = 0; k < channels.length; k++) {
            inTarget[k] = elsewhere.get(channels[k]).isEmpty();
        }
        onEdited = new Footprints(IntStream.of(channels).mapToObj(all::get).toList());
        onEmpty =
                outsideTargets(receivers.footprintsOn(bare, bare.model(), near).channels());
        insideRing = onEmpty.times(ring::at);
        onCoarse = outsideTargets(coarse);
    }

    private Footprints outsideTargets(List<Map<Node, Double>> receivers) {
        return new Footprints(IntStream.range(0, channels.length)
                .mapToObj(k -> inTarget[k] ? Map.<Node, Double>of() : receivers.get(channels[k]))
                .toList());
    }

    boolean isEmpty() {
        return channels.length == 0;
    }

    /** What they have heard so far in the present step, which the velocities' half step begins. */
    double[] heardIn(Stage stage) {
        if (stage == Stage.VELOCITY) {
            heard.add(new double[channels.length]);
        }
        return heard.get(heard.size() - 1);
    }

    /** Amends the coarse run's series, by channel and step, given the step in which they began to listen. */
    void amend(double[][] series, int firstStep) {
        for (int k = 0; k < channels.length; k++) {
            double[] channel = series[channels[k]];
            if (inTarget[k]) {
                Arrays.fill(channel, 0);
            }
            for (int step = firstStep; step < Math.min(channel.length, firstStep + heard.size()); step++) {
                channel[step] += heard.get(step - firstStep)[k];
            }
        }
    }
}

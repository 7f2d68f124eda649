package org.immersa.study.accuracy;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.immersa.model.Aperture;
import org.immersa.model.Point;
import org.immersa.model.Source;

/** A row of points that act together, each with its delay. It sends and hears best the waves that run along it as its delays do. */
final class Beam {
    /** What a point does: all directions are alike to it. */
    static final Beam NONE = new Beam(List.of());

    private record Tap(Point position, double delay, double weight) {}

    private final List<Tap> taps;

    /** In metres. */
    final double length;

    private final Point along;

    /** Its greatest weight, and its mean weight as a share of that. */
    private final double heaviest;

    private final double fullness;

    private Beam(List<Tap> taps) {
        this.taps = taps;
        Point first = taps.isEmpty() ? new Point(0, 0) : taps.get(0).position;
        Point last = taps.isEmpty() ? first : taps.get(taps.size() - 1).position;
        length = first.distance(last);
        along = length == 0 ? first : last.plus(-first.x(), -first.z()).unit();
        DoubleSummaryStatistics weights =
                taps.stream().mapToDouble(tap -> Math.abs(tap.weight)).summaryStatistics();
        heaviest = weights.getMax();
        fullness = heaviest > 0 ? weights.getAverage() / heaviest : 1;
    }

    static Beam of(List<Source> elements) {
        // A transducer in a fluid has two sources at each point.
        return new Beam(elements.stream()
                .filter(each -> each.mechanism().getClass()
                        == elements.get(0).mechanism().getClass())
                .map(each -> new Tap(each.position(), each.wavelet().actualDelay(), each.amplitude()))
                .toList());
    }

    static Beam of(Aperture aperture) {
        List<Tap> taps = new ArrayList<>();
        aperture.segments()
                .forEach(segment -> segment.taps()
                        .forEach(tap ->
                                taps.add(new Tap(tap.position(), segment.delay(), segment.weight() * tap.weight()))));
        return new Beam(taps);
    }

    /**
     * The share of its greatest power that it sends into a plane wave. It is the envelope of the side lobes.
     *
     * @param place along the row, from 0 to 1, which matters if it is focused
     * @param slowness of the wave, in s/m
     */
    double gain(double place, Point direction, double slowness, double omega) {
        if (length == 0) {
            return 1;
        }
        int last = taps.size() - 1;
        Tap before = taps.get((int) Math.floor(Math.max(0, place - 0.15) * last));
        Tap after = taps.get((int) Math.ceil(Math.min(1, place + 0.15) * last));
        double apart = before.position.distance(after.position);
        double steered = apart == 0 ? 0 : (after.delay - before.delay) / apart;
        double lag = omega * fullness * length / 2 * (slowness * direction.dot(along) - steered);
        // Ends that fade cut off the far side lobes.
        double far = 0.6 * (1 - fullness) * lag;
        return 1 / (1 + lag * lag / 2) / (1 + far * far * far * far);
    }

    /** The square of its weight at a place, as a share of the greatest. */
    double shading(double place) {
        return length == 0 || heaviest == 0
                ? 1
                : Math.pow(taps.get((int) (place * (taps.size() - 1))).weight / heaviest, 2);
    }
}

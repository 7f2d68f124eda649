package org.immersa.imaging;

import java.util.ArrayList;
import java.util.List;
import org.immersa.model.Face;
import org.immersa.model.MaterialMap;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Source;
import org.immersa.model.Spread;
import org.immersa.model.Station;
import org.immersa.model.Transducer;
import org.immersa.model.Wavelet;

/**
 * Where and when a shot's wave sets out.
 *
 * @param source the first that sends
 * @param time of the middle of the pulse, in seconds
 */
public record Firing(Source source, Point origin, double time) {
    private static final int SAMPLES = 4096;

    public static Firing of(Model shot) {
        return of(shot.sources().stream().filter(Firing::sends).findFirst().orElseThrow(), shot);
    }

    /** That of any source that sends. */
    public static Firing of(Source source, Model shot) {
        double middle = middle(source.wavelet(), shot.time().duration());
        if (!(source.spread() instanceof Transducer)) {
            return new Firing(source, source.position(), middle);
        }
        Face face = new Face(source, shot);
        return new Firing(source, face.origin(), middle + face.lag());
    }

    /** When a station's trace has done with the pulse that is sent, in seconds: as long after its middle as it began before. */
    public double pulseEnd(Station station, Model shot) {
        return 2 * timeAt(station, shot);
    }

    /** When the middle of the pulse sets out, on the clock of a station's trace, in seconds. */
    public double timeAt(Station station, Model shot) {
        return time + lag(station, shot);
    }

    /**
     * The points that fire, about a fifth of a wavelength apart at the least, with their delays after {@link #time}. A focused
     * source, and a transducer that is heard only by itself or by one more, count as their middle: they are used beyond their near field.
     */
    List<Capture.Element> elements(Model shot) {
        List<Source> firing = shot.sources().stream()
                .filter(each -> sends(each) && each.amplitude() != 0)
                .toList();
        boolean compact = source.spread() == null
                || Transducer.of(source)
                        .filter(each -> each.element() != null
                                || each.focus() != null
                                || shot.stations().size() <= 2)
                        .isPresent();
        if (firing.isEmpty() || (firing.equals(List.of(source)) && compact)) {
            return List.of(new Capture.Element(origin, 0));
        }
        double gap = 0.2
                * new MaterialMap(shot).at(origin.x(), origin.z()).speed(shot.physics())
                / source.wavelet().peakFrequency();
        List<Capture.Element> elements = new ArrayList<>();
        for (Source each : firing) {
            List<Source> points = each.elements(shot);
            boolean focused = each.spread() instanceof Spread.Array array && array.focus() != null;
            for (Source point : focused ? List.of(points.get(points.size() / 2)) : points) {
                if (point.amplitude() != 0
                        && elements.stream().noneMatch(element -> element.at().distance(point.position()) <= gap)) {
                    elements.add(new Capture.Element(
                            point.position(),
                            middle(point.wavelet(), shot.time().duration()) - time));
                }
            }
        }
        return List.copyOf(elements);
    }

    public static boolean sends(Source source) {
        return Transducer.of(source).map(Transducer::sends).orElse(true);
    }

    /** How long a station's delays hold back what arrives at its middle, in seconds. */
    static double lag(Station station, Model shot) {
        return station.aperture() == null
                ? 0
                : Transducer.in(shot).stream()
                        .filter(source -> Transducer.of(source).orElseThrow().receives()
                                && Transducer.nameOf(source).equals(station.name()))
                        .mapToDouble(source -> new Face(source, shot).lag())
                        .findFirst()
                        .orElse(0);
    }

    /** The centroid of a wavelet's energy. */
    private static double middle(Wavelet wavelet, double duration) {
        double step =
                Math.max(duration / (16 * SAMPLES), Math.min(duration / SAMPLES, 0.1 / wavelet.highestFrequency()));
        double energy = 0;
        double moment = 0;
        for (int n = 0; n * step <= duration; n++) {
            double value = wavelet.at(n * step);
            energy += value * value;
            moment += n * step * value * value;
        }
        return energy > 0 ? moment / energy : 0;
    }
}

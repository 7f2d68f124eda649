package org.immersa.imaging;

import org.immersa.model.Face;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Source;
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

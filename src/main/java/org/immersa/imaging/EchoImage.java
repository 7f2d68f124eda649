package org.immersa.imaging;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.immersa.model.BadInputException;
import org.immersa.model.Geometry;
import org.immersa.model.Point;
import org.immersa.signal.Analytic;

/** The strength of the echo from each pixel, and the indications in it. Immutable. */
public final class EchoImage {
    /** In dB: a picture shows this range under the strongest indication. */
    public static final double RANGE = 40;

    /**
     * A peak that a dip of 6 dB parts from every stronger one.
     *
     * @param db relative to the strongest indication
     * @param amplitude in the unit of the traces
     * @param extent round all that is joined to it within 6 dB of it
     */
    public record Indication(Point at, double db, double amplitude, Geometry.Rectangle extent) {}

    private final String method;
    private final Pixels pixels;
    private final float[] amplitudes;
    private final List<Indication> indications;
    private final double reference;

    /** Takes over the amplitudes, which go row by row. No indication is listed where the last argument holds. */
    EchoImage(String method, Pixels pixels, float[] amplitudes, Predicate<Point> unlisted) {
        this.method = method;
        this.pixels = pixels;
        this.amplitudes = amplitudes;
        indications = new PeakFinder(pixels, amplitudes, unlisted).indications();
        reference = indications.isEmpty()
                ? IntStream.range(0, amplitudes.length)
                        .mapToDouble(k -> amplitudes[k])
                        .max()
                        .orElseThrow()
                : indications.get(0).amplitude;
        if (reference == 0) {
            throw new BadInputException(
                    "no echo from the image's area falls within the record, so the image is empty. Check the speed, the area, and the units of times and positions.");
        }
    }

    /** Tells the points within so many metres of a transducer. */
    static Predicate<Point> near(List<Point> transducers, double deadZone) {
        return point -> transducers.stream().anyMatch(transducer -> transducer.distance(point) < deadZone);
    }

    /** How it was made, as a title. */
    public String method() {
        return method;
    }

    public Pixels pixels() {
        return pixels;
    }
    /** The strongest first. */
    public List<Indication> indications() {
        return indications;
    }
    /** The amplitude of 0 dB: that of the strongest indication. */
    public double reference() {
        return reference;
    }

    public double amplitude(int column, int row) {
        return amplitudes[row * pixels.columns() + column];
    }

    public double decibels(int column, int row) {
        return Analytic.decibels(amplitude(column, row), reference);
    }
}

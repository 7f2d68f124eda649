package org.immersa.imaging;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.immersa.compute.Monitor;
import org.immersa.io.Json;
import org.immersa.io.imaging.ImageFiles;
import org.immersa.io.imaging.ImageOptions;
import org.immersa.model.Point;
import org.immersa.model.Wavelet;

/** Captures that are made of ideal 5 MHz pulses at known times. */
final class Echoes {
    static final double SPEED = 6320;
    static final double INTERVAL = 4e-8;
    private static final Wavelet PULSE = new Wavelet.Pulse(5e6, 0.7, 0.0);

    private Echoes() {}

    static double pulse(double time) {
        return PULSE.at(time);
    }

    /** A unit echo of a point. */
    static double point(Point from, Point at, Point to, double time) {
        return pulse(time - (from.distance(at) + at.distance(to)) / SPEED);
    }

    static double[] samples(int count, double start, DoubleUnaryOperator signal) {
        return IntStream.range(0, count)
                .mapToDouble(n -> signal.applyAsDouble(start + n * INTERVAL))
                .toArray();
    }

    /** Elements 0.6 mm apart, about x = 0. */
    static List<Point> array(int count) {
        return IntStream.range(0, count)
                .mapToObj(k -> new Point(6e-4 * (k - (count - 1) / 2.0), 0))
                .toList();
    }

    static Capture matrix(List<Point> elements, int samples, BiFunction<Point, Point, DoubleUnaryOperator> signal) {
        List<Capture.Trace> traces = new ArrayList<>();
        for (Point from : elements) {
            for (Point to : elements) {
                traces.add(new Capture.Trace(from, to, 0, samples(samples, 0, signal.apply(from, to))));
            }
        }
        return new Capture(traces, INTERVAL, List.of());
    }

    /** 61 positions from x = 0. */
    static Capture profile(double pitch, BiFunction<Point, Double, Double> signal) {
        return new Capture(
                IntStream.range(0, 61)
                        .mapToObj(k -> new Point(pitch * k, 0))
                        .map(at -> new Capture.Trace(at, at, 0, samples(300, 0, time -> signal.apply(at, time))))
                        .toList(),
                INTERVAL,
                List.of());
    }

    /** The keys are JSON, with single quotes and no braces. */
    static ImageOptions options(String keys) {
        return Json.read(ImageOptions.class, "{" + keys.replace('\'', '"') + "}");
    }

    static ImageFiles image(Capture capture, String keys) {
        return options(keys).focus(capture, null, List.of(), 1, Monitor.NONE);
    }

    /** The strongest pixel in a rectangle, which is given in millimetres. */
    static double strongest(EchoImage image, double left, double top, double right, double bottom) {
        Pixels pixels = image.pixels();
        double most = 0;
        for (int row = (int) Math.ceil(pixels.row(top / 1e3)); row <= pixels.row(bottom / 1e3); row++) {
            for (int column = (int) Math.ceil(pixels.column(left / 1e3));
                    column <= pixels.column(right / 1e3);
                    column++) {
                most = Math.max(most, image.amplitude(column, row));
            }
        }
        return most;
    }
}

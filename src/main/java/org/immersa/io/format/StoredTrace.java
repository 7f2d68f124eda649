package org.immersa.io.format;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.immersa.model.Point;
import org.immersa.model.Units;

/**
 * Where one trace lies in an SU or SEG-Y file.
 *
 * @param at the first byte of its header
 * @param extensions the further headers of 240 bytes that SEG-Y revision 2 may put before the samples
 */
record StoredTrace(ByteBuffer buffer, int at, int extensions, int samples, SampleType type) {
    /** A line that strays farther in y, as a share of its length in x, is no line along x. */
    private static final double MOST_SKEW = 0.03;

    /**
     * The receivers of some traces, in metres.
     *
     * @param fault why the headers give none, with the cure; empty if they do
     */
    record Positions(List<Point> points, String fault) {}

    /** The byte after its last sample. */
    long end() {
        return at + TraceHeader.BYTES * (1L + extensions) + (long) samples * type.bytes;
    }

    double[] values() {
        return type.read(buffer, at + TraceHeader.BYTES * (1 + extensions), samples);
    }

    int unsigned(int field) {
        return buffer.getChar(at + field);
    }

    int signed(int field) {
        return buffer.getShort(at + field);
    }

    /** A four-byte field under its scalar, which divides if it is negative. */
    double scaled(int field, int scalarField) {
        return scaled((double) buffer.getInt(at + field), signed(scalarField));
    }

    static double scaled(double value, int scalar) {
        return scalar < 0 ? value / -scalar : value * Math.max(1, scalar);
    }

    /** Whether the first further header is the standard one, and not a company's own. */
    boolean hasExtension1() {
        if (extensions == 0) {
            return false;
        }
        byte[] name = new byte[8];
        buffer.get(at + TraceHeader.BYTES + TraceHeader.NAME, name);
        return SegyHeader.readings(name, 0, name.length)
                .anyMatch(text -> text.equals("SEG00001") || text.matches("[\\x00 ]*"));
    }

    /** A number of extension 1, which overrides the standard header's unless it is zero. */
    double extended(int field, double standard) {
        double value = hasExtension1() ? buffer.getDouble(at + TraceHeader.BYTES + field) : 0;
        return value != 0 && Double.isFinite(value) ? value : standard;
    }

    /**
     * From the receiver's own coordinates. Stacked and migrated sections leave those empty, and then {@code otherX} and
     * {@code otherY} stand in. {@code unit} is the headers' unit of length, in metres.
     */
    static Positions positions(
            List<StoredTrace> traces,
            double unit,
            ToDoubleFunction<StoredTrace> otherX,
            ToDoubleFunction<StoredTrace> otherY) {
        ToDoubleFunction<StoredTrace> groupX =
                trace -> trace.extended(TraceHeader.EXTENDED_GX, trace.scaled(TraceHeader.GX, TraceHeader.SCALCO));
        ToDoubleFunction<StoredTrace> groupY =
                trace -> trace.extended(TraceHeader.EXTENDED_GY, trace.scaled(TraceHeader.GY, TraceHeader.SCALCO));
        ToDoubleFunction<StoredTrace> depth = trace -> trace.extended(TraceHeader.EXTENDED_GDEPTH, 0)
                - trace.extended(TraceHeader.EXTENDED_GELEV, trace.scaled(TraceHeader.GELEV, TraceHeader.SCALEL));
        boolean own =
                traces.stream().anyMatch(trace -> groupX.applyAsDouble(trace) != 0 || groupY.applyAsDouble(trace) != 0)
                        || (span(traces, depth) > 0 && span(traces, otherX) == 0);
        ToDoubleFunction<StoredTrace> x = own ? groupX : otherX;
        ToDoubleFunction<StoredTrace> y = own ? groupY : otherY;
        List<Point> points = traces.stream()
                .map(trace -> new Point(unit * x.applyAsDouble(trace), 0 + unit * depth.applyAsDouble(trace)))
                .toList();
        String cure = " Give the positions in a table of x and z.";
        int angular = traces.get(0).signed(TraceHeader.COUNIT);
        if (angular >= 2 && angular <= 4) {
            return new Positions(
                    points,
                    "its coordinates are longitudes and latitudes (unit " + angular
                            + " in bytes 89-90), which are not supported." + cure);
        } else if (span(traces, y) > MOST_SKEW * span(traces, x)) {
            return new Positions(
                    points,
                    "its traces spread over " + Units.plain(unit * span(traces, x), 4) + " m in x and "
                            + Units.plain(unit * span(traces, y), 4) + " m in y, but only a line along x is supported."
                            + cure);
        } else if (!own && points.size() > 1 && points.stream().distinct().count() == 1) {
            return new Positions(
                    points,
                    "the headers of its " + points.size()
                            + " traces give no positions: the receiver's own are zero, and no other field tells them apart."
                            + cure);
        }
        return new Positions(points, "");
    }

    private static double span(List<StoredTrace> traces, ToDoubleFunction<StoredTrace> coordinate) {
        var range = traces.stream().mapToDouble(coordinate).summaryStatistics();
        return range.getMax() - range.getMin();
    }

    static List<double[]> values(List<StoredTrace> traces) {
        FileLimits.values(traces.stream().mapToDouble(StoredTrace::samples).sum());
        return traces.stream().map(StoredTrace::values).toList();
    }
}

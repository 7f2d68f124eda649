package org.immersa.io.format;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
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

    /** Whether Immersa wrote it. */
    boolean isMarked() {
        return unsigned(TraceHeader.MARK) == TraceHeader.IMMERSA;
    }

    /** The unit of its coordinates in metres: Immersa's own, or else the one that the file gives. */
    double lengthUnit(double otherwise) {
        return isMarked() ? Math.pow(10, signed(TraceHeader.LENGTH_POWER)) : otherwise;
    }

    /** {@code receivers} are the traces' positions and {@code unit} that of the headers, in metres. */
    static List<SeismicFile.Header> headers(
            List<StoredTrace> traces, List<Point> receivers, double unit, ToDoubleFunction<StoredTrace> start) {
        boolean hasX = traces.stream().anyMatch(trace -> trace.isMarked() || trace.sourceX() != 0);
        boolean hasOffsets = traces.stream().anyMatch(trace -> trace.offset() != 0)
                && traces.stream().anyMatch(trace -> trace.scaled(TraceHeader.GX, TraceHeader.SCALCO) != 0);
        return IntStream.range(0, traces.size())
                .mapToObj(k -> {
                    StoredTrace trace = traces.get(k);
                    // An offset is a whole number, so a source within its rounding of x = 0 is there.
                    double byOffset = receivers.get(k).x() / unit - trace.offset();
                    double x = hasX ? trace.sourceX() : Math.abs(byOffset) < 1 ? 0 : byOffset;
                    int kind = trace.signed(TraceHeader.TRID);
                    int code = kind - TraceHeader.FIRST_COMPONENT;
                    return new SeismicFile.Header(
                            trace.buffer.getInt(trace.at + TraceHeader.FLDR),
                            hasX || hasOffsets ? new Point(unit * x, 0 + unit * trace.sourceZ()) : null,
                            code >= 0 && code < TraceHeader.COMPONENTS.size() ? TraceHeader.COMPONENTS.get(code) : "",
                            // Codes 2 and 3 are dead and dummy traces, and 4 to 10 the source's auxiliary ones.
                            kind >= 2 && kind < TraceHeader.FIRST_COMPONENT,
                            start.applyAsDouble(trace),
                            trace.isMarked()
                                    ? (double) trace.buffer.getFloat(trace.at + TraceHeader.PULSE_TIME)
                                    : null);
                })
                .toList();
    }

    private int offset() {
        return buffer.getInt(at + TraceHeader.OFFSET);
    }

    private double sourceX() {
        return extended(TraceHeader.EXTENDED_SX, scaled(TraceHeader.SX, TraceHeader.SCALCO));
    }

    /** The depth counts from the surface's elevation. But modelling programs give one height in both fields. */
    private double sourceZ() {
        double depth = extended(TraceHeader.EXTENDED_SDEPTH, scaled(TraceHeader.SDEPTH, TraceHeader.SCALEL));
        double elevation = extended(TraceHeader.EXTENDED_SELEV, scaled(TraceHeader.SELEV, TraceHeader.SCALEL));
        return depth == -elevation ? depth : depth - elevation;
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

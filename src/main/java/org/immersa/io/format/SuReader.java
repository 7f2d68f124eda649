package org.immersa.io.format;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.immersa.model.BadInputException;
import org.immersa.model.Point;

/** Reads Seismic Unix's format: SEG-Y's traces in IEEE floats with no file header, in the byte order of any machine. */
final class SuReader {
    private static final double MICROSECOND = 1e-6;

    /** The first trace's number is smaller than this. The bits of any speed or density, read as an integer, are larger. */
    private static final int MOST_TRACES = 100_000_000;

    private SuReader() {}

    /** Whether a file of some size begins as an SU file does. */
    static boolean opens(byte[] start, long size) {
        return start.length > TraceHeader.BYTES
                && orders(start)
                        .anyMatch(header -> header.getChar(TraceHeader.NS) > 0
                                && size % (TraceHeader.BYTES + Float.BYTES * header.getChar(TraceHeader.NS)) == 0
                                && header.getInt(TraceHeader.TRACL) >= 0
                                && header.getInt(TraceHeader.TRACL) < MOST_TRACES
                                // Samples of any kind would fill the header's many unused fields.
                                && (header.getLong(TraceHeader.UNUSED) == 0
                                        || header.getChar(TraceHeader.MARK) == TraceHeader.IMMERSA));
    }

    static SeismicFile read(byte[] bytes) {
        List<StoredTrace> traces = orders(bytes)
                .map(SuReader::traces)
                .filter(found -> !found.isEmpty())
                // A count such as 257 reads the same both ways.
                .min(Comparator.comparingLong(SuReader::wildValues))
                .orElseThrow(() -> new BadInputException("its " + bytes.length
                        + " bytes are not whole SU traces, in either byte order. It may be cut short: copy it again."));
        StoredTrace first = traces.get(0);
        int kind = first.signed(TraceHeader.TRID);
        if ((kind >= 110 && kind <= 115) || kind == 201 || kind == 202) {
            throw new BadInputException(
                    "its traces are of kind " + kind + " (trid): " + (kind > 200 ? "packed" : "spectra or complex")
                            + ", which is not supported. Turn them back into real samples first.");
        }
        double d1 = number(first, TraceHeader.D1);
        double d2 = number(first, TraceHeader.D2);
        double f1 = d1 > 0 ? number(first, TraceHeader.F1) : 0;
        double f2 = d2 > 0 ? number(first, TraceHeader.F2) : 0;
        double unit = first.lengthUnit(1);
        Map<Integer, Integer> numbers = new HashMap<>();
        traces.forEach(trace -> numbers.put(trace.at(), numbers.size()));
        boolean hasOffsets =
                traces.stream().anyMatch(trace -> trace.buffer().getInt(trace.at() + TraceHeader.OFFSET) != 0);
        StoredTrace.Positions positions = StoredTrace.positions(
                traces,
                unit,
                trace -> hasOffsets
                        ? trace.scaled(TraceHeader.SX, TraceHeader.SCALCO)
                                + trace.buffer().getInt(trace.at() + TraceHeader.OFFSET)
                        : (f2 + Math.max(0, d2) * numbers.getOrDefault(trace.at(), 0)) / unit,
                trace -> 0);
        return new SeismicFile(
                StoredTrace.values(traces),
                positions.points(),
                traces.stream()
                        .mapToDouble(SuReader::interval)
                        .filter(interval -> interval > 0)
                        .distinct()
                        .limit(2)
                        .boxed()
                        .toList(),
                StoredTrace.headers(traces, positions.points(), unit, SuReader::start),
                d1 > 0 && d2 > 0 ? new Point(d2, d1) : null,
                "SU, " + first.type().describe(first.buffer().order()),
                new Point(
                        f2 != 0 || !positions.fault().isEmpty()
                                ? f2
                                : positions.points().get(0).x(),
                        f1),
                positions.fault());
    }

    /** In seconds. The delay holds whole milliseconds, and f1 the same time more finely. */
    private static double start(StoredTrace trace) {
        double f1 = number(trace, TraceHeader.D1) > 0 ? number(trace, TraceHeader.F1) : 0;
        double delay = trace.signed(TraceHeader.DELRT) * 1e-3;
        return delay == 0 || (f1 != 0 && Math.abs(f1 - delay) < 1e-3) ? f1 : delay;
    }

    /** In seconds. d1 counts where dt is d1 in whole microseconds, or in a rescaled unit, or has overflowed its 16 bits. */
    private static double interval(StoredTrace trace) {
        double d1 = number(trace, TraceHeader.D1);
        double dt = trace.unsigned(TraceHeader.DT) * MICROSECOND;
        boolean agree = dt == 0
                || Math.abs(Math.IEEEremainder(d1 - dt, 65_536 * MICROSECOND)) < MICROSECOND * (1 + d1 / 8)
                || DoubleStream.of(1e-9, 1e-6, 1e-3, 1e3).anyMatch(scale -> Math.abs(dt * scale / d1 - 1) < 1e-6);
        return d1 > 0 && agree ? d1 : dt;
    }

    /** The decimal that a float was most likely made from: 0.016, not 0.016000000759. Zero for stray bits. */
    private static double number(StoredTrace trace, int field) {
        float value = trace.buffer().getFloat(trace.at() + field);
        return Math.abs(value) > 1e-20 && Math.abs(value) < 1e9 ? Double.parseDouble(Float.toString(value)) : 0;
    }

    private static Stream<ByteBuffer> orders(byte[] bytes) {
        return Stream.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)
                .map(order -> ByteBuffer.wrap(bytes).order(order));
    }

    /** None unless they end with the file. */
    private static List<StoredTrace> traces(ByteBuffer buffer) {
        List<StoredTrace> traces = new ArrayList<>();
        long at = 0;
        while (at + TraceHeader.BYTES < buffer.capacity() && buffer.getChar((int) at + TraceHeader.NS) > 0) {
            traces.add(new StoredTrace(
                    buffer, (int) at, 0, buffer.getChar((int) at + TraceHeader.NS), SampleType.FLOAT32));
            at = traces.get(traces.size() - 1).end();
        }
        return at == buffer.capacity() ? traces : List.of();
    }

    private static long wildValues(List<StoredTrace> traces) {
        return traces.stream()
                .limit(100)
                .flatMapToDouble(trace -> Arrays.stream(trace.values()))
                .map(Math::abs)
                .filter(size -> size != 0 && !(size > 1e-25 && size < 1e15))
                .count();
    }
}

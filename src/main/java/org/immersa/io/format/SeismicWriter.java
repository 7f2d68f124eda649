package org.immersa.io.format;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.model.Point;
import org.immersa.model.Units;

/**
 * Writes traces of one length as little-endian SU, or as big-endian SEG-Y of revision 1, in IEEE floats.
 *
 * @param ticks the header's sample interval, in {@code timeUnit}s; 0 where the traces run along z
 * @param timeUnit in seconds: a microsecond, unless the headers are rescaled
 * @param lengthUnit in metres: 1, unless the headers are rescaled
 * @param origin SU's f2 and f1
 * @param step SU's d2 and d1: the true steps across and along the traces
 */
public record SeismicWriter(
        List<Trace> traces, int ticks, double timeUnit, double lengthUnit, Point origin, Point step) {
    /** Revision 1 has signed 16-bit fields for the sample count and interval; SU's are unsigned. */
    public static final int SEGY_MOST = Short.MAX_VALUE;

    public static final int SU_MOST = 65_535;

    private static final int LINES = 40;
    private static final int LINE_TEXT = 76;

    /**
     * One trace and its place.
     *
     * @param gather the number of its shot or snapshot, from 1
     * @param number its place in the gather, from 1
     * @param component empty for a trace along z
     * @param pulseTime when the middle of the pulse left the source, in seconds
     */
    public record Trace(
            int gather,
            int number,
            Point source,
            Point receiver,
            String component,
            double pulseTime,
            Supplier<double[]> samples) {
        /** A column of a snapshot or a grid. */
        public Trace(int gather, int number, Point source, Point receiver, Supplier<double[]> samples) {
            this(gather, number, source, receiver, "", 0, samples);
        }
    }

    /** The largest of SEG-Y's divisors, 1 to 10,000, with which coordinates up to a size fit 32 bits. */
    public static int divisor(double largest) {
        int divisor = 10_000;
        while (divisor > 1 && largest * divisor > Integer.MAX_VALUE) {
            divisor /= 10;
        }
        return divisor;
    }

    public void writeSu(OutputStream out) throws IOException {
        writeTraces(out, true);
    }

    /** The remarks go into the text header, as far as they fit. */
    public void writeSegy(OutputStream out, List<String> remarks) throws IOException {
        ByteBuffer header = ByteBuffer.allocate(SegyHeader.BYTES);
        header.put(textHeader(remarks).getBytes(SegyHeader.EBCDIC))
                .putShort(SegyHeader.TRACES_IN_ENSEMBLE, (short) gatherSize())
                .putShort(SegyHeader.INTERVAL, (short) ticks)
                .putShort(SegyHeader.SAMPLES, (short) traces.get(0).samples.get().length)
                .putShort(SegyHeader.FORMAT, (short) SampleType.FLOAT32.segyCode)
                .putShort(SegyHeader.SORTING, (short) 1)
                .putShort(SegyHeader.MEASUREMENT_SYSTEM, (short) 1)
                .putShort(SegyHeader.REVISION, (short) 0x0100)
                .putShort(SegyHeader.FIXED_LENGTH, (short) 1);
        out.write(header.array());
        writeTraces(out, false);
    }

    private String textHeader(List<String> remarks) {
        List<String> lines = new ArrayList<>(List.of(
                SegyHeader.TIME_UNIT + Units.plain(timeUnit).toUpperCase(Locale.ROOT),
                SegyHeader.LENGTH_UNIT + Units.plain(lengthUnit).toUpperCase(Locale.ROOT),
                "SOURCE X: BYTES 73-76. RECEIVER X: 81-84. SCALAR: 71-72",
                "SOURCE DEPTH: 49-52. RECEIVER ELEVATION, MINUS DEPTH: 41-44. SCALAR: 69-70",
                "TIME OF THE MIDDLE OF THE PULSE, IN SECONDS: IEEE FLOAT IN 237-240"));
        for (String remark : remarks) {
            String plain = remark.replace('µ', 'u').replaceAll("[^ -~]", "?");
            for (int from = 0; from < plain.length(); from += LINE_TEXT) {
                lines.add(plain.substring(from, Math.min(plain.length(), from + LINE_TEXT)));
            }
        }
        return IntStream.rangeClosed(1, LINES)
                .mapToObj(n -> String.format(
                        Locale.ROOT,
                        "C%2d %-76s",
                        n,
                        n == LINES
                                ? "END TEXTUAL HEADER"
                                : n == LINES - 1 ? "SEG Y REV1" : n <= lines.size() ? lines.get(n - 1) : ""))
                .collect(Collectors.joining());
    }

    private int gatherSize() {
        return Math.min(SEGY_MOST, traces.stream().mapToInt(Trace::number).max().orElse(0));
    }

    private void writeTraces(OutputStream out, boolean su) throws IOException {
        int divisor = divisor(traces.stream()
                        .flatMap(trace -> Stream.of(trace.source, trace.receiver))
                        .mapToDouble(point -> Math.max(Math.abs(point.x()), Math.abs(point.z())))
                        .max()
                        .orElse(0)
                / lengthUnit);
        double scale = divisor / lengthUnit;
        int gatherSize = gatherSize();
        for (int k = 0; k < traces.size(); k++) {
            Trace trace = traces.get(k);
            double[] samples = trace.samples.get();
            int code = TraceHeader.COMPONENTS.indexOf(trace.component);
            ByteBuffer buffer = ByteBuffer.allocate(TraceHeader.BYTES + Float.BYTES * samples.length)
                    .order(su ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
            buffer.putInt(TraceHeader.TRACL, k + 1)
                    .putInt(TraceHeader.TRACR, k + 1)
                    .putInt(TraceHeader.FLDR, trace.gather)
                    .putInt(TraceHeader.TRACF, trace.number)
                    .putShort(TraceHeader.TRID, (short) (code < 0 ? 1 : TraceHeader.FIRST_COMPONENT + code))
                    .putInt(TraceHeader.OFFSET, whole((trace.receiver.x() - trace.source.x()) / lengthUnit))
                    .putInt(TraceHeader.GELEV, whole(-trace.receiver.z() * scale))
                    .putInt(TraceHeader.SELEV, su ? whole(-trace.source.z() * scale) : 0)
                    .putInt(TraceHeader.SDEPTH, whole(trace.source.z() * scale))
                    .putShort(TraceHeader.SCALEL, (short) -divisor)
                    .putShort(TraceHeader.SCALCO, (short) -divisor)
                    .putInt(TraceHeader.SX, whole(trace.source.x() * scale))
                    .putInt(TraceHeader.GX, whole(trace.receiver.x() * scale))
                    .putShort(TraceHeader.COUNIT, (short) 1)
                    .putShort(TraceHeader.NS, (short) samples.length)
                    .putShort(TraceHeader.DT, (short) ticks)
                    .putShort(TraceHeader.MARK, (short) TraceHeader.IMMERSA)
                    .putShort(TraceHeader.LENGTH_POWER, (short) Math.round(Math.log10(lengthUnit)))
                    .putFloat(TraceHeader.PULSE_TIME, (float) trace.pulseTime);
            if (su) {
                buffer.putShort(TraceHeader.TRWF, (short) gatherSize)
                        .putFloat(TraceHeader.D1, (float) step.z())
                        .putFloat(TraceHeader.F1, (float) origin.z())
                        .putFloat(TraceHeader.D2, (float) step.x())
                        .putFloat(TraceHeader.F2, (float) origin.x())
                        .putInt(TraceHeader.NTR, traces.size());
            }
            for (int n = 0; n < samples.length; n++) {
                buffer.putFloat(TraceHeader.BYTES + Float.BYTES * n, (float) samples[n]);
            }
            out.write(buffer.array());
        }
    }

    private static int whole(double value) {
        return Math.toIntExact(Math.round(value));
    }
}

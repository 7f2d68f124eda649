package org.immersa.io.format;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.io.Disk;
import org.immersa.model.BadInputException;
import org.immersa.model.Point;
import org.jspecify.annotations.Nullable;

/**
 * The content of an SU or SEG-Y file, in either byte order. Where headers disagree on the number of samples, the
 * file's size decides.
 *
 * @param receivers each trace's position in metres, as its header gives it
 * @param intervals the sample intervals in seconds that the headers claim: none, one, or two that disagree
 * @param start the time of the first sample in seconds
 * @param cell SU's d2 and d1, the spacing of a gridded model in x and z, where they are set
 * @param layout in words, for the user
 */
public record SeismicFile(
        List<double[]> traces,
        List<Point> receivers,
        List<Double> intervals,
        double start,
        @Nullable Point cell,
        String layout) {
    private static final double MICROSECOND = 1e-6;
    private static final double FOOT = 0.3048;

    /** Whether a file's name says that it is SU or SEG-Y. */
    public static boolean isNamed(Path file) {
        return Set.of("su", "sgy", "segy", "seg").contains(Disk.extension(file));
    }

    public static SeismicFile read(Path file) {
        byte[] bytes = Disk.read(file, FileLimits.BINARY_BYTES);
        return Disk.extension(file).equals("su") ? su(bytes) : segy(bytes);
    }

    static SeismicFile su(byte[] bytes) {
        Body body = Stream.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)
                .filter(order -> bytes.length > TraceHeader.BYTES)
                .map(order -> ByteBuffer.wrap(bytes).order(order))
                .map(buffer -> new Body(buffer, 0, buffer.getChar(TraceHeader.NS), SampleType.FLOAT32))
                .filter(candidate -> candidate.fits() && candidate.headersAgree())
                // A count such as 257 reads the same both ways.
                .min(Comparator.comparingLong(Body::wildValues))
                .orElseThrow(
                        () -> new BadInputException(
                                "its " + bytes.length
                                        + " bytes are not whole SU traces of one length, in either byte order. It may be cut short; if it is SEG-Y, name it .sgy."));
        ByteBuffer buffer = body.buffer;
        double d1 = decimal(buffer.getFloat(TraceHeader.D1));
        double d2 = decimal(buffer.getFloat(TraceHeader.D2));
        double dt = buffer.getChar(TraceHeader.DT) * MICROSECOND;
        boolean hasD1 = d1 > 1e-20 && d1 < 1e9;
        // d1 is the finer of the two where dt is d1 in whole microseconds, or in a rescaled unit.
        boolean refined = hasD1
                && (dt == 0
                        || Math.abs(d1 - dt) < MICROSECOND
                        || DoubleStream.of(1e-9, 1e-6, 1e-3, 1e3)
                                .anyMatch(scale -> Math.abs(dt * scale / d1 - 1) < 1e-6));
        return new SeismicFile(
                body.traces(),
                body.receivers(1),
                refined ? List.of(d1) : dt > 0 ? List.of(dt) : List.of(),
                body.start(),
                hasD1 && d2 > 1e-20 && d2 < 1e9 ? new Point(d2, d1) : null,
                "SU, " + body.type.describe(buffer.order()));
    }

    static SeismicFile segy(byte[] bytes) {
        if (bytes.length <= SegyHeader.BYTES + TraceHeader.BYTES) {
            throw new BadInputException("it holds " + bytes.length
                    + " bytes, too few for SEG-Y's headers and a trace. Copy the file again.");
        }
        ByteBuffer buffer = ByteBuffer.wrap(bytes)
                .order(bytes[SegyHeader.FORMAT] == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        int code = buffer.getChar(SegyHeader.FORMAT);
        SampleType type = Stream.of(SampleType.values())
                .filter(known -> known.segyCode == code)
                .findFirst()
                .orElseThrow(
                        () -> new BadInputException(
                                "its sample format is " + code
                                        + ", but must be one of SEG-Y's 1, 2, 3, 5, 6, 8, 9, 10, 11 and 16. If it is an SU file, name it .su."));
        boolean revision2 = bytes[SegyHeader.REVISION] == 2 || bytes[SegyHeader.REVISION + 1] == 2;
        Body body = segyBody(buffer, type, revision2);
        String text = new String(bytes, 0, SegyHeader.TEXT_BYTES, SegyHeader.EBCDIC);
        double unit = stated(text, SegyHeader.TIME_UNIT, MICROSECOND);
        double extended = revision2 ? buffer.getDouble(SegyHeader.EXTENDED_INTERVAL) : 0;
        DoubleStream claims = extended > 0 && extended < 1e12
                ? DoubleStream.of(extended)
                : DoubleStream.of(buffer.getChar(SegyHeader.INTERVAL), buffer.getChar(body.first + TraceHeader.DT));
        return new SeismicFile(
                body.traces(),
                body.receivers(stated(
                        text, SegyHeader.LENGTH_UNIT, buffer.getShort(SegyHeader.MEASUREMENT_SYSTEM) == 2 ? FOOT : 1)),
                claims.filter(ticks -> ticks > 0)
                        .distinct()
                        .mapToObj(ticks -> ticks * unit)
                        .toList(),
                body.start(),
                null,
                "SEG-Y, " + type.describe(buffer.order()));
    }

    private static Body segyBody(ByteBuffer buffer, SampleType type, boolean revision2) {
        int stated = buffer.getChar(SegyHeader.SAMPLES);
        // Files from before revision 1 may hold anything where the count of extended headers now is.
        for (int extras : new int[] {Math.max(0, buffer.getShort(SegyHeader.EXTENDED_HEADERS)), 0}) {
            int first = SegyHeader.BYTES + extras * SegyHeader.TEXT_BYTES;
            if (first + TraceHeader.BYTES < buffer.capacity()) {
                List<Body> fitting = IntStream.of(
                                revision2 ? buffer.getInt(SegyHeader.EXTENDED_SAMPLES) : 0,
                                stated,
                                buffer.getChar(first + TraceHeader.NS))
                        .mapToObj(samples -> new Body(buffer, first, samples, type))
                        .filter(Body::fits)
                        .toList();
                if (!fitting.isEmpty()) {
                    return fitting.stream()
                            .filter(Body::headersAgree)
                            .findFirst()
                            .orElse(fitting.get(0));
                }
            }
        }
        throw new BadInputException("its binary header gives " + stated + " samples a trace and its first trace header "
                + (int) buffer.getChar(SegyHeader.BYTES + TraceHeader.NS) + ", but its " + buffer.capacity()
                + " bytes are whole traces of neither length. It may be cut short: copy it again.");
    }

    private static double stated(String text, String label, double otherwise) {
        Matcher matcher = Pattern.compile(label + "(1(E-?\\d\\d?)?|0\\.0*1) ").matcher(text);
        return matcher.find() ? Double.parseDouble(matcher.group(1)) : otherwise;
    }

    /** The decimal that a float was most likely made from: 0.016, not 0.016000000759. */
    private static double decimal(float value) {
        return Double.parseDouble(Float.toString(value));
    }

    /** One reading of where the traces lie. */
    private record Body(ByteBuffer buffer, int first, int samples, SampleType type) {
        long traceBytes() {
            return TraceHeader.BYTES + (long) samples * type.bytes;
        }

        boolean fits() {
            return samples > 0 && (buffer.capacity() - first) % traceBytes() == 0;
        }

        IntStream headers() {
            return IntStream.range(0, (int) ((buffer.capacity() - first) / traceBytes()))
                    .map(k -> (int) (first + k * traceBytes()));
        }

        boolean headersAgree() {
            return headers()
                    .allMatch(at -> buffer.getChar(at + TraceHeader.NS) == buffer.getChar(first + TraceHeader.NS));
        }

        long wildValues() {
            return headers()
                    .limit(100)
                    .mapToObj(at -> type.read(buffer, at + TraceHeader.BYTES, samples))
                    .flatMapToDouble(Arrays::stream)
                    .map(Math::abs)
                    .filter(size -> size != 0 && !(size > 1e-25 && size < 1e15))
                    .count();
        }

        List<double[]> traces() {
            FileLimits.values((double) headers().count() * samples);
            return headers()
                    .mapToObj(at -> type.read(buffer, at + TraceHeader.BYTES, samples))
                    .toList();
        }

        List<Point> receivers(double unit) {
            return headers()
                    .mapToObj(at -> new Point(
                            unit * scaled(at, TraceHeader.GX, TraceHeader.SCALCO),
                            0 - unit * scaled(at, TraceHeader.GELEV, TraceHeader.SCALEL)))
                    .toList();
        }

        double start() {
            return buffer.getShort(first + TraceHeader.DELRT) * 1e-3;
        }

        private double scaled(int header, int field, int scalarField) {
            int scalar = buffer.getShort(header + scalarField);
            double value = buffer.getInt(header + field);
            return scalar < 0 ? value / -scalar : value * Math.max(1, scalar);
        }
    }
}

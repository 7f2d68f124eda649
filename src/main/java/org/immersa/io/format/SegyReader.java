package org.immersa.io.format;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.model.BadInputException;
import org.immersa.model.Point;

/**
 * Reads SEG-Y of revisions 0 to 2.1, in either byte order:
 *
 * <pre>
 *   [tape label]  text header  binary header  [extended text]...  {trace header  [extensions]...  samples}...  [trailer]...
 *       128           3200          400             3200                240           240                         3200
 * </pre>
 *
 * Real headers often disagree, or hold stray bytes where a later revision put a field. So each way to lay out the traces
 * is tried, the specification's first, and one counts only if its traces end where the file says.
 */
final class SegyReader {
    private static final double MICROSECOND = 1e-6;
    private static final double FOOT = 0.3048;
    private static final double SURVEY_FOOT = 1200.0 / 3937;
    /** By its EPSG code or its name. */
    private static final Pattern AXIS_UNIT =
            Pattern.compile("csaxis1unit(code|name)=((?<survey>9003|ussurveyfoot)|(?<foot>9002|foot)|9001|met)");

    private static final int TAPE_LABEL_BYTES = 128;

    /** How the constant that marks the byte order reads if the bytes are swapped in pairs. */
    private static final int SWAPPED_IN_PAIRS = 0x02010403;

    private static final Set<Integer> SCALARS = Set.of(1, 10, 100, 1000, 10_000);

    private final byte[] bytes;
    private final ByteBuffer buffer;
    private final SampleType type;
    private final boolean revision2;
    /** The bytes of a tape label that were cut off the front. */
    private final int labelBytes;

    private SegyReader(byte[] file) {
        bytes = withoutLabel(file);
        labelBytes = file.length - bytes.length;
        if (bytes.length < SegyHeader.BYTES) {
            throw new BadInputException(
                    "it holds " + bytes.length + " bytes, too few for SEG-Y's headers. Copy the file again.");
        } else if (ByteBuffer.wrap(bytes).getInt(SegyHeader.BYTE_ORDER) == SWAPPED_IN_PAIRS) {
            throw new BadInputException(
                    "its bytes are swapped in pairs, which SEG-Y allows but is not supported. Save it big-endian.");
        }
        buffer = inOrder(bytes);
        int code = buffer.getChar(SegyHeader.FORMAT);
        type = Stream.of(SampleType.values())
                .filter(known -> known.segyCode == code)
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        code == 4
                                ? "its sample format is 4, the obsolete fixed point with gain, which is not supported. Save it in IEEE floats."
                                : "its sample format is " + code
                                        + ", but SEG-Y has only 1 to 12, 15 and 16. Check that it is the right file."));
        // Some little-endian writers swap the revision's two bytes, as if they were one number.
        revision2 = bytes[SegyHeader.REVISION] == 2
                || (bytes[SegyHeader.REVISION + 1] == 2 && bytes[SegyHeader.REVISION] <= 1);
    }

    /** Whether a file begins as SEG-Y does: with a page of text, or of zeros, and then a sample format. */
    static boolean opens(byte[] start) {
        byte[] bytes = withoutLabel(start);
        if (bytes.length < SegyHeader.BYTES) {
            return false;
        }
        int code = inOrder(bytes).getChar(SegyHeader.FORMAT);
        return code >= 1
                && code <= 16
                && SegyHeader.readings(bytes, 0, SegyHeader.TEXT_BYTES)
                        .anyMatch(text -> text.replaceFirst("\\x00+$", "")
                                        .chars()
                                        .filter(c -> c < ' ' || c > '~')
                                        .count()
                                < SegyHeader.TEXT_BYTES / 20);
    }

    static SeismicFile read(byte[] bytes) {
        return new SegyReader(bytes).read();
    }

    private static byte[] withoutLabel(byte[] bytes) {
        return bytes.length > TAPE_LABEL_BYTES
                        && SegyHeader.readings(bytes, 4, 5).anyMatch(text -> text.matches("SY\\d\\.\\d"))
                ? Arrays.copyOfRange(bytes, TAPE_LABEL_BYTES, bytes.length)
                : bytes;
    }

    private static ByteBuffer inOrder(byte[] bytes) {
        return ByteBuffer.wrap(bytes)
                .order(bytes[SegyHeader.FORMAT] == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    }

    private SeismicFile read() {
        List<StoredTrace> traces = traces();
        StoredTrace first = traces.get(0);
        String text = new String(bytes, 0, SegyHeader.TEXT_BYTES, SegyHeader.EBCDIC);
        double unit = stated(text, SegyHeader.TIME_UNIT, MICROSECOND);
        double extended = revision2 ? buffer.getDouble(SegyHeader.EXTENDED_INTERVAL) : 0;
        DoubleStream claims = extended > 0 && extended < 1e12
                ? DoubleStream.of(extended)
                : first.extended(TraceHeader.EXTENDED_DT, 0) > 0
                        ? traces.stream().mapToDouble(trace -> trace.extended(TraceHeader.EXTENDED_DT, 0))
                        : DoubleStream.concat(
                                DoubleStream.of(buffer.getChar(SegyHeader.INTERVAL)),
                                // A header that is wrong about its length cannot be trusted with the interval.
                                traces.stream()
                                        .filter(trace -> trace.at() == first.at()
                                                || trace.unsigned(TraceHeader.NS) == trace.samples())
                                        .mapToDouble(trace -> trace.unsigned(TraceHeader.DT)));
        double metres = stated(text, SegyHeader.LENGTH_UNIT, lengthUnit(first.at()));
        StoredTrace.Positions positions = StoredTrace.positions(
                traces,
                metres,
                trace ->
                        trace.extended(TraceHeader.EXTENDED_CDP_X, trace.scaled(TraceHeader.CDP_X, TraceHeader.SCALCO)),
                trace -> trace.extended(
                        TraceHeader.EXTENDED_CDP_Y, trace.scaled(TraceHeader.CDP_Y, TraceHeader.SCALCO)));

        return new SeismicFile(
                StoredTrace.values(traces),
                positions.points(),
                claims.filter(ticks -> ticks > 0)
                        .distinct()
                        .limit(2)
                        .mapToObj(ticks -> ticks * unit)
                        .toList(),
                StoredTrace.headers(traces, positions.points(), metres, SegyReader::delay),
                null,
                "SEG-Y, " + type.describe(buffer.order()),
                new Point(
                        positions.fault().isEmpty() ? positions.points().get(0).x() : 0, 0),
                positions.fault());
    }

    /** In seconds. Before revision 1 the scalar's bytes were free for any use. */
    private static double delay(StoredTrace trace) {
        int scalar = trace.signed(TraceHeader.TIME_SCALAR);
        return StoredTrace.scaled(
                        (double) trace.signed(TraceHeader.DELRT), SCALARS.contains(Math.abs(scalar)) ? scalar : 1)
                / 1e3;
    }

    /** In metres. The last Location Data stanza overrules the binary header. */
    private double lengthUnit(int firstTrace) {
        String text = stanzas(SegyHeader.BYTES, firstTrace);
        Matcher unit = AXIS_UNIT.matcher(text.substring(Math.max(0, text.lastIndexOf("((seg:locationdata"))));
        double metres = buffer.getShort(SegyHeader.MEASUREMENT_SYSTEM) == 2 ? FOOT : 1;
        return !unit.find()
                ? metres
                : unit.group("survey") != null ? SURVEY_FOOT : unit.group("foot") != null ? FOOT : 1;
    }

    private List<StoredTrace> traces() {
        int stated = revision2 && buffer.getInt(SegyHeader.EXTENDED_SAMPLES) > 0
                ? buffer.getInt(SegyHeader.EXTENDED_SAMPLES)
                : buffer.getChar(SegyHeader.SAMPLES);
        long start = firstTrace();
        if (start == bytes.length) {
            throw new BadInputException("it holds SEG-Y's headers, but no trace. Check that it is the right file.");
        }
        String stanzas = stanzas(SegyHeader.BYTES, Math.min(start, bytes.length));
        if (stanzas.contains("((seg:traceheadermapping") && stanzas.matches("(?s).*headername=seg0000[01].*")) {
            throw new BadInputException(
                    "it moves fields of the standard trace headers by a Trace Header Mapping stanza, which is not supported. Save it with the standard headers.");
        } else if (stanzas.contains("((seg:layout")) {
            throw new BadInputException(
                    "it lays out its trace headers by an XML stanza (SEG:Layout), which is not supported."
                            + " Save it with the standard headers.");
        }
        // Some writers leave the tape label out of the first trace's offset.
        for (long first : new long[] {start, start + labelBytes, SegyHeader.BYTES}) {
            if (first + TraceHeader.BYTES < bytes.length) {
                List<StoredTrace> own = walk((int) first, 0);
                List<List<StoredTrace>> fitting = Stream.concat(
                                IntStream.of(stated, buffer.getChar((int) first + TraceHeader.NS))
                                        .filter(samples -> samples > 0)
                                        .mapToObj(samples -> walk((int) first, samples)),
                                Stream.of(own))
                        .filter(traces -> !traces.isEmpty())
                        .toList();
                if (!fitting.isEmpty()) {
                    // Trace headers that each lead to the next cannot do so by chance.
                    return own.size() > 1 && buffer.getShort(SegyHeader.FIXED_LENGTH) == 0
                            ? own
                            : fitting.stream()
                                    .filter(SegyReader::headersAgree)
                                    .findFirst()
                                    .orElse(fitting.get(0));
                }
            }
        }
        int revision = Byte.toUnsignedInt(bytes[SegyHeader.REVISION]);
        if (revision > 2) {
            throw new BadInputException(
                    "it gives its SEG-Y revision as " + revision
                            + ", but only 0 to 2 are supported, and its traces do not lie as theirs do. Save it as revision 1.");
        }
        throw new BadInputException(
                "its binary header gives " + stated + " samples a trace, but its " + bytes.length
                        + " bytes are not whole traces of that length, nor of the lengths in their own headers. It may be cut short: copy it again.");
    }

    private long firstTrace() {
        long offset = revision2 ? buffer.getLong(SegyHeader.FIRST_TRACE) - labelBytes : 0;
        if (offset >= SegyHeader.BYTES && offset <= bytes.length) {
            return offset;
        } else if (offset + labelBytes >= SegyHeader.BYTES && offset < SegyHeader.BYTES) {
            // The writer has left the tape label out of the count.
            return offset + labelBytes;
        }
        int pages = buffer.getShort(SegyHeader.EXTENDED_HEADERS);
        // A count of -1 stands for as many as come up to the one that says so.
        for (long at = SegyHeader.BYTES;
                pages == -1 && at + SegyHeader.TEXT_BYTES <= bytes.length;
                at += SegyHeader.TEXT_BYTES) {
            if (stanzas(at, at + SegyHeader.TEXT_BYTES).contains("((seg:endtext")) {
                return at + SegyHeader.TEXT_BYTES;
            }
        }
        return SegyHeader.BYTES + (long) Math.max(0, pages) * SegyHeader.TEXT_BYTES;
    }

    /** Some extended text in both codes, without blanks and in lower case, since neither counts in a stanza. */
    private String stanzas(long from, long to) {
        return SegyHeader.readings(bytes, (int) from, (int) (to - from))
                .collect(Collectors.joining())
                .replace(" ", "")
                .toLowerCase(Locale.ROOT);
    }

    /** Traces of one length, or with 0 of the lengths in their own headers. None unless they end where they should. */
    private List<StoredTrace> walk(int first, int samples) {
        int trailers = revision2 ? buffer.getInt(SegyHeader.TRAILERS) : 0;
        long count = revision2 ? buffer.getLong(SegyHeader.TRACES) : 0;
        long end = bytes.length - (long) Math.max(0, trailers) * SegyHeader.TEXT_BYTES;
        int most = mostExtensions();
        List<StoredTrace> traces = new ArrayList<>();
        long at = first;
        while (at + TraceHeader.BYTES * (1L + Math.min(1, most)) < end
                && (trailers >= 0 || !isTrailer(at, count, traces.size()))) {
            StoredTrace trace = new StoredTrace(buffer, (int) at, most, 0, type);
            int length = trace.unsigned(TraceHeader.NS);
            int extensions = most;
            if (trace.hasExtension1()) {
                int longer = buffer.getInt((int) at + TraceHeader.BYTES + TraceHeader.EXTENDED_NS);
                int own = trace.unsigned(TraceHeader.BYTES + TraceHeader.EXTENSIONS);
                length = longer > 0 ? longer : length;
                extensions = own > 0 && own < most ? own : most;
            }
            if (samples == 0 && length == 0) {
                return List.of();
            }
            traces.add(new StoredTrace(buffer, (int) at, extensions, samples > 0 ? samples : length, type));
            at = traces.get(traces.size() - 1).end();
        }
        boolean whole = at == end || (at < end && trailers < 0 && (end - at) % SegyHeader.TEXT_BYTES == 0);
        // What follows the stated number of traces belongs to another data set. Their own headers must bear the length
        // out.
        List<StoredTrace> counted = traces.subList(0, (int) Math.max(0, Math.min(count, traces.size())));
        if (counted.size() == count
                && count > 0
                && counted.get(counted.size() - 1).end() <= end
                && counted.stream().allMatch(trace -> trace.unsigned(TraceHeader.NS) == trace.samples())) {
            return counted;
        }
        return whole ? traces : List.of();
    }

    /** Where the header does not count the trailers, they follow the stated number of traces, or begin with a stanza. */
    private boolean isTrailer(long at, long stated, int found) {
        return stated > 0
                ? found == stated
                : (bytes.length - at) % SegyHeader.TEXT_BYTES == 0
                        && SegyHeader.readings(bytes, (int) at, 2).anyMatch("(("::equals);
    }

    /** Revision 2.0 has four bytes for the count. Revision 2.1 has two, and gives the others to the survey's type. */
    private int mostExtensions() {
        int brief = buffer.getChar(SegyHeader.EXTENSIONS);
        boolean minor =
                bytes[SegyHeader.REVISION] == 2 ? bytes[SegyHeader.REVISION + 1] > 0 : bytes[SegyHeader.REVISION] > 0;
        return !revision2 ? 0 : minor || brief > 0 ? brief : buffer.getInt(SegyHeader.EXTENSIONS) & 0xffff;
    }

    private static boolean headersAgree(List<StoredTrace> traces) {
        return traces.stream()
                .allMatch(
                        trace -> trace.unsigned(TraceHeader.NS) == traces.get(0).unsigned(TraceHeader.NS));
    }

    private static double stated(String text, String label, double otherwise) {
        Matcher matcher = Pattern.compile(label + "(1(E-?\\d\\d?)?|0\\.0*1) ").matcher(text);
        return matcher.find() ? Double.parseDouble(matcher.group(1)) : otherwise;
    }
}

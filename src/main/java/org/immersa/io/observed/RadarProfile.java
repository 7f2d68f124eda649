package org.immersa.io.observed;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.io.file.Disk;
import org.immersa.io.file.TextFiles;
import org.immersa.io.format.FileLimits;
import org.immersa.io.format.SampleType;
import org.immersa.model.BadInputException;
import org.immersa.model.Point;
import org.immersa.model.Units;
import org.immersa.signal.Analytic;
import org.immersa.signal.Misfit;
import org.immersa.signal.Series;

/** Reads the profiles of ground-penetrating radars: GSSI's DZT, and Sensors &amp; Software's DT1 with its HD. Both are little-endian. */
final class RadarProfile {
    private static final double NANOSECOND = 1e-9;
    private static final double LIGHT = 299_792_458;

    // Where the fields lie in a DZT file's header.
    private static final int DZT_HEADER = 1024;
    private static final int DZT_DATA = 2;
    private static final int DZT_SAMPLES = 4;
    private static final int DZT_BITS = 6;
    private static final int DZT_SCANS_PER_METRE = 14;
    private static final int DZT_RANGE = 26;
    private static final int DZT_CHANNELS = 52;
    private static final int DZT_PERMITTIVITY = 54;

    // Where the floats lie in the header before each trace of a DT1 file.
    private static final int DT1_HEADER = 128;
    private static final int DT1_POSITION = 4;
    private static final int DT1_SAMPLES = 8;
    private static final int DT1_BYTES_PER_SAMPLE = 20;
    private static final int DT1_ZEROED = 84;

    private RadarProfile() {}

    static ObservedData readDzt(Path file) {
        ByteBuffer buffer = buffer(file, DZT_HEADER);
        int samples = buffer.getChar(DZT_SAMPLES);
        int bits = buffer.getChar(DZT_BITS);
        int channels = Math.max(1, buffer.getChar(DZT_CHANNELS));
        double range = buffer.getFloat(DZT_RANGE) * NANOSECOND;
        if (samples < 3 || (bits != 8 && bits != 16 && bits != 32) || channels > 4 || !(range > 0)) {
            throw new BadInputException("its header gives " + channels + " channels of " + samples + " samples of "
                    + bits + " bits in " + Units.si(range, "s")
                    + ", but a DZT file has up to 4 channels of 8, 16 or 32 bits. Check that it is the right file.");
        }
        // A small offset counts blocks of the header's size. Otherwise each channel has one such block.
        int first = DZT_HEADER * (buffer.getChar(DZT_DATA) < DZT_HEADER ? buffer.getChar(DZT_DATA) : channels);
        int scanBytes = channels * samples * bits / 8;
        int count = Math.max(0, buffer.capacity() - first) / scanBytes;
        FileLimits.values((double) count * samples);
        SampleType type = bits == 8 ? SampleType.UINT8 : bits == 16 ? SampleType.UINT16 : SampleType.INT32;
        double silence = bits == 32 ? 0 : 1 << (bits - 1);
        double perMetre = buffer.getFloat(DZT_SCANS_PER_METRE);
        List<ObservedTrace> traces = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            double[] values = type.read(buffer, first + k * scanBytes, samples);
            // The first two words of a scan hold its number and the operator's mark.
            Arrays.fill(values, 0, 2, values[2]);
            Arrays.setAll(values, n -> values[n] - silence);
            // A profile that was timed, with no wheel, has no positions.
            Point place = perMetre > 0 ? new Point(k / perMetre, 0) : null;
            traces.add(ObservedTrace.unplaced("", 0, values).placed(k + 1, place, place));
        }
        double permittivity = buffer.getFloat(DZT_PERMITTIVITY);
        List<String> notes = new ArrayList<>(cutShort(buffer.capacity() - first - count * scanBytes, count));
        if (channels > 1) {
            notes.add("it has " + channels + " channels, and the first is taken.");
        }
        return timedByDirectWave(new ObservedData(
                traces,
                range / samples,
                false,
                ObservedData.Layout.LINE,
                permittivity >= 1 ? LIGHT / Math.sqrt(permittivity) : null,
                notes));
    }

    /** {@code file} is the DT1 file or its HD. */
    static ObservedData readDt1(Path file) {
        Map<String, String> header = new HashMap<>();
        TextFiles.read(companion(file, "hd"), FileLimits.TABLE_BYTES)
                .lines()
                .map(line -> line.split("=", 2))
                .filter(parts -> parts.length == 2)
                .forEach(parts -> header.put(parts[0].strip().toUpperCase(Locale.ROOT), parts[1].strip()));
        String mode = header.getOrDefault("SURVEY MODE", "Reflection");
        if (mode.matches("(?i).*(cmp|warr|trans|mog|zop|vrp).*")) {
            throw new BadInputException(
                    "its survey mode is \"" + mode
                            + "\", but only a reflection profile, with the antennas a fixed distance apart, can be read. Export it as SEG-Y, with sx and gx.");
        }
        double unit =
                switch (header.getOrDefault("POSITION UNITS", "m").toLowerCase(Locale.ROOT)) {
                    case "m", "metres", "meters" -> 1;
                    case "ft", "feet" -> 0.3048;
                    case "cm" -> 0.01;
                    case "in", "inches" -> 0.0254;
                    default -> Double.NaN;
                };
        ByteBuffer buffer = buffer(companion(file, "dt1"), DT1_HEADER);
        int samples = (int) buffer.getFloat(DT1_SAMPLES);
        if (samples < 2 || samples != number(header, "NUMBER OF PTS/TRC") || samples > buffer.capacity()) {
            throw new BadInputException("its first trace has " + samples + " samples and its HD file says "
                    + header.get("NUMBER OF PTS/TRC") + ", but they must agree. Check that the two belong together.");
        }
        SampleType type = buffer.getFloat(DT1_BYTES_PER_SAMPLE) == 4 ? SampleType.FLOAT32 : SampleType.INT16;
        int traceBytes = DT1_HEADER + samples * type.bytes();
        int count = buffer.capacity() / traceBytes;
        FileLimits.values((double) count * samples);
        double interval = number(header, "TOTAL TIME WINDOW") * NANOSECOND / samples;
        // Points are counted from 1.
        double start =
                header.containsKey("TIMEZERO AT POINT") ? (1 - number(header, "TIMEZERO AT POINT")) * interval : 0;
        double half = header.containsKey("ANTENNA SEPARATION") ? unit * number(header, "ANTENNA SEPARATION") / 2 : 0;
        List<ObservedTrace> traces = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            int at = k * traceBytes;
            double x = unit * buffer.getFloat(at + DT1_POSITION);
            // A profile that counts seconds or traces has no positions.
            boolean placed = Double.isFinite(x);
            traces.add(new ObservedTrace(
                    k + 1,
                    placed ? new Point(x - half, 0) : null,
                    placed ? new Point(x + half, 0) : null,
                    "",
                    "",
                    start,
                    0,
                    buffer.getFloat(at + DT1_ZEROED) == 1,
                    type.read(buffer, at + DT1_HEADER, samples)));
        }
        return timedByDirectWave(new ObservedData(
                traces,
                interval,
                false,
                ObservedData.Layout.LINE,
                null,
                cutShort(buffer.capacity() % traceBytes, count)));
    }

    /**
     * A radar's clock starts some while before its pulse leaves, and no header says how long. The wave that goes straight
     * from one antenna to the other tells: it is the first strong arrival in the mean of the traces of the least offset.
     */
    static ObservedData timedByDirectWave(ObservedData recording) {
        double offset = recording.traces().stream()
                .mapToDouble(RadarProfile::offset)
                .min()
                .orElseThrow();
        ObservedTrace first = recording.traces().get(0);
        double[] sum = new double[first.samples().length];
        recording.traces().stream()
                .filter(trace -> !trace.dead() && offset(trace) <= 1.001 * offset)
                .forEach(trace -> Series.addTimes(1, trace.samples(), sum));
        double mean = Arrays.stream(sum).average().orElseThrow();
        double[] envelope =
                Analytic.envelope(Arrays.stream(sum).map(value -> value - mean).toArray());
        // An operator's gain can make later echoes stronger than the direct wave.
        double strong = Misfit.peak(envelope) / 2;
        int peak = IntStream.range(0, envelope.length - 1)
                .filter(n -> envelope[n] >= strong && envelope[n + 1] < envelope[n])
                .findFirst()
                .orElse(0);
        double time = first.start() + peak * recording.interval() - offset / LIGHT;
        return recording
                .withEach(trace -> trace.timed(trace.start(), time))
                .noting(List.of("by its direct wave, the middle of the pulse left the antenna at " + Units.si(time, "s")
                        + ". An image counts from there."));
    }

    private static double offset(ObservedTrace trace) {
        return trace.source() == null || trace.receiver() == null
                ? 0
                : trace.source().distance(trace.receiver());
    }

    private static ByteBuffer buffer(Path file, int headerBytes) {
        byte[] bytes = Disk.read(file, FileLimits.BINARY_BYTES);
        if (bytes.length <= headerBytes) {
            throw new BadInputException(
                    "it holds " + bytes.length + " bytes, too few for its header and a trace. Copy the file again.");
        }
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** A radar that is switched off leaves part of a trace. */
    private static List<String> cutShort(int spareBytes, int count) {
        return spareBytes > 0
                ? List.of("it ends within trace " + (count + 1) + ", which is left out. It may be cut short.")
                : List.of();
    }

    private static Path companion(Path file, String extension) {
        return Stream.of(extension.toUpperCase(Locale.ROOT), extension)
                .map(ending -> Disk.extension(file).equals(extension)
                        ? file
                        : file.resolveSibling(Disk.stem(file) + "." + ending))
                .filter(Files::exists)
                .findFirst()
                .orElseThrow(() ->
                        new BadInputException("a profile is a DT1 file of traces and an HD file with their times, but "
                                + Disk.stem(file) + "." + extension.toUpperCase(Locale.ROOT)
                                + " is missing. Put the two in one folder."));
    }

    private static double number(Map<String, String> header, String key) {
        try {
            return Double.parseDouble(header.getOrDefault(key, "").replace(',', '.'));
        } catch (NumberFormatException e) {
            throw new BadInputException(
                    "its HD file gives no number for " + key + ". Use the file as the radar wrote it.", e);
        }
    }
}

package org.immersa.io.observed;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.io.file.Disk;
import org.immersa.io.format.FileKind;
import org.immersa.io.format.Npy;
import org.immersa.io.format.SeismicFile;
import org.immersa.io.format.Table;
import org.immersa.model.Point;
import org.jspecify.annotations.Nullable;

/** The one reader of files of traces, for images, inversions, overlays and wavelets. */
public final class TraceFile {
    /** Of the files that it reads. */
    public static final List<String> EXTENSIONS =
            List.of("csv", "tsv", "txt", "su", "sgy", "segy", "npy", "npz", "mat", "out", "h5", "dzt", "dt1");

    private TraceFile() {}

    /**
     * Messages do not name the file.
     *
     * @param interval in seconds, in place of what the file says; null to take it from the file
     */
    public static ObservedData read(Path file, @Nullable Double interval) {
        ObservedData recording =
                switch (FileKind.of(file)) {
                    case SEGY, SU -> seismic(file, interval);
                    case NPY, NPZ ->
                        Acquisition.readArray(file).orElseGet(() -> NumberTraces.of(Npy.read(file), interval));
                    case MAT -> MatCapture.read(file);
                    case HDF5 -> GprMaxOutput.read(file);
                    case DZT -> RadarProfile.readDzt(file);
                    case DT1 -> RadarProfile.readDt1(file);
                    case TABLE, ESRI, UNKNOWN ->
                        Acquisition.readTables(file).orElseGet(() -> NumberTraces.of(Table.read(file), interval));
                };
        return interval == null ? recording : recording.withTimesScaled(interval / recording.interval());
    }

    private static ObservedData seismic(Path path, @Nullable Double given) {
        SeismicFile file = SeismicFile.read(path);
        double interval = ObservedData.settled(given, file.intervals());
        // Headers that count another unit than the microsecond count the delay in a thousand of those.
        double delayScale = file.intervals().isEmpty()
                ? 1
                : ObservedData.powerOfThousand(interval / file.intervals().get(0));
        // Immersa and fdelmodc write one file for each component, and name it so.
        String named = Disk.stem(path).matches(".*_r(p|v[xyz]|t[xz][xz]|t[xy][yz]|ey|h[xz]|q[xz]|pf|signal)")
                ? Disk.stem(path).replaceFirst(".*_r", "")
                : "";
        boolean placed = file.positionFault().isEmpty();
        boolean hasDepths = file.headers().stream().anyMatch(header -> header.pulseTime() != null)
                || Stream.concat(
                                file.receivers().stream(),
                                file.headers().stream().flatMap(header -> Stream.ofNullable(header.source())))
                        .anyMatch(point -> point.z() != 0);
        List<ObservedTrace> traces = IntStream.range(0, file.traces().size())
                .mapToObj(k -> {
                    SeismicFile.Header header = file.headers().get(k);
                    Point source = header.source();
                    return new ObservedTrace(
                            header.shot(),
                            placed && source != null ? withDepth(source, hasDepths) : null,
                            placed ? withDepth(file.receivers().get(k), hasDepths) : null,
                            "",
                            header.component().isEmpty() ? named : header.component(),
                            header.start() * delayScale,
                            header.pulseTime() == null ? 0 : header.pulseTime(),
                            header.dead(),
                            file.traces().get(k));
                })
                .toList();
        return new ObservedData(traces, interval, given == null, ObservedData.Layout.SURVEY, null, List.of());
    }

    private static Point withDepth(Point point, boolean known) {
        return known ? point : new Point(point.x(), Double.NaN);
    }
}

package org.immersa.io.format;

import java.nio.file.Path;
import java.util.List;
import org.immersa.io.file.Disk;
import org.immersa.model.Point;
import org.jspecify.annotations.Nullable;

/**
 * The content of an SU or SEG-Y file, in either byte order. Where headers disagree on the number of samples, the
 * file's size decides.
 *
 * @param traces they may differ in length
 * @param receivers each trace's position in metres, as its header gives it
 * @param intervals the sample intervals in seconds that the headers claim: none, one, or two that disagree
 * @param headers what else each trace's header says
 * @param cell SU's d2 and d1, the spacing of a gridded model in x and z, where they are set
 * @param layout in words, for the user
 * @param origin of a gridded model: where its first value lies, in metres
 * @param positionFault why {@code receivers} cannot be trusted, with the cure; empty if they can
 */
public record SeismicFile(
        List<double[]> traces,
        List<Point> receivers,
        List<Double> intervals,
        List<Header> headers,
        @Nullable Point cell,
        String layout,
        Point origin,
        String positionFault) {

    /**
     * What one trace's header tells, beside its receiver.
     *
     * @param shot the number of its field record
     * @param source in metres; null if the headers give none
     * @param component such as "vz"; empty if the header does not tell
     * @param dead whether it is marked as dead, or as no trace of a receiver
     * @param start the time of the first sample, in seconds
     * @param pulseTime when the middle of the pulse left the source, in seconds; null unless Immersa wrote the file
     */
    public record Header(
            int shot,
            @Nullable Point source,
            String component,
            boolean dead,
            double start,
            @Nullable Double pulseTime) {}

    /** Its content tells the two formats apart, or else its name. */
    public static SeismicFile read(Path file) {
        FileKind kind = FileKind.of(file);
        byte[] bytes = Disk.read(file, FileLimits.BINARY_BYTES);
        return kind == FileKind.SU ? SuReader.read(bytes) : SegyReader.read(bytes);
    }
}

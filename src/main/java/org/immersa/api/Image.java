package org.immersa.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.immersa.imaging.Pixels;
import org.immersa.io.imaging.ImageFiles;
import org.immersa.io.results.OutputFolder;
import org.immersa.model.Point;

/** An image of what scattered the waves, with its indications. */
public final class Image {
    /** An indication: its place in metres, and its level in dB against the strongest. */
    public record Peak(double x, double z, double db) {}

    private final ImageFiles files;

    Image(ImageFiles files) {
        this.files = files;
    }

    /** {@return the indications, strongest first} */
    public List<Peak> peaks() {
        return files.image().indications().stream()
                .map(peak ->
                        new Peak(files.own(peak.at()).x(), files.own(peak.at()).z(), peak.db()))
                .toList();
    }

    /** {@return the amplitude of each pixel, by row and column} */
    public double[][] amplitudes() {
        return files.rows().toArray(double[][]::new);
    }

    /** {@return the x of each column of pixels, in metres} */
    public double[] x() {
        Pixels pixels = files.image().pixels();
        return IntStream.range(0, pixels.columns())
                .mapToDouble(k -> files.own(new Point(pixels.x(k), 0)).x())
                .toArray();
    }

    /** {@return the z of each row of pixels, in metres} */
    public double[] z() {
        Pixels pixels = files.image().pixels();
        return IntStream.range(0, pixels.rows())
                .mapToDouble(k -> files.own(new Point(0, pixels.z(k))).z())
                .toArray();
    }

    /** {@return a sentence for each reason to doubt it} */
    public List<String> warnings() {
        return files.warnings();
    }

    /** Writes the files of {@code immersa image} into a folder. */
    public void save(String folder) throws IOException {
        try (OutputFolder output = ImageFiles.open(Path.of(folder), List.of())) {
            files.write(output);
        }
    }

    /** A line for JShell to show. */
    @Override
    public String toString() {
        return files.image().method() + ", " + peaks().size() + " indications"
                + (warnings().isEmpty() ? "" : ", with warnings");
    }
}

package org.immersa.inversion;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.immersa.compute.AtomicFile;

/** An unfinished inversion's iterations, on disk. The file is a cache: one that cannot be read counts as none. */
final class Checkpoint {
    /** Part of every file's key. It is the release that first wrote such files, and stays, so that later ones find those files. */
    static final String SALT = "1.5.1";

    private static final int FORMAT = 2;

    /** {@code stage} is the one to go on with. An image also keeps its {@code cost} and {@code gradient}; the gradient is empty for a fit, and in format 1. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    record Entry(int stage, String label, double misfit, double[] unknowns, double cost, double[] gradient) {}

    private final Path file;

    Checkpoint(Path cache, String key) {
        file = cache.resolve("inversion-" + key + ".checkpoint");
    }

    List<Entry> read(int unknowns) {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            List<Entry> entries = new ArrayList<>();
            int format = in.readInt();
            for (int left = format >= 1 && format <= FORMAT && in.readInt() == unknowns ? in.readInt() : 0;
                    left > 0;
                    left--) {
                entries.add(new Entry(
                        in.readInt(),
                        in.readUTF(),
                        in.readDouble(),
                        numbers(in, unknowns),
                        format > 1 ? in.readDouble() : 0,
                        numbers(in, format > 1 && in.readBoolean() ? unknowns : 0)));
            }
            return entries;
        } catch (IOException e) {
            return List.of();
        }
    }

    private static double[] numbers(DataInputStream in, int count) throws IOException {
        double[] numbers = new double[count];
        for (int k = 0; k < count; k++) {
            numbers[k] = in.readDouble();
        }
        return numbers;
    }

    void write(List<Entry> entries) throws IOException {
        Files.createDirectories(file.resolveSibling(""));
        AtomicFile.write(file, stream -> {
            DataOutputStream out = new DataOutputStream(stream);
            out.writeInt(FORMAT);
            out.writeInt(entries.get(0).unknowns.length);
            out.writeInt(entries.size());
            for (Entry entry : entries) {
                out.writeInt(entry.stage);
                out.writeUTF(entry.label);
                out.writeDouble(entry.misfit);
                for (double value : entry.unknowns) {
                    out.writeDouble(value);
                }
                out.writeDouble(entry.cost);
                out.writeBoolean(entry.gradient.length > 0);
                for (double value : entry.gradient) {
                    out.writeDouble(value);
                }
            }
        });
    }

    void delete() {
        file.toFile().delete();
    }
}

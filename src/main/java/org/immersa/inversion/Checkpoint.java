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
    /** Part of every file's key. It is the release that first wrote this format, and stays, so that later ones find those files. */
    static final String SALT = "1.5.1";

    private static final int FORMAT = 1;

    /** {@code stage} is the one to go on with. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    record Entry(int stage, String label, double misfit, double[] unknowns) {}

    private final Path file;

    Checkpoint(Path cache, String key) {
        file = cache.resolve("inversion-" + key + ".checkpoint");
    }

    List<Entry> read(int unknowns) {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            List<Entry> entries = new ArrayList<>();
            for (int left = in.readInt() == FORMAT && in.readInt() == unknowns ? in.readInt() : 0; left > 0; left--) {
                Entry entry = new Entry(in.readInt(), in.readUTF(), in.readDouble(), new double[unknowns]);
                for (int k = 0; k < unknowns; k++) {
                    entry.unknowns[k] = in.readDouble();
                }
                entries.add(entry);
            }
            return entries;
        } catch (IOException e) {
            return List.of();
        }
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
            }
        });
    }

    void delete() {
        file.toFile().delete();
    }
}

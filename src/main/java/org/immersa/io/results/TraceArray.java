package org.immersa.io.results;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32C;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.io.format.Npy;
import org.immersa.model.Model;
import org.immersa.model.Output;
import org.immersa.model.Shots;
import org.immersa.signal.Decimation;
import org.immersa.signal.Traces;
import org.immersa.study.job.Shard;
import org.immersa.study.run.Outputs;
import org.jspecify.annotations.Nullable;

/**
 * The layout of a sweep's traces on the disk: float32, by variant, shot, receiver, component and sample. Each run has
 * its own place, so runs are written in any order, and none stays in memory.
 *
 * <p>Writes by several machines to one file are not safe on a shared disk. So a shard puts its runs one after the other
 * into a file of its own, with no header, and the merge copies them.
 *
 * @param interval in seconds. A variant with another sampling is resampled to it
 */
public record TraceArray(int shots, int receivers, int components, int samples, double interval) {
    static final String SHARD_ENDING = ".traces";

    private static final int HEADER_BYTES = Npy.header(List.of(0, 0, 0, 0, 0), true).length;

    /** With the sampling of a valid model's own runs. */
    public static TraceArray of(Model model) {
        Discretisation discretisation = Discretisation.of(model);
        int rows = (int) discretisation.lastStep(model.time().duration()) + 1;
        Double interval = Output.of(model).interval();
        return new TraceArray(
                Shots.count(model),
                Shots.at(model, 0).stations().size(),
                Outputs.columns(model).size(),
                interval == null ? rows : Decimation.samples(rows, discretisation.step(), interval),
                interval == null ? discretisation.step() : interval);
    }

    public List<Integer> shape(int variants) {
        return List.of(variants, shots, receivers, components, samples);
    }

    /** The length of the file for so many variants. */
    long length(int variants) {
        return position(variants * shots, null);
    }

    private int runBytes() {
        return Math.toIntExact((long) receivers * components * samples * Float.BYTES);
    }

    private long position(int run, @Nullable Shard shard) {
        return shard == null ? HEADER_BYTES + (long) run * runBytes() : (long) (run / shard.count()) * runBytes();
    }

    /** One run as the file holds it. With null it is all NaN, as for a variant that has failed. */
    public byte[] bytes(@Nullable Traces traces) {
        Traces sampled = traces == null ? null : traces.resampled(interval, samples);
        ByteBuffer buffer = ByteBuffer.allocate(runBytes()).order(ByteOrder.LITTLE_ENDIAN);
        for (int receiver = 0; receiver < receivers; receiver++) {
            for (int component = 0; component < components; component++) {
                for (int n = 0; n < samples; n++) {
                    buffer.putFloat(sampled == null ? Float.NaN : (float) sampled.value(receiver, component, n));
                }
            }
        }
        return buffer.array();
    }

    /** Here and below, the shard is the one whose file it is, or null for the array itself. */
    void write(Path file, int run, @Nullable Shard shard, byte[] bytes) throws IOException {
        try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
            out.seek(position(run, shard));
            out.write(bytes);
        }
    }

    /** Empty if the file does not reach so far. */
    byte[] read(Path file, int run, @Nullable Shard shard) throws IOException {
        if (!Files.isRegularFile(file) || Files.size(file) < position(run, shard) + runBytes()) {
            return new byte[0];
        }
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            byte[] bytes = new byte[runBytes()];
            in.seek(position(run, shard));
            in.readFully(bytes);
            return bytes;
        }
    }

    /** Makes the array show its first so many variants. NumPy passes over whatever follows them. */
    void show(Path file, int variants) throws IOException {
        try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
            out.write(Npy.header(shape(variants), true));
        }
    }

    static String checksum(byte[] bytes) {
        CRC32C sum = new CRC32C();
        sum.update(bytes);
        return Long.toHexString(sum.getValue());
    }
}

package org.immersa.immersion.store;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.immersa.compute.RealArray;

/**
 * An array of reals on the disk, for tables that are written by rows and read by columns and may not fit in memory.
 * Threads may share it. The system removes the file when it is closed, or when the process is killed.
 */
public final class ScratchFile implements AutoCloseable {
    private final FileChannel channel;
    private final boolean single;

    ScratchFile(Path file, boolean single) {
        this.single = single;
        try {
            channel = FileChannel.open(
                    file,
                    StandardOpenOption.CREATE_NEW,
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes the rows one after another, from an index on. */
    public void write(long index, double[][] rows) {
        try {
            long at = index * RealArray.bytes(single);
            ByteBuffer bytes = buffer(rows[0].length);
            float[] floats = new float[single ? rows[0].length : 0];
            for (double[] row : rows) {
                bytes.clear();
                if (single) {
                    for (int k = 0; k < row.length; k++) {
                        floats[k] = (float) row[k];
                    }
                    bytes.asFloatBuffer().put(floats);
                } else {
                    bytes.asDoubleBuffer().put(row);
                }
                while (bytes.hasRemaining()) {
                    at += channel.write(bytes, at);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads {@code count} rows of a length. The first starts at {@code index}, and each next one a stride later. */
    public double[][] read(long index, long stride, int count, int length) {
        double[][] rows = new double[count][length];
        ByteBuffer bytes = buffer(length);
        float[] floats = new float[single ? length : 0];
        try {
            for (int row = 0; row < count; row++) {
                long at = (index + row * stride) * RealArray.bytes(single);
                for (bytes.clear(); bytes.hasRemaining(); ) {
                    if (channel.read(bytes, at + bytes.position()) < 0) {
                        throw new EOFException("A scratch file of the library was cut short");
                    }
                }
                bytes.flip();
                double[] values = rows[row];
                if (single) {
                    bytes.asFloatBuffer().get(floats);
                    for (int k = 0; k < length; k++) {
                        values[k] = floats[k];
                    }
                } else {
                    bytes.asDoubleBuffer().get(values);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return rows;
    }

    private ByteBuffer buffer(int length) {
        return ByteBuffer.allocate(length * RealArray.bytes(single)).order(ByteOrder.nativeOrder());
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

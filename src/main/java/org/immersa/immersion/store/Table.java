package org.immersa.immersion.store;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Rows of numbers, to be stored. Each row is stored with a scale factor that follows its largest value, so any
 * amplitude fits.
 *
 * @param width the bytes for each value: 1, 2, 4 or 8. A value is right to 4e-3 of its row's largest in one byte, and to 1.5e-5 in two
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
public record Table(double[][] rows, int width) {
    private static final int HEADER_BYTES = 3 * Integer.BYTES;

    /** In full double precision. */
    public static Table exact(double[]... rows) {
        return new Table(rows, Double.BYTES);
    }

    long bytes() {
        return HEADER_BYTES + rows.length * (Double.BYTES + (long) columns() * width);
    }

    private int columns() {
        return rows.length == 0 ? 0 : rows[0].length;
    }

    /** Writes the rows, the columns and the width as 32-bit integers, and then each row's scale and its values. */
    void writeTo(ByteBuffer bytes) {
        bytes.putInt(rows.length).putInt(columns()).putInt(width);
        for (double[] row : rows) {
            double scale = scale(row);
            bytes.putDouble(scale);
            for (double value : row) {
                switch (width) {
                    case Byte.BYTES -> bytes.put((byte) Math.rint(value / scale));
                    case Short.BYTES -> bytes.putShort((short) Math.rint(value / scale));
                    case Float.BYTES -> bytes.putFloat((float) (value / scale));
                    default -> bytes.putDouble(value);
                }
            }
        }
    }

    static Table readFrom(ByteBuffer bytes) {
        double[][] rows = new double[bytes.getInt()][bytes.getInt()];
        int width = bytes.getInt();
        for (double[] row : rows) {
            double scale = bytes.getDouble();
            int at = bytes.position();
            switch (width) {
                case Byte.BYTES -> Arrays.setAll(row, k -> scale * bytes.get(at + k));
                case Short.BYTES -> {
                    for (int k = 0; k < row.length; k++) {
                        row[k] = scale * bytes.getShort(at + Short.BYTES * k);
                    }
                }
                case Float.BYTES -> Arrays.setAll(row, k -> scale * bytes.getFloat(at + Float.BYTES * k));
                default -> bytes.asDoubleBuffer().get(row);
            }
            bytes.position(at + width * row.length);
        }
        return new Table(rows, width);
    }

    /** The values as they will read back. */
    public double[][] rounded() {
        ByteBuffer bytes = ByteBuffer.allocate(Math.toIntExact(bytes()));
        writeTo(bytes);
        return readFrom(bytes.flip()).rows;
    }

    private double scale(double[] row) {
        double largest = 0;
        for (double value : row) {
            double size = Math.abs(value);
            if (size > largest) {
                largest = size;
            }
        }
        if (width == Double.BYTES || largest < 1e-290) {
            return 1;
        }
        return width == Float.BYTES
                ? Math.scalb(1.0, Math.getExponent(largest))
                : largest / (width == Short.BYTES ? Short.MAX_VALUE : Byte.MAX_VALUE);
    }
}

package org.immersa.io.format;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.immersa.model.Schema;

/** How one number is stored in a binary file. */
public enum SampleType {
    FLOAT32(4, 5, "f4"),
    FLOAT64(8, 6, "f8"),
    IBM32(4, 1, ""),
    INT8(1, 8, "i1"),
    INT16(2, 3, "i2"),
    INT32(4, 2, "i4"),
    INT64(8, 9, "i8"),
    UINT8(1, 16, "u1"),
    UINT16(2, 11, "u2"),
    UINT32(4, 10, "u4"),
    UINT64(8, 12, "u8"),
    INT24(3, 7, ""),
    UINT24(3, 15, "");

    final int bytes;
    final int segyCode;
    final String numpyCode;

    SampleType(int bytes, int segyCode, String numpyCode) {
        this.bytes = bytes;
        this.segyCode = segyCode;
        this.numpyCode = numpyCode;
    }

    public int bytes() {
        return bytes;
    }

    double read(ByteBuffer buffer, int at) {
        return switch (this) {
            case FLOAT32 -> buffer.getFloat(at);
            case FLOAT64 -> buffer.getDouble(at);
            case IBM32 -> ibm(buffer.getInt(at));
            case INT8 -> buffer.get(at);
            case INT16 -> buffer.getShort(at);
            case INT32 -> buffer.getInt(at);
            case INT64 -> (double) buffer.getLong(at);
            case UINT8 -> Byte.toUnsignedInt(buffer.get(at));
            case UINT16 -> buffer.getChar(at);
            case UINT32 -> (double) Integer.toUnsignedLong(buffer.getInt(at));
            case UINT64 -> (double) buffer.getLong(at) + (buffer.getLong(at) < 0 ? 0x1p64 : 0);
            case INT24 -> threeBytes(buffer, at) << 8 >> 8;
            case UINT24 -> threeBytes(buffer, at);
        };
    }

    private static int threeBytes(ByteBuffer buffer, int at) {
        boolean big = buffer.order().equals(ByteOrder.BIG_ENDIAN);
        return Byte.toUnsignedInt(buffer.get(big ? at : at + 2)) << 16 | buffer.getChar(big ? at + 1 : at);
    }

    public double[] read(ByteBuffer buffer, int at, int count) {
        double[] values = new double[count];
        Arrays.setAll(values, k -> read(buffer, at + k * bytes));
        return values;
    }

    /** As "big-endian float32". */
    String describe(ByteOrder order) {
        return (order.equals(ByteOrder.BIG_ENDIAN) ? "big" : "little") + "-endian " + Schema.choiceName(this);
    }

    /** A sign, a power of 16 that is offset by 64, and a 24-bit fraction. */
    private static double ibm(int bits) {
        double size = Math.scalb((double) (bits & 0xffffff), 4 * ((bits >>> 24 & 0x7f) - 64) - 24);
        return bits < 0 ? -size : size;
    }
}

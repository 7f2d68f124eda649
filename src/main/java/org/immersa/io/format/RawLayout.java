package org.immersa.io.format;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.model.BadInputException;
import org.immersa.model.Schema;

/**
 * How to read a file of bare numbers, which itself says nothing about them.
 *
 * @param length the count of values along the axis that changes fastest
 */
public record RawLayout(SampleType type, ByteOrder order, int length) {
    private static final int SAMPLED_PAIRS = 4000;

    /** The reading that gives the smoothest picture of plausible material values. A guess, to be shown to the user. */
    public static RawLayout guess(byte[] bytes) {
        RawLayout coding = Stream.of(SampleType.FLOAT32, SampleType.FLOAT64, SampleType.INT16)
                .flatMap(type -> Stream.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)
                        .map(order -> new RawLayout(type, order, 1)))
                .filter(layout -> bytes.length % layout.type.bytes == 0)
                .min(Comparator.comparingDouble(layout -> layout.roughness(bytes)))
                .orElse(new RawLayout(SampleType.UINT8, ByteOrder.LITTLE_ENDIAN, 1));
        return lengths(coding.count(bytes)).stream()
                .filter(length -> length >= 9 && coding.count(bytes) / length >= 9)
                .map(length -> new RawLayout(coding.type, coding.order, length))
                .min(Comparator.comparingDouble(layout -> layout.roughness(bytes)))
                .orElse(coding);
    }

    /** The byte order in which values of a type are the more plausible. */
    public static ByteOrder likelyOrder(byte[] bytes, SampleType type) {
        return new RawLayout(type, ByteOrder.BIG_ENDIAN, 1).roughness(bytes)
                        < new RawLayout(type, ByteOrder.LITTLE_ENDIAN, 1).roughness(bytes)
                ? ByteOrder.BIG_ENDIAN
                : ByteOrder.LITTLE_ENDIAN;
    }

    public int count(byte[] bytes) {
        return bytes.length / type.bytes;
    }

    /** Every length that divides a count of values into whole lines, in rising order. */
    public static List<Integer> lengths(int count) {
        return IntStream.rangeClosed(1, (int) Math.sqrt(count))
                .filter(n -> count % n == 0)
                .flatMap(n -> IntStream.of(n, count / n))
                .distinct()
                .sorted()
                .boxed()
                .toList();
    }

    /** The lines along the fastest axis. */
    public List<double[]> read(byte[] bytes) {
        if (length < 1 || bytes.length == 0 || bytes.length % ((long) length * type.bytes) != 0) {
            throw new BadInputException("its " + bytes.length + " bytes are not whole lines of " + length + " "
                    + Schema.choiceName(type) + " values. Check the size and the number type.");
        }
        ByteBuffer buffer = ByteBuffer.wrap(bytes).order(order);
        return IntStream.range(0, FileLimits.values(count(bytes)) / length)
                .mapToObj(line -> type.read(buffer, line * length * type.bytes, length))
                .toList();
    }

    public String describe() {
        return "raw " + type.describe(order);
    }

    /** The mean relative step between values one line apart; a pair that no material has counts as 1. */
    private double roughness(byte[] bytes) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes).order(order);
        int pairs = count(bytes) - length;
        return new SplittableRandom(1)
                .ints(pairs > 0 ? SAMPLED_PAIRS : 0, 0, Math.max(1, pairs))
                .mapToDouble(k -> {
                    double a = type.read(buffer, k * type.bytes);
                    double b = type.read(buffer, (k + length) * type.bytes);
                    return !isPlausible(a) || !isPlausible(b) ? 1 : a == b ? 0 : Math.abs(a - b) / (a + b);
                })
                .average()
                .orElse(1);
    }

    private static boolean isPlausible(double value) {
        return value == 0 || (value > 1e-3 && value < 1e6);
    }
}

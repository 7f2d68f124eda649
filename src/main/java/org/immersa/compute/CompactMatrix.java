package org.immersa.compute;

import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A complex matrix with each entry in one 32-bit word: the real part in the upper half and the imaginary part in the
 * lower, in units of a 32,000th of the largest in the row. Like a {@link PackedMatrix}, it is cut into panels of outputs.
 */
final class CompactMatrix implements ComplexProduct {
    private static final int PANEL_VECTORS = 2;
    private static final double LARGEST_STEP = 32_000;
    private static final int HALF = 1 << Short.SIZE;
    /** Matrices share arrays of about this size, which the collector does not copy and which waste little of its regions. */
    private static final long ARRAY_BYTES = 32 << 20;

    private static final Map<Boolean, Loop> LOOPS = new ConcurrentHashMap<>();

    /** Sums a panel over all inputs, which stand in {@code work} as pairs, and stores the real sums and then the imaginary ones. */
    interface Loop {
        void run(Object words, int panelAt, int inputs, Object work, int inputsAt, int sumsAt);
    }

    private final Loop loop = WarmUp.once(LOOPS, true, unused -> warm());
    private final int width = PANEL_VECTORS * Vectors.lanes(true);
    private final int inputs;
    private final int outputs;
    private final int[] words;
    private final int start;
    private final double[] units;

    private CompactMatrix(int inputs, int outputs, int[] words, int start) {
        this.inputs = inputs;
        this.outputs = outputs;
        this.words = words;
        this.start = start;
        units = new double[inputs];
    }

    static ComplexProduct[] many(int count, int inputs, int outputs) {
        int width = PANEL_VECTORS * Vectors.lanes(true);
        int length = Math.multiplyExact(inputs, (outputs + width - 1) / width * width);
        int sharing = (int) Math.max(1, ARRAY_BYTES / Integer.BYTES / Math.max(1, length));
        int lineStart = RealArray.lineStart(true);
        ComplexProduct[] matrices = new ComplexProduct[count];
        for (int first = 0; first < count; first += sharing) {
            int here = Math.min(sharing, count - first);
            int[] words = new int[lineStart + here * length];
            for (int k = 0; k < here; k++) {
                matrices[first + k] = new CompactMatrix(inputs, outputs, words, lineStart + k * length);
            }
        }
        return matrices;
    }

    @Override
    public void setRow(int input, double[] values) {
        double largest = Double.MIN_NORMAL * LARGEST_STEP;
        for (double value : values) {
            largest = Math.abs(value) > largest ? Math.abs(value) : largest;
        }
        double steps = LARGEST_STEP / largest;
        units[input] = largest / LARGEST_STEP / HALF;
        for (int first = 0; first < outputs; first += width) {
            int at = start + first * inputs + input * width - first;
            for (int k = first; k < Math.min(outputs, first + width); k++) {
                int low = (int) Math.rint(steps * values[outputs + k]);
                // The real part is read as the whole word, so it allows for the low half.
                words[at + k] = (int) Math.rint(steps * values[k] - (double) low / HALF) * HALF + low;
            }
        }
    }

    @Override
    public double[] multiply(double[] real, double[] imaginary) {
        float[] work = new float[2 * inputs + 2 * width];
        for (int k = 0; k < inputs; k++) {
            work[2 * k] = (float) (units[k] * real[k]);
            work[2 * k + 1] = (float) (units[k] * imaginary[k]);
        }
        double[] product = new double[2 * outputs];
        for (int first = 0; first < outputs; first += width) {
            loop.run(words, start + first * inputs, inputs, work, 0, 2 * inputs);
            for (int k = 0; k < Math.min(width, outputs - first); k++) {
                product[first + k] = work[2 * inputs + k];
                product[outputs + first + k] = work[2 * inputs + width + k];
            }
        }
        return product;
    }

    @Override
    public double[] multiplyTransposed(double[] real, double[] imaginary) {
        double[] product = new double[2 * inputs];
        for (int first = 0; first < outputs; first += width) {
            int last = Math.min(outputs, first + width);
            for (int input = 0; input < inputs; input++) {
                int at = start + first * inputs + input * width - first;
                double a = 0;
                double b = 0;
                for (int k = first; k < last; k++) {
                    double high = words[at + k];
                    double low = words[at + k] << Short.SIZE;
                    a += high * real[k] - low * imaginary[k];
                    b += high * imaginary[k] + low * real[k];
                }
                product[input] += units[input] * a;
                product[inputs + input] += units[input] * b;
            }
        }
        return product;
    }

    private static Loop warm() {
        int[] words = new int[16 * Vectors.lanes(true)];
        float[] work = new float[words.length];
        return WarmUp.fastest(
                        List.<Supplier<Loop>>of(CompactMatrix::compile),
                        loop -> count -> loop.run(words, 0, count, work, 0, 0))
                .get(0);
    }

    private static Loop compile() {
        int lanes = Vectors.lanes(true);
        var code = new VectorCode<>(MethodHandles.lookup(), Loop.class, true);
        var panel = code.wordCursor(0, 1);
        var inputs = code.cursor(3, 4);
        var result = code.cursor(3, 5);
        var sums = IntStream.range(0, 2 * PANEL_VECTORS)
                .mapToObj(k -> code.let(code.constant(0)))
                .toList();
        code.repeat(2, () -> {
            var row = panel.stepping(PANEL_VECTORS * lanes);
            var input = inputs.stepping(2);
            var a = code.let(input.broadcast(0));
            var b = code.let(input.broadcast(1));
            for (int v = 0; v < PANEL_VECTORS; v++) {
                var real = code.let(row.word(v * lanes, 0));
                var imaginary = code.let(row.word(v * lanes, Short.SIZE));
                code.assign(sums.get(v), real.times(a).minus(imaginary.times(b)).plus(sums.get(v)));
                var other = sums.get(PANEL_VECTORS + v);
                code.assign(other, real.times(b).plus(imaginary.times(a)).plus(other));
            }
        });
        for (int k = 0; k < sums.size(); k++) {
            result.store(k * lanes, sums.get(k));
        }
        return code.compile();
    }
}

package org.immersa.spectral;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.immersa.compute.VectorCode;

/**
 * The derivative along x of two real fields at once, as the real and imaginary parts of one transform.
 *
 * <p>A library transforms one row at a time. Here each butterfly takes whole columns, so every lane of a vector works
 * and nothing is transposed. The spectrum stays in scrambled order, where the inverse transform expects it.
 */
final class FourierDerivative {
    private final Memory memory;
    private final FourierAxis axis;
    private final int stride;

    /** Where the real and the imaginary field start. */
    record Pair(int real, int imaginary) {}

    private record Complex(VectorCode<Loop>.Value re, VectorCode<Loop>.Value im) {
        Complex plus(Complex other) {
            return new Complex(re.plus(other.re), im.plus(other.im));
        }

        Complex minus(Complex other) {
            return new Complex(re.minus(other.re), im.minus(other.im));
        }

        Complex plusITimes(Complex other) {
            return new Complex(re.minus(other.im), im.plus(other.re));
        }

        Complex minusITimes(Complex other) {
            return new Complex(re.plus(other.im), im.minus(other.re));
        }

        Complex times(VectorCode<Loop>.Value factor) {
            return new Complex(re.times(factor), im.times(factor));
        }

        Complex stored(VectorCode<Loop> code) {
            return new Complex(code.let(re), code.let(im));
        }
    }

    FourierDerivative(Memory memory, FourierAxis axis, int stride) {
        this.memory = memory;
        this.axis = axis;
        this.stride = stride;
    }

    /** The least number of columns from {@code least} up that the transform takes. */
    static int size(int least) {
        int size = (least + ColumnMatrix.COLUMNS - 1) / ColumnMatrix.COLUMNS * ColumnMatrix.COLUMNS;
        while (!isSmooth(size)) {
            size += ColumnMatrix.COLUMNS;
        }
        return size;
    }

    private static boolean isSmooth(int length) {
        return length == 1 || (length % radix(length) == 0 && isSmooth(length / radix(length)));
    }

    private static int radix(int length) {
        return length % 4 == 0 ? 4 : length % 2 == 0 ? 2 : length % 3 == 0 ? 3 : 5;
    }

    Program of(Pair fields, Pair derivatives) {
        Program program = new Program();
        addBlock(program, fields, derivatives, 0, axis.count(), 0);
        return program;
    }

    /** There and back for the columns that hold the wavenumbers {@code base} plus multiples of count / length. */
    private void addBlock(Program program, Pair from, Pair to, int first, int length, int base) {
        int count = axis.count();
        int radix = radix(length);
        int part = length / radix;
        Loop loop = butterfly(memory.single, radix);
        int passes = stride / memory.lanes;
        int forward = memory.constant(turns(radix, -(double) part * base / count));
        for (int j = 0; j < part; j++) {
            program.add(loop, passes, operands(from, to, first + j, part, radix, false, forward));
        }
        for (int leg = 0; part > 1 && leg < radix; leg++) {
            addBlock(program, to, to, first + leg * part, part, base + leg * (count / length));
        }
        for (int j = 0; j < part; j++) {
            int factors = memory.constant(part > 1 ? turns(radix, (double) j / length) : slopes(radix, base));
            program.add(loop, passes, operands(to, to, first + j, part, radix, true, factors));
        }
    }

    /** The first powers of the complex number that makes a fraction of a turn. */
    private static double[] turns(int radix, double fraction) {
        double[] factors = new double[2 * radix];
        for (int leg = 0; leg < radix; leg++) {
            factors[2 * leg] = StrictMath.cos(2 * Math.PI * fraction * leg);
            factors[2 * leg + 1] = StrictMath.sin(2 * Math.PI * fraction * leg);
        }
        return factors;
    }

    /** i k, with the inverse transform's scale. The Nyquist wavenumber has no sign, so it gets no slope. */
    private double[] slopes(int radix, int base) {
        int count = axis.count();
        double[] factors = new double[2 * radix];
        for (int leg = 0; leg < radix; leg++) {
            int bin = base + leg * (count / radix);
            int signed = 2 * bin == count ? 0 : 2 * bin < count ? bin : bin - count;
            factors[2 * leg + 1] = 2 * Math.PI * signed / (count * axis.spacing()) / count;
        }
        return factors;
    }

    /** An inverse butterfly is a forward one with its outputs in reverse order. */
    private int[] operands(Pair from, Pair to, int column, int part, int radix, boolean inverse, int factors) {
        int[] operands = new int[4 * radix + 1];
        for (int leg = 0; leg < radix; leg++) {
            int input = (column + leg * part) * stride;
            int output = (column + (inverse ? (radix - leg) % radix : leg) * part) * stride;
            operands[4 * leg] = from.real + input;
            operands[4 * leg + 1] = from.imaginary + input;
            operands[4 * leg + 2] = to.real + output;
            operands[4 * leg + 3] = to.imaginary + output;
        }
        operands[4 * radix] = factors;
        return operands;
    }

    /** Multiplies each leg by its factor, then transforms the legs. */
    private static Loop butterfly(boolean single, int radix) {
        return LoopCode.loop(
                "butterfly " + radix,
                single,
                body -> body.repeat(() -> {
                    var code = body.code;
                    var factors = body.fixed(4 * radix);
                    List<Complex> legs = new ArrayList<>();
                    for (int leg = 0; leg < radix; leg++) {
                        Complex x = new Complex(
                                        body.moving(4 * leg).load(0),
                                        body.moving(4 * leg + 1).load(0))
                                .stored(code);
                        Complex factor =
                                new Complex(factors.broadcast(2 * leg), factors.broadcast(2 * leg + 1)).stored(code);
                        legs.add(x.times(factor.re)
                                .plusITimes(x.times(factor.im))
                                .stored(code));
                    }
                    List<Complex> outputs = radix % 2 == 0 ? even(code, legs) : odd(code, legs);
                    for (int leg = 0; leg < radix; leg++) {
                        body.moving(4 * leg + 2).store(0, outputs.get(leg).re);
                        body.moving(4 * leg + 3).store(0, outputs.get(leg).im);
                    }
                }));
    }

    private static List<Complex> even(VectorCode<Loop> code, List<Complex> x) {
        if (x.size() == 2) {
            return List.of(x.get(0).plus(x.get(1)), x.get(0).minus(x.get(1)));
        }
        Complex a = x.get(0).plus(x.get(2)).stored(code);
        Complex b = x.get(0).minus(x.get(2)).stored(code);
        Complex c = x.get(1).plus(x.get(3)).stored(code);
        Complex d = x.get(1).minus(x.get(3)).stored(code);
        return List.of(a.plus(c), b.minusITimes(d), a.minus(c), b.plusITimes(d));
    }

    /** Opposite legs share their cosines, and have opposite sines. */
    private static List<Complex> odd(VectorCode<Loop> code, List<Complex> x) {
        int radix = x.size();
        List<Complex> sums = new ArrayList<>();
        List<Complex> differences = new ArrayList<>();
        for (int leg = 1; 2 * leg < radix; leg++) {
            sums.add(x.get(leg).plus(x.get(radix - leg)).stored(code));
            differences.add(x.get(leg).minus(x.get(radix - leg)).stored(code));
        }
        List<Complex> outputs = new ArrayList<>(x);
        outputs.set(0, sums.stream().reduce(x.get(0), Complex::plus));
        for (int p = 1; 2 * p < radix; p++) {
            double angle = 2 * Math.PI * p / radix;
            Complex cosines = IntStream.range(0, sums.size())
                    .mapToObj(k -> sums.get(k).times(code.constant(StrictMath.cos(angle * (k + 1)))))
                    .reduce(x.get(0), Complex::plus)
                    .stored(code);
            Complex sines = IntStream.range(0, sums.size())
                    .mapToObj(k -> differences.get(k).times(code.constant(StrictMath.sin(angle * (k + 1)))))
                    .reduce(Complex::plus)
                    .orElseThrow()
                    .stored(code);
            outputs.set(p, cosines.minusITimes(sines));
            outputs.set(radix - p, cosines.plusITimes(sines));
        }
        return outputs;
    }
}

package org.immersa.signal;

import static org.immersa.signal.SymmetricMatrices.COUNT;
import static org.immersa.signal.SymmetricMatrices.ROWS;
import static org.immersa.signal.SymmetricMatrices.SLOT;

import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.immersa.compute.RealArray;
import org.immersa.compute.VectorCode;
import org.immersa.compute.WarmUp;

/** Writes and compiles each kind of {@link SymmetricLoop}. */
final class SymmetricLoops {
    // The arguments of SymmetricLoop.run.
    private static final int ENTRIES = 0;
    private static final int ENTRIES_AT = 1;
    private static final int ROW_PITCH = 2;
    private static final int COLUMNS = 3;
    private static final int WORK = 4;
    private static final int COLUMNS_AT = 5;
    private static final int ROWS_AT = 6;
    private static final int UNITS = 7;
    private static final int UNITS_AT = 8;

    private static final int PRODUCT = 2 * COUNT;

    private record Kind(boolean single, boolean compact) {}

    private static final Map<Kind, SymmetricLoop> COMPILED = new ConcurrentHashMap<>();

    private final VectorCode<SymmetricLoop> code;
    private final boolean compact;

    private record Complex(VectorCode<SymmetricLoop>.Value re, VectorCode<SymmetricLoop>.Value im) {
        static Complex at(VectorCode<SymmetricLoop>.Cursor cursor, int offset) {
            return new Complex(cursor.load(offset), cursor.load(offset + COUNT));
        }

        Complex plus(Complex other) {
            return new Complex(re.plus(other.re), im.plus(other.im));
        }

        Complex times(Complex other) {
            return new Complex(
                    re.times(other.re).minus(im.times(other.im)),
                    re.times(other.im).plus(im.times(other.re)));
        }

        void store(VectorCode<SymmetricLoop>.Cursor cursor, int offset) {
            cursor.store(offset, re);
            cursor.store(offset + COUNT, im);
        }
    }

    private SymmetricLoops(Kind kind) {
        code = new VectorCode<>(MethodHandles.lookup(), SymmetricLoop.class, kind.single);
        compact = kind.compact;
    }

    static SymmetricLoop of(boolean single, boolean compact) {
        return WarmUp.once(COMPILED, new Kind(single, compact), SymmetricLoops::warm);
    }

    private static SymmetricLoop warm(Kind kind) {
        Object zeros = new RealArray(kind.single, 4 * SLOT).raw();
        Object entries = kind.compact ? new int[4 * SLOT] : zeros;
        return WarmUp.fastest(
                        List.<Supplier<SymmetricLoop>>of(() -> new SymmetricLoops(kind).compile()),
                        loop -> count -> loop.run(entries, 0, 0, count, zeros, 0, 0, zeros, 0))
                .get(0);
    }

    private SymmetricLoop compile() {
        var first = compact ? code.wordCursor(ENTRIES, ENTRIES_AT) : code.cursor(ENTRIES, ENTRIES_AT);
        var entries = IntStream.range(0, ROWS)
                .mapToObj(row -> first.beyond(row, ROW_PITCH))
                .toList();
        var columns = code.cursor(WORK, COLUMNS_AT);
        var rows = code.cursor(WORK, ROWS_AT);
        var zero = new Complex(code.constant(0), code.constant(0));
        List<Complex> factors = new ArrayList<>();
        List<Complex> sums = new ArrayList<>();
        for (int row = 0; row < ROWS; row++) {
            factors.add(let(inUnits(Complex.at(rows, row * SLOT), row)));
            sums.add(let(zero));
            zero.store(rows, row * SLOT + PRODUCT);
        }
        code.repeat(COLUMNS, () -> {
            var column = columns.stepping(SLOT);

            Complex value = let(Complex.at(column, 0));
            Complex product = Complex.at(column, PRODUCT);
            for (int row = 0; row < ROWS; row++) {
                var at = entries.get(row).stepping(SymmetricMatrices.entryLength(compact));
                Complex entry = let(compact ? new Complex(at.word(0, 0), at.word(0, Short.SIZE)) : Complex.at(at, 0));
                Complex sum = sums.get(row);
                Complex next = sum.plus(entry.times(value));
                code.assign(sum.re, next.re);
                code.assign(sum.im, next.im);
                product = let(product.plus(entry.times(factors.get(row))));
            }
            product.store(column, PRODUCT);
        });
        for (int row = 0; row < ROWS; row++) {
            Complex.at(rows, row * SLOT + PRODUCT)
                    .plus(inUnits(sums.get(row), row))
                    .store(rows, row * SLOT + PRODUCT);
        }
        return code.compile();
    }

    private Complex inUnits(Complex value, int row) {
        if (!compact) {
            return value;
        }
        var unit = code.cursor(UNITS, UNITS_AT).load(row * COUNT);
        return new Complex(value.re.times(unit), value.im.times(unit));
    }

    private Complex let(Complex value) {
        return new Complex(code.let(value.re), code.let(value.im));
    }
}

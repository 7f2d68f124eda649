package org.immersa.hybrid;

import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.immersa.compute.VectorCode;
import org.immersa.compute.Vectors;
import org.immersa.compute.WarmUp;

/**
 * Writes a {@link BandSum}: in vectors of frequencies, the terms that {@link Harmonic} adds at one frequency.
 *
 * <p>A band starts with the square of the wavenumber. A knot in it holds g and r g', a node its displacement and normal
 * slope, and a line force its strength. Each is a real vector and then an imaginary one.
 */
final class BandSumWriter {
    static final int LANES = Vectors.lanes(true);

    /** For each emitter: its first knot, and then its line force or the three nodes of its segment. */
    static final int PLACES = 4;

    /** The knots that a cubic passes through. */
    static final int KNOTS = 4;

    // An emitter's factors: the knots' weights, then these. Those of a gradient are pairs, for x and z.
    static final int POLE_GRADIENT = 4;
    static final int SHAPES = 6;
    static final int POLE = 9;
    static final int DIPOLE = 10;
    static final int DIPOLE_GRADIENT = 11;
    static final int BEND_GRADIENT = 13;
    static final int FACTORS = 15;

    static final BandSum OF_FORCES = warmed(false);
    static final BandSum OF_WALLS = warmed(true);

    private final VectorCode<BandSum> code = new VectorCode<>(MethodHandles.lookup(), BandSum.class, true);
    private final VectorCode<BandSum>.Cursor band = code.cursor(0, 1);
    private final VectorCode<BandSum>.Cursor allFactors = code.cursor(4, 1);
    private final VectorCode<BandSum>.Cursor result = code.cursor(4, 5);
    private final List<VectorCode<BandSum>.Value> sums = IntStream.range(0, 2 * Motion.PARTS)
            .mapToObj(k -> code.let(result.load(k * LANES)))
            .toList();

    private record Pair(VectorCode<BandSum>.Value re, VectorCode<BandSum>.Value im) {}

    private BandSum compile(boolean walls) {
        code.repeat(3, () -> {
            var factors = allFactors.stepping(FACTORS);
            var knots = band.lookUp(2, PLACES, 0);
            Pair green = blend(KNOTS, factors, 0, (knot, part) -> knots.load((4 * knot + part) * LANES));
            Pair slope = blend(KNOTS, factors, 0, (knot, part) -> knots.load((4 * knot + 2 + part) * LANES));
            var nodes = IntStream.range(1, walls ? PLACES : 2)
                    .mapToObj(k -> band.lookUp(2, PLACES, k))
                    .toList();
            Pair pole = walls
                    ? blend(3, factors, SHAPES, (node, part) -> nodes.get(node).load((2 + part) * LANES))
                    : pairAt(nodes.get(0));
            add(0, product(pole, green), factors, POLE);
            addGradient(product(pole, slope), factors, POLE_GRADIENT);
            if (walls) {
                Pair dipole = blend(
                        3, factors, SHAPES, (node, part) -> nodes.get(node).load(part * LANES));
                Pair radiated = product(dipole, slope);
                add(0, radiated, factors, DIPOLE);
                addGradient(radiated, factors, DIPOLE_GRADIENT);
                addGradient(product(product(dipole, green), pairAt(band)), factors, BEND_GRADIENT);
            }
        });
        for (int k = 0; k < sums.size(); k++) {
            result.store(k * LANES, sums.get(k));
        }
        return code.compile();
    }

    private static BandSum warmed(boolean walls) {
        float[] zeros = new float[16 * FACTORS + 4 * KNOTS * LANES];
        int[] places = new int[16 * PLACES];
        return WarmUp.<BandSum>fastest(
                        List.of(() -> new BandSumWriter().compile(walls)),
                        sum -> count -> sum.add(zeros, 0, places, count, zeros, 0))
                .get(0);
    }

    private Pair pairAt(VectorCode<BandSum>.Cursor cursor) {
        return new Pair(code.let(cursor.load(0)), code.let(cursor.load(LANES)));
    }

    /** A weighted sum of terms, which are given by their number and by 0 or 1 for the real or imaginary part. */
    private Pair blend(
            int count,
            VectorCode<BandSum>.Cursor factors,
            int firstWeight,
            BiFunction<Integer, Integer, VectorCode<BandSum>.Value> terms) {
        var weights = IntStream.range(0, count)
                .mapToObj(k -> code.let(factors.broadcast(firstWeight + k)))
                .toList();
        IntFunction<VectorCode<BandSum>.Value> sum = part -> code.let(IntStream.range(0, count)
                .mapToObj(k -> terms.apply(k, part).times(weights.get(k)))
                .reduce((a, b) -> a.plus(b))
                .orElseThrow());
        return new Pair(sum.apply(0), sum.apply(1));
    }

    private Pair product(Pair a, Pair b) {
        return new Pair(
                code.let(a.re.times(b.re).minus(a.im.times(b.im))),
                code.let(a.re.times(b.im).plus(a.im.times(b.re))));
    }

    private void addGradient(Pair term, VectorCode<BandSum>.Cursor factors, int first) {
        add(1, term, factors, first);
        add(2, term, factors, first + 1);
    }

    private void add(int part, Pair term, VectorCode<BandSum>.Cursor factors, int factor) {
        var weight = code.let(factors.broadcast(factor));
        code.assign(sums.get(2 * part), sums.get(2 * part).plus(term.re.times(weight)));
        code.assign(sums.get(2 * part + 1), sums.get(2 * part + 1).plus(term.im.times(weight)));
    }
}

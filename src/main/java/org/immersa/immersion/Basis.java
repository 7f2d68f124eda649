package org.immersa.immersion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.immersa.compute.PackedMatrix;

/**
 * Orthonormal vectors that span some snapshots, the most important first.
 *
 * @param tails entry r is the norm of what the first r vectors leave of the snapshots
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
record Basis(double[][] vectors, double[] tails) {
    private static final int BATCH = 16;

    /** By a randomised SVD: just enough vectors to leave at most {@code tail}. The result is the same every time. */
    static Basis of(double[][] snapshots, int length, double tail, Runnable checkpoint) {
        double total = Arrays.stream(snapshots).mapToDouble(Series::squaredNorm).sum();
        PackedMatrix combine = PackedMatrix.ofRows(false, snapshots, length);
        PackedMatrix project = PackedMatrix.ofColumns(false, snapshots, length);
        SplittableRandom random = new SplittableRandom(1);
        List<double[]> range = new ArrayList<>();
        List<double[]> coefficients = new ArrayList<>();
        double left = total;
        // Random combinations find a few more directions than the best basis needs; the SVD then sorts them.
        while (left > tail * tail / 4 && range.size() < Math.min(length, snapshots.length)) {
            checkpoint.run();
            double[][] mixes = Stream.generate(
                            () -> random.doubles(snapshots.length, -1, 1).toArray())
                    .limit(BATCH)
                    .toArray(double[][]::new);
            double[][] fresh = orthonormalised(combine.multiply(mixes), range);
            if (fresh.length == 0) {
                break;
            }
            range.addAll(List.of(fresh));
            for (double[] row : project.multiply(fresh)) {
                coefficients.add(row);
                left -= Series.squaredNorm(row);
            }
        }
        return range.isEmpty()
                ? new Basis(new double[0][], new double[] {Math.sqrt(total)})
                : sorted(
                        range.toArray(double[][]::new),
                        coefficients.toArray(double[][]::new),
                        Math.max(0, left),
                        tail,
                        checkpoint);
    }

    /** The least rank that leaves at most {@code tail}, or all there is. */
    int rank(double tail) {
        return IntStream.range(0, tails.length)
                .filter(rank -> tails[rank] <= tail)
                .findFirst()
                .orElse(vectors.length);
    }

    /** What is left of the vectors after their parts along an orthonormal set are taken out. */
    static double[][] remainders(double[][] vectors, double[][] orthonormal, int length) {
        double[][] along = PackedMatrix.ofRows(false, orthonormal, length)
                .multiply(PackedMatrix.ofColumns(false, orthonormal, length).multiply(vectors));
        for (int k = 0; k < vectors.length; k++) {
            for (int n = 0; n < length; n++) {
                along[k][n] = vectors[k][n] - along[k][n];
            }
        }
        return along;
    }

    /** Gram-Schmidt, twice over, against the known vectors and each other. Dependent candidates are dropped. */
    private static double[][] orthonormalised(double[][] candidates, List<double[]> known) {
        List<double[]> all = new ArrayList<>(known);
        for (double[] candidate : candidates) {
            double before = Series.squaredNorm(candidate);
            for (int pass = 0; pass < 2; pass++) {
                for (double[] other : all) {
                    Series.addTimes(-dot(candidate, other), other, candidate);
                }
            }
            double after = Series.squaredNorm(candidate);
            if (after > 1e-24 * before) {
                all.add(Arrays.stream(candidate)
                        .map(value -> value / Math.sqrt(after))
                        .toArray());
            }
        }
        return all.subList(known.size(), all.size()).toArray(double[][]::new);
    }

    private static double dot(double[] a, double[] b) {
        double even = 0;
        double odd = a.length % 2 == 1 ? a[a.length - 1] * b[a.length - 1] : 0;
        for (int n = 0; n + 1 < a.length; n += 2) {
            even += a[n] * b[n];
            odd += a[n + 1] * b[n + 1];
        }
        return even + odd;
    }

    private static Basis sorted(
            double[][] range, double[][] coefficients, double missed, double tail, Runnable checkpoint) {
        int size = range.length;
        DMatrixRMaj gram = new DMatrixRMaj(PackedMatrix.ofColumns(false, coefficients, coefficients[0].length)
                .multiply(coefficients));
        checkpoint.run();
        var svd = DecompositionFactory_DDRM.svd(size, size, false, true, true);
        if (!svd.decompose(gram)) {
            throw new ArithmeticException("The SVD of the snapshots did not converge");
        }
        checkpoint.run();
        double[] energies = svd.getSingularValues();
        DMatrixRMaj rotation = svd.getV(null, true);
        int[] order = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -energies[k]))
                .mapToInt(k -> k)
                .toArray();
        double[] tails = new double[size + 1];
        double sum = missed;
        for (int rank = size; rank >= 0; rank--) {
            tails[rank] = Math.sqrt(sum);
            sum += rank > 0 ? energies[order[rank - 1]] : 0;
        }
        int kept = new Basis(range, tails).rank(tail);
        double[][] mixes = IntStream.range(0, kept)
                .mapToObj(k -> Arrays.copyOfRange(rotation.data, order[k] * size, (order[k] + 1) * size))
                .toArray(double[][]::new);
        return new Basis(
                PackedMatrix.ofRows(false, range, range[0].length).multiply(mixes), Arrays.copyOf(tails, kept + 1));
    }
}

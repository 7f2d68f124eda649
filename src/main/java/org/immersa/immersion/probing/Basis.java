package org.immersa.immersion.probing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.immersa.compute.PackedMatrix;
import org.immersa.compute.Parallel;
import org.immersa.signal.Series;

/**
 * Orthonormal vectors that span some snapshots, the most important first.
 *
 * @param residuals entry r is the norm of what the first r vectors leave of the snapshots
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
public record Basis(double[][] vectors, double[] residuals) {
    private static final int BATCH = 32;

    /** By a randomised SVD: just enough vectors to leave at most {@code residual}. The result is the same every time. */
    public static Basis of(double[][] snapshots, int length, double residual, int threads, Runnable checkpoint) {
        double total = Arrays.stream(snapshots).mapToDouble(Series::squaredNorm).sum();
        PackedMatrix combine = PackedMatrix.ofRows(false, snapshots, length);
        PackedMatrix project = PackedMatrix.ofColumns(false, snapshots, length);
        List<Block> blocks = new ArrayList<>();
        SplittableRandom random = new SplittableRandom(1);
        List<double[]> range = new ArrayList<>();
        List<double[]> coefficients = new ArrayList<>();
        double left = total;
        // Random combinations find a few more directions than the best basis needs; the SVD then sorts them.
        while (left > residual * residual / 4 && range.size() < Math.min(length, snapshots.length)) {
            checkpoint.run();
            double[][] mixes = Stream.generate(
                            () -> random.doubles(snapshots.length, -1, 1).toArray())
                    .limit(BATCH)
                    .toArray(double[][]::new);
            double[][] fresh = orthonormalised(product(combine, mixes, threads), blocks, threads);
            if (fresh.length == 0) {
                break;
            }
            range.addAll(List.of(fresh));
            blocks.add(new Block(fresh, length));
            for (double[] row : product(project, fresh, threads)) {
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
                        residual,
                        checkpoint);
    }

    /** The least rank that leaves at most {@code residual}, or all there is. */
    int rank(double residual) {
        return IntStream.range(0, residuals.length)
                .filter(rank -> residuals[rank] <= residual)
                .findFirst()
                .orElse(vectors.length);
    }

    /** Some orthonormal vectors, packed for products. */
    private record Block(PackedMatrix project, PackedMatrix expand) {
        Block(double[][] vectors, int length) {
            this(PackedMatrix.ofColumns(false, vectors, length), PackedMatrix.ofRows(false, vectors, length));
        }

        void takeOutOf(double[][] others) {
            double[][] along = expand.multiply(project.multiply(others));
            for (int k = 0; k < others.length; k++) {
                Series.addTimes(-1, along[k], others[k]);
            }
        }
    }

    private static double[][] product(PackedMatrix matrix, double[][] vectors, int threads) {
        double[][] products = vectors.clone();
        inShares(products, threads, matrix::multiply);
        return products;
    }

    /** Replaces the vectors by what some work makes of them, with a share for each thread. */
    private static void inShares(double[][] vectors, int threads, UnaryOperator<double[][]> work) {
        int shares = Math.min(threads, vectors.length);
        Parallel.forEach(shares, shares, share -> {
            int from = vectors.length * share / shares;
            double[][] done = work.apply(Arrays.copyOfRange(vectors, from, vectors.length * (share + 1) / shares));
            System.arraycopy(done, 0, vectors, from, done.length);
        });
    }

    /** Gram-Schmidt, twice over, against the known vectors and each other. Dependent candidates are dropped. */
    private static double[][] orthonormalised(double[][] candidates, List<Block> known, int threads) {
        double[][] vectors = candidates;
        for (int pass = 0; pass < 2; pass++) {
            double[] before =
                    Arrays.stream(vectors).mapToDouble(Series::squaredNorm).toArray();
            inShares(vectors, threads, share -> {
                known.forEach(block -> block.takeOutOf(share));
                return share;
            });
            List<double[]> kept = new ArrayList<>();
            for (int k = 0; k < vectors.length; k++) {
                double[] vector = vectors[k];
                kept.forEach(other -> Series.addTimes(-dot(vector, other), other, vector));
                double after = Series.squaredNorm(vector);
                if (after > 1e-24 * before[k]) {
                    Series.scale(1 / Math.sqrt(after), vector);
                    kept.add(vector);
                }
            }
            vectors = kept.toArray(double[][]::new);
        }
        return vectors;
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
            double[][] range, double[][] coefficients, double missed, double residual, Runnable checkpoint) {
        int size = range.length;
        DMatrixRMaj gram = new DMatrixRMaj(PackedMatrix.ofColumns(false, coefficients, coefficients[0].length)
                .multiply(coefficients));
        checkpoint.run();
        var eigen = DecompositionFactory_DDRM.eig(size, true, true);
        if (!eigen.decompose(gram)) {
            throw new ArithmeticException("The SVD of the snapshots did not converge");
        }
        checkpoint.run();
        double[] energies = IntStream.range(0, size)
                .mapToDouble(k -> Math.max(0, eigen.getEigenvalue(k).real))
                .toArray();
        int[] order = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -energies[k]))
                .mapToInt(k -> k)
                .toArray();
        double[] residuals = new double[size + 1];
        double sum = missed;
        for (int rank = size; rank >= 0; rank--) {
            residuals[rank] = Math.sqrt(sum);
            sum += rank > 0 ? energies[order[rank - 1]] : 0;
        }
        int kept = new Basis(range, residuals).rank(residual);
        double[][] mixes = IntStream.range(0, kept)
                .mapToObj(k -> Objects.requireNonNull(eigen.getEigenVector(order[k])).data)
                .toArray(double[][]::new);
        return new Basis(
                PackedMatrix.ofRows(false, range, range[0].length).multiply(mixes), Arrays.copyOf(residuals, kept + 1));
    }
}

package org.immersa.immersion;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.immersa.compute.Monitor;
import org.immersa.compute.PackedMatrix;
import org.immersa.fd.Node;
import org.immersa.signal.PartitionedKernel;

/** One job's access to the core of a compressed library: it reads the parts that the shelf has, and computes those that it lacks. */
final class EchoParts {
    /** Random patterns on the ring from whose echoes the basis is found. */
    static final int PROBES = 16;

    private static final int MOST_SNAPSHOTS = 3000;
    /** Where less than this share of the direct wave returns, errors are measured against that share instead. */
    private static final double FAINT_ECHO = 0.02;

    private static final String WHOLE_COLUMN = "echo-";
    private static final String HALF_COLUMN = "half-echo-";

    private final EchoRing ring;
    private final String columnPrefix;
    private final Shelf shelf;
    private final int lags;
    private final int threads;
    private final Monitor monitor;
    private final Supplier<Responses> whole;
    private final Supplier<Responses> local;
    /** Its tails are relative to the probes' echoes. */
    private final Basis basis;

    private final Supplier<PackedMatrix> project;

    /** {@code leastTail} sets how many basis vectors are kept in reserve. */
    EchoParts(
            EchoRing ring,
            Shelf shelf,
            int lags,
            double leastTail,
            Supplier<Responses> whole,
            int threads,
            Monitor monitor) {
        this.ring = ring;
        this.shelf = shelf;
        columnPrefix = ring.early ? WHOLE_COLUMN : HALF_COLUMN;
        this.lags = lags;
        this.threads = threads;
        this.monitor = monitor;
        this.whole = whole;
        local = Lazy.of(
                () -> new Responses(ring.layout.discretisation(), ring.background, ring.layout.patches(), monitor));
        double[][] table = shelf.get("basis", ring.single(), () -> computeBasis(leastTail));
        int rank = table.length - 1;
        basis = new Basis(
                Arrays.copyOf(table, rank),
                DoubleStream.concat(DoubleStream.of(1), Arrays.stream(table[rank], 0, rank))
                        .toArray());
        project = Lazy.of(() -> PackedMatrix.ofColumns(ring.single(), basis.vectors(), ring.size()));
    }

    /** The least rank that leaves at most this share of the probes' echoes. */
    int rank(double tail) {
        return Math.max(1, basis.rank(tail));
    }

    double[][] vectors(int rank) {
        return Arrays.copyOf(basis.vectors(), rank);
    }

    /** Progress counts towards the likely rank, so that it runs on from one attempt to the next. */
    void buildColumns(int rank, int likelyRank, IntPredicate chosen) {
        int[] missing = IntStream.range(0, rank)
                .filter(chosen)
                .filter(k -> !shelf.has(columnName(k)))
                .toArray();
        if (rank > likelyRank) {
            monitor.forEach("Refining library", missing.length, threads, k -> column(missing[k]));
            return;
        }
        double total = (double) IntStream.range(0, likelyRank).filter(chosen).count();
        AtomicLong done = new AtomicLong(IntStream.range(0, rank).filter(chosen).count() - missing.length);
        monitor.quiet().forEach("", missing.length, threads, k -> {
            column(missing[k]);
            monitor.progress("Building library", (double) done.incrementAndGet() / total);
        });
    }

    /** Entry n is the kernel's norm over the lags before n, as a share of its whole norm. */
    double[] arrivals(int rank) {
        double[][] energies = new double[rank][lags];
        monitor.quiet().forEach("", rank, threads, input -> {
            double[][] column = column(input);
            for (int output = 0; output <= input; output++) {
                for (int lag = 0; lag < lags; lag++) {
                    energies[input][lag] += (output == input ? 1 : 2) * column[output][lag] * column[output][lag];
                }
            }
        });
        double[] sums = new double[lags + 1];
        for (int lag = 0; lag < lags; lag++) {
            int at = lag;
            sums[lag + 1] = sums[lag]
                    + Arrays.stream(energies).mapToDouble(row -> row[at]).sum();
        }
        return Arrays.stream(sums)
                .map(sum -> sum == 0 ? 0 : Math.sqrt(sum / sums[lags]))
                .toArray();
    }

    EchoKernel kernel(int rank, int firstLag, Monitor loading) {
        return EchoKernel.of(
                vectors(rank),
                vector -> fadedIn(column(vector), firstLag),
                new PartitionedKernel.Size(rank, rank, firstLag, lags, ring.single()),
                ring.form(),
                threads,
                loading);
    }

    /** The dropped lags are faint only inside the band. A sharp cut would spread the rest of them into it. */
    private static double[][] fadedIn(double[][] column, int firstLag) {
        int length = firstLag / 6;
        for (double[] response : column) {
            for (int k = 0; k < length && firstLag + k < response.length; k++) {
                response[firstLag + k] *= 0.5 - 0.5 * StrictMath.cos(Math.PI * (k + 1) / (length + 1));
            }
        }
        return column;
    }

    /** The vectors, then a row with the tail after each. */
    private double[][] computeBasis(double leastTail) {
        double[] pulse = ring.pulse();
        int samples = lags + pulse.length / 2 / ring.interpolator.factor();
        double[][][] echoes = new double[PROBES][][];
        double[] direct = new double[PROBES];
        monitor.forEach("Probing the exterior", PROBES, threads, probe -> {
            double[] pattern =
                    new SplittableRandom(probe).doubles(ring.size(), -1, 1).toArray();
            echoes[probe] =
                    echo(pattern, step -> step < pulse.length ? pulse[step] : 0, samples, norm -> direct[probe] = norm);
        });
        monitor.progress("Compressing", 0);
        double[][] snapshots =
                Series.folded(Arrays.stream(echoes).flatMap(Arrays::stream).toList(), MOST_SNAPSHOTS);
        double reference = Math.max(Series.norm(snapshots), FAINT_ECHO * Math.sqrt(Series.squaredNorm(direct)));
        Basis found = Basis.of(snapshots, ring.size(), leastTail * reference, monitor::checkpoint);
        int rank = Math.max(1, found.vectors().length);
        double[][] table = new double[rank + 1][ring.size()];
        for (int k = 0; k < found.vectors().length; k++) {
            table[k] = found.vectors()[k];
            table[rank][k] = found.tails()[k + 1] / reference;
        }
        return table;
    }

    /** By basis vector and lag, counted from the first that a run can use. The kernel is symmetric, so it ends at its own vector. */
    private double[][] column(int vector) {
        return shelf.get(columnName(vector), ring.single(), () -> {
            // The pulse is centred one reach in, and the echo is wanted one reach ahead of its use.
            int skipped = 2 * ring.interpolator.reach();
            double[][] echo = echo(basis.vectors()[vector], ring::keptSample, skipped + lags, norm -> {});
            return Series.transposed(
                    project.get().multiply(Arrays.copyOfRange(echo, skipped, echo.length)), vector + 1);
        });
    }

    private String columnName(int vector) {
        return columnPrefix + vector;
    }

    /** Those before 1.2 stored whole columns, which serve as well, and always gave the local grids a wide margin. */
    static boolean isOfAnEarlyRelease(Shelf shelf) {
        return shelf.hasAny(WHOLE_COLUMN);
    }

    /** The scaled echo of a scaled source, by kept sample. {@code directNorm} is told the size of the local response. */
    private double[][] echo(double[] pattern, IntToDoubleFunction series, int samples, DoubleConsumer directNorm) {
        Map<Node, Double> drive = new LinkedHashMap<>();
        for (int k = 0; k < pattern.length; k++) {
            double strength = pattern[k];
            ring.scaledDrives.channels().get(k).forEach((node, weight) -> drive.put(node, strength * weight));
        }
        int factor = ring.interpolator.factor();
        double[][] echo = whole.get().confined(ring.cellsAStep).run(drive, series, ring.scaledReads, factor, samples);
        double[][] direct = local.get().run(drive, series, ring.scaledReads, factor, samples);
        for (int sample = 0; sample < samples; sample++) {
            Series.addTimes(-1, direct[sample], echo[sample]);
        }
        directNorm.accept(Series.norm(direct));
        return echo;
    }
}

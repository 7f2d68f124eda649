package org.immersa.immersion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.compute.PackedMatrix;
import org.immersa.fd.Footprints;
import org.immersa.fd.Stage;
import org.immersa.signal.Fourier;
import org.immersa.signal.Interpolator;

/**
 * How a station outside the surfaces hears the ring, in a compressed library. Its responses mostly lie in the echo's
 * basis already, so it keeps only a few more vectors of its own.
 */
final class EchoStation {
    private final int channels;
    private final int extra;
    private final PackedMatrix project;
    /** By channel and vector. */
    private final double[][] spectra;

    /** From what {@link #compute} made. */
    EchoStation(EchoRing ring, double[][] table, int rank, int channels, int lags) {
        this.channels = channels;
        extra = table.length - rank;
        project = PackedMatrix.ofColumns(
                ring.single(),
                Arrays.stream(table, rank, table.length)
                        .map(row -> Arrays.copyOfRange(row, channels * lags, row.length))
                        .toArray(double[][]::new),
                ring.size());
        int size = Fourier.size(2 * lags);
        spectra = IntStream.range(0, channels)
                .boxed()
                .flatMap(channel -> Arrays.stream(table)
                        .map(row ->
                                Fourier.padded(Arrays.copyOfRange(row, channel * lags, (channel + 1) * lags), size)))
                .toArray(double[][]::new);
    }

    /**
     * One row for each vector, shared ones first: its response in each channel in turn, then the vector itself. Lags
     * start one interpolator's reach before 0.
     */
    static double[][] compute(EchoRing ring, double[][] shared, Footprints channels, Responses responses, int lags) {
        Interpolator interpolator = ring.interpolator;
        // The band's pulse at the kept samples says how much each frequency matters.
        double[] fine = ring.pulse();
        double[] pulse = IntStream.iterate(
                        fine.length / 2 % interpolator.factor(), n -> n < fine.length, n -> n + interpolator.factor())
                .mapToDouble(n -> fine[n])
                .toArray();
        List<double[][]> runs = channels.channels().stream()
                .map(channel ->
                        responses.reciprocal(channel, ring::keptSample, ring.scaledDrives, interpolator.factor(), lags))
                .toList();
        List<double[]> snapshots = new ArrayList<>();
        for (Stage stage : Stage.values()) {
            // Velocities and stresses count alike, whatever their units.
            List<double[]> group = IntStream.range(0, channels.size())
                    .filter(channel -> !channels.channels().get(channel).isEmpty() && channels.stage(channel) == stage)
                    .boxed()
                    .flatMap(channel -> Arrays.stream(Series.filtered(runs.get(channel), pulse)))
                    .toList();
            double norm =
                    Math.sqrt(group.stream().mapToDouble(Series::squaredNorm).sum());
            group.stream()
                    .filter(row -> norm > 0)
                    .forEach(row -> snapshots.add(
                            Arrays.stream(row).map(value -> value / norm).toArray()));
        }
        double[][] rest = Basis.remainders(Series.folded(snapshots, 1024), shared, ring.size());
        double[][] vectors = Stream.of(
                        shared,
                        Basis.of(rest, ring.size(), ring.tolerance / 6, responses.monitor()::checkpoint)
                                .vectors())
                .flatMap(Arrays::stream)
                .toArray(double[][]::new);
        double[][] byLag = PackedMatrix.ofColumns(false, vectors, ring.size())
                .multiply(runs.stream().flatMap(Arrays::stream).toArray(double[][]::new));
        double[][] table = Series.transposed(byLag, vectors.length);
        Arrays.setAll(
                table,
                k -> DoubleStream.concat(Arrays.stream(table[k]), Arrays.stream(vectors[k]))
                        .toArray());
        return table;
    }

    int transformSize() {
        return spectra[0].length;
    }

    /** By channel and kept sample, from one reach before time 0; given the spectra of the shared coefficients. */
    double[][] received(double[][] shared, double[][] sources) {
        double[][] own = Series.spectra(Series.transposed(project.multiply(sources), extra), transformSize());
        double[][] inputs = Stream.of(shared, own).flatMap(Arrays::stream).toArray(double[][]::new);
        return IntStream.range(0, channels)
                .mapToObj(channel -> Series.convolved(inputs, spectra, channel * inputs.length))
                .toArray(double[][]::new);
    }
}

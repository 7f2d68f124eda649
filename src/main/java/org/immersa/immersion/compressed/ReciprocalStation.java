package org.immersa.immersion.compressed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.immersa.compute.Lazy;
import org.immersa.compute.Monitor;
import org.immersa.compute.PackedMatrix;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Stage;
import org.immersa.immersion.probing.BackgroundRuns;
import org.immersa.immersion.probing.Basis;
import org.immersa.immersion.probing.EchoKernel;
import org.immersa.immersion.probing.LibraryPlan;
import org.immersa.immersion.ring.Ring;
import org.immersa.signal.Fourier;
import org.immersa.signal.Interpolator;
import org.immersa.signal.Series;

/**
 * The response to the ring of an outside station that the library's probes did not record. By reciprocity, one full
 * run with a channel as the source gives that channel's response to every ring node. The responses are kept in a small
 * basis of the station's own.
 */
final class ReciprocalStation {
    /** Some stations of one run, by their numbers in its survey. */
    record Group(Ring ring, EchoKernel kernel, Map<Integer, ReciprocalStation> stations) implements OutsideReceivers {
        @Override
        public int overrun() {
            return stations.isEmpty() ? 0 : ring.overrun();
        }

        @Override
        public void playBack(IntFunction<double[]> signals, double[][] field) {
            stations.forEach((number, station) -> Series.add(
                    station.played(
                            IntStream.range(0, station.channels)
                                    .mapToObj(channel -> ring.interpolator.gathered(
                                            signals.apply(number * station.channels + channel), field.length))
                                    .toArray(double[][]::new),
                            ring.interpolator.reach()),
                    field));
        }

        @Override
        public boolean needsRing() {
            return !stations.isEmpty();
        }

        @Override
        public void computeTraces(Outgoing outgoing, int threads, ObjIntConsumer<double[]> sink) {
            if (stations.isEmpty()) {
                return;
            }
            double[][] sources = kernel.feedThroughOnRing().multiply(outgoing.echoes());
            for (int sample = 0; sample < sources.length; sample++) {
                Series.scale(-1, sources[sample]);
                Series.addTimes(1, outgoing.onRing()[sample], sources[sample]);
            }

            stations.forEach((number, station) -> {
                double[][] traces = station.received(sources);
                for (int channel = 0; channel < traces.length; channel++) {
                    sink.accept(
                            Arrays.copyOf(traces[channel], traces[channel].length / 2),
                            number * traces.length + channel);
                }
            });
        }
    }

    private final int channels;

    private final int rank;
    private final PackedMatrix project;
    private final Supplier<PackedMatrix> expand;
    /** By channel and vector. */
    private final double[][] spectra;

    /** From what {@link #compute} made. The library's kernel has {@code kernelLags} lags. */
    ReciprocalStation(Ring ring, double[][] table, int channels, int kernelLags) {
        int lags = kernelLags + ring.interpolator.reach();
        this.channels = channels;

        rank = table.length;
        double[][] vectors = Arrays.stream(table)
                .map(row -> Arrays.copyOfRange(row, channels * lags, row.length))
                .toArray(double[][]::new);
        project = PackedMatrix.ofColumns(ring.single(), vectors, ring.size());
        expand = Lazy.of(project::transposed);
        int size = Fourier.size(2 * lags);
        spectra = IntStream.range(0, channels)
                .boxed()
                .flatMap(channel -> Arrays.stream(table)
                        .map(row ->
                                Fourier.padded(Arrays.copyOfRange(row, channel * lags, (channel + 1) * lags), size)))
                .toArray(double[][]::new);
    }

    /**
     * Makes the runs, and returns the table to store. It has a row for each basis vector: its response in each channel
     * in turn, then the vector itself. Lags start one interpolator's reach before 0.
     */
    static double[][] compute(LibraryPlan plan, Footprints channels, BackgroundRuns echoRuns, Monitor monitor) {
        Ring ring = plan.ring;
        Interpolator interpolator = ring.interpolator;
        int lags = plan.lags + interpolator.reach();
        // The band's pulse at the decimated samples says how much each frequency matters.
        double[] fine = plan.pulse();
        double[] pulse = IntStream.iterate(
                        fine.length / 2 % interpolator.factor(), n -> n < fine.length, n -> n + interpolator.factor())
                .mapToDouble(n -> fine[n])
                .toArray();
        List<double[][]> runs = channels.channels().stream()
                .map(channel -> channel.isEmpty()
                        ? new double[lags][ring.size()]
                        : echoRuns.toRing(
                                new Footprints(List.of(channel)),
                                (step, values) -> values[0] = ring.impulseResponse(step),
                                lags))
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
        double[][] found = Basis.of(
                        Series.folded(snapshots.stream(), 1024),
                        ring.size(),
                        ring.tolerance / 20,
                        1,
                        monitor::checkpoint)
                .vectors();
        // A station that hears nothing within the record still has one row.
        double[][] vectors = found.length > 0 ? found : new double[1][ring.size()];
        double[][] byLag = PackedMatrix.ofColumns(false, vectors, ring.size())
                .multiply(runs.stream().flatMap(Arrays::stream).toArray(double[][]::new));
        double[][] table = Series.transposed(byLag, vectors.length);
        Arrays.setAll(
                table,
                k -> DoubleStream.concat(Arrays.stream(table[k]), Arrays.stream(vectors[k]))
                        .toArray());
        return table;
    }

    private int transformSize() {
        return spectra[0].length;
    }

    /**
     * The traces by channel and decimated sample, from one reach before time 0, given the scaled source on the ring's
     * nodes.
     */
    private double[][] received(double[][] sources) {
        double[][] inputs = Series.spectra(Series.transposed(project.multiply(sources), rank), transformSize());

        return IntStream.range(0, channels)
                .mapToObj(channel -> Series.convolved(inputs, spectra, channel * inputs.length))
                .toArray(double[][]::new);
    }

    /** The transpose of {@link #received}: the scaled wave on the ring, by decimated sample from time 0. */
    private double[][] played(double[][] byChannel, int reach) {
        int samples = byChannel[0].length;
        double[][] inputs = Arrays.stream(byChannel)
                .map(series -> Fourier.padded(Arrays.copyOf(series, transformSize() / 2), transformSize()))
                .toArray(double[][]::new);
        double[][] byVector = new double[rank][];
        Arrays.setAll(
                byVector,
                vector -> Arrays.copyOfRange(
                        Series.convolved(
                                inputs,
                                IntStream.range(0, channels)
                                        .mapToObj(channel -> spectra[channel * rank + vector])
                                        .toArray(double[][]::new),
                                0),
                        reach,
                        reach + samples));
        return expand.get().multiply(Series.transposed(byVector, samples));
    }
}

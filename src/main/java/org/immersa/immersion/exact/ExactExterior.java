package org.immersa.immersion.exact;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.immersa.compute.PackedMatrix;
import org.immersa.compute.RealArray;
import org.immersa.fd.grid.Stage;
import org.immersa.immersion.ExtrapolatingExterior;
import org.immersa.immersion.library.ImpulseResponses;
import org.immersa.immersion.surface.SurfacePair;
import org.immersa.signal.Convolution;
import org.immersa.signal.Series;
import org.jspecify.annotations.Nullable;

/**
 * Gives what the live exterior would, from stored Green's functions. The exterior is linear and never changes, so its field is a convolution:
 *
 * <pre>
 *   field on S_emt (n) = incident (n) + sum over channels c and lags k of  G[c][k] × recorded on S_rec [c] (n - k)
 * </pre>
 *
 * G is the {@link ExactLibrary}. The sum is taken while the run goes on, since what it gives is emitted, scattered and recorded again.
 */
final class ExactExterior extends ExtrapolatingExterior {

    private final PackedMatrix immediate;
    private final RealArray work;
    private final Convolution convolution;
    private final double @Nullable [][] incident;
    /** By station, the spectra of its responses to the recording channels. */
    private final Map<Integer, double[][]> stations;
    /** By step. */
    private final double[][] recording;
    /** What the surfaces read of the exterior in the present step. */
    private double[] field;

    ExactExterior(
            SurfacePair surfaces,
            ImpulseResponses.Kernel kernel,
            Convolution convolution,
            int steps,
            double @Nullable [][] incident,
            Map<Integer, double[][]> stations) {
        super(surfaces);
        this.immediate = kernel.immediate();
        this.convolution = convolution;
        this.incident = incident;
        this.stations = stations;
        work = immediate.newWorkspace();
        recording = new double[steps][surfaces.recording.size()];
        field = new double[surfaces.exteriorReads.size()];
    }

    @Override
    public void exchange(int step, Stage stage, Supplier<double[]> recorded, double[] emitted) {
        double[] added = new double[field.length];
        if (stage == Stage.STRESS) {
            // Only forces have a response at lag 0, and they were recorded in the first half.
            immediate.multiply(recording[step], recording[step], added, added, work);
        } else if (incident != null) {
            added = incident[step];
        }
        Series.addTimes(1, added, field);
        // Stresses have not changed since the first half, so the second gives every channel of the step.
        surfaces.combine(recorded.get(), field, recording[step], emitted);
        if (stage == Stage.STRESS) {
            field = convolution.step(recording[step]);
        }
    }

    @Override
    public void addReceived(double[][] series) {
        if (incident != null) {
            double[][] all = Series.transposed(incident, field.length + series.length);
            Series.add(Arrays.copyOfRange(all, field.length, all.length), series);
        }
        if (stations.isEmpty()) {
            return;
        }
        int inputs = surfaces.recording.size();
        double[][] spectra = Series.spectra(
                Series.transposed(recording, inputs),
                stations.values().iterator().next()[0].length);
        stations.forEach((station, responses) -> {
            int channels = responses.length / inputs;
            Series.add(
                    IntStream.range(0, channels)
                            .mapToObj(c -> Series.convolved(spectra, responses, c * inputs))
                            .toArray(double[][]::new),
                    Arrays.copyOfRange(series, station * channels, (station + 1) * channels));
        });
    }
}

package org.immersa.study.run;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.immersa.model.BadInputException;
import org.immersa.model.Units;
import org.immersa.signal.Fourier;
import org.immersa.signal.Misfit;
import org.immersa.signal.Series;

/**
 * What gives an illusion away: the energy of the real field minus the imitated one, on a circle round the surfaces.
 *
 * @param byDirection at directions in degrees from +x towards +z, summed over the record
 * @param byFrequency at frequencies in Hz, summed over the directions
 */
public record Scattering(List<Level> byDirection, List<Level> byFrequency) {
    /** The lowest level that is reported, in dB. It lies below the round-off of any run. */
    private static final double FLOOR = -340;

    /** The share of the record over which its end fades before a transform. */
    private static final double FADE = 0.1;

    /** The energy with the surfaces off and on. It is 1 for the strongest direction or frequency with them off. */
    public record Level(double at, double off, double on) {}

    /** The energy that is left with the surfaces on, in dB of that with them off. */
    public double decibels() {
        return decibels(byDirection);
    }

    /** The same within a band in Hz. Throws {@link BadInputException} if it holds no frequency. */
    public double decibels(double low, double high) {
        List<Level> band = byFrequency.stream()
                .filter(level -> level.at >= low && level.at <= high)
                .toList();
        if (band.isEmpty()) {
            throw new BadInputException(
                    "the spectrum has no frequency from " + Units.plain(low) + " to " + Units.plain(high) + " Hz");
        }
        return decibels(band);
    }

    private static double decibels(List<Level> levels) {
        return decibels(levels.stream().mapToDouble(Level::on).sum()
                / levels.stream().mapToDouble(Level::off).sum());
    }

    /** A ratio of energies in dB. */
    public static double decibels(double ratio) {
        return Math.max(FLOOR, 10 * Math.log10(ratio));
    }

    /** From the observers' channels in the three runs. Empty if no observer could tell the worlds apart even with the surfaces off. */
    public static Optional<Scattering> of(
            List<Double> directions,
            double[][] imitated,
            double[][] off,
            double[][] on,
            double step,
            double highestFrequency) {
        double[][] bare = minus(off, imitated);
        double[][] left = minus(on, imitated);
        if (Series.norm(bare) == 0) {
            return Optional.empty();
        }
        int size = Fourier.size(2 * bare[0].length);
        double pitch = 1 / (size * step);
        int bins = (int) Math.min(size / 2.0, Math.max(2, highestFrequency / pitch));
        return Optional.of(new Scattering(
                levels(directions::get, energies(bare, directions.size()), energies(left, directions.size())),
                levels(bin -> (bin + 1) * pitch, spectrum(bare, size, bins), spectrum(left, size, bins))));
    }

    private static List<Level> levels(IntToDoubleFunction at, double[] off, double[] on) {
        double most = Misfit.peak(off);
        return IntStream.range(0, off.length)
                .mapToObj(k -> new Level(at.applyAsDouble(k), off[k] / most, on[k] / most))
                .toList();
    }

    private static double[][] minus(double[][] channels, double[][] others) {
        double[][] difference = Arrays.stream(channels).map(double[]::clone).toArray(double[][]::new);
        for (int k = 0; k < difference.length; k++) {
            Series.addTimes(-1, others[k], difference[k]);
        }
        return difference;
    }

    private static double[] energies(double[][] channels, int observers) {
        double[] energies = new double[observers];
        for (int k = 0; k < channels.length; k++) {
            energies[k / (channels.length / observers)] += Series.squaredNorm(channels[k]);
        }
        return energies;
    }

    /** The power spectrum summed over the channels, without the bin of zero frequency. */
    private static double[] spectrum(double[][] channels, int size, int bins) {
        int steps = channels[0].length;
        double[] fade = IntStream.range(0, steps)
                .mapToDouble(n -> (1 - Math.cos(Math.PI * Math.min(1, (steps - n) / (FADE * steps)))) / 2)
                .toArray();
        double[] power = new double[bins];
        double[] faded = new double[steps];
        for (double[] channel : channels) {
            Arrays.setAll(faded, n -> fade[n] * channel[n]);
            double[] amplitudes = Fourier.amplitudes(faded, size);
            Arrays.setAll(power, bin -> power[bin] + amplitudes[bin + 1] * amplitudes[bin + 1]);
        }
        return power;
    }
}

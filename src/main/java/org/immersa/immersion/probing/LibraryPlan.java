package org.immersa.immersion.probing;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.immersa.compute.Lazy;
import org.immersa.compute.RealArray;
import org.immersa.immersion.ring.OutsideChannels;
import org.immersa.immersion.ring.Ring;
import org.immersa.immersion.ring.SurveySpectrum;
import org.immersa.signal.PartitionedKernel;

/**
 * What is fixed of a compressed library before any run is made: the pulse that drives its runs, their lengths, the
 * accuracy of each level, and its likely size.
 */
public final class LibraryPlan {
    /**
     * Series are damped by exp(-DECAY t / T) for the fit, where T is the record's length. Undoing that also raises the
     * fit's late errors: on plates and Marmousi-II, 3 to 4 did best, and 6 to 9 erred by up to twice as much.
     */
    private static final double DECAY = 4;

    public final Ring ring;
    public final SurveySpectrum spectrum;
    public final OutsideChannels channels;
    /** The length in steps of the longest run that the library serves. */
    public final int steps;
    /** The length of that run in decimated samples, with those that it needs past the record's end. */
    public final int lags;

    private final double[] pulse;
    private final int[] silentSamples;
    private final Supplier<List<Contour>> contours;

    public LibraryPlan(Ring ring, SurveySpectrum spectrum, OutsideChannels channels, int steps) {
        this.ring = ring;
        this.spectrum = spectrum;
        this.channels = channels;
        this.steps = steps;
        lags = ring.samples(steps + ring.overrun());
        pulse = spectrum.pulse();
        silentSamples = channels.footprints.channels().stream()
                .mapToInt(channel -> ring.soonestStep(channel.keySet()) / ring.interpolator.factor())
                .toArray();
        contours = Lazy.of(() -> ring.layout.patches().stream()
                .map(patch -> new Contour(ring, patch, spectrum.lastAbove(3 * ring.tolerance)))
                .toList());
    }

    /**
     * The level that is tried first, and that most libraries pass. That of a remote library is coarser, since it must
     * get only the scattered wave right, to ten times the tolerance.
     */
    public int firstLevel() {
        return spectrum.remote() ? -2 : 1;
    }

    public int finestLevel() {
        return firstLevel() + 3;
    }

    /** The error that a level is sized for: tolerance / 2^level. */
    double targetError(int level) {
        return Math.scalb(ring.tolerance, -level);
    }

    /** The relative residual of the pilot runs' snapshots at which the basis is cut for the echo. */
    double echoResidual(int level) {
        return 1.2 * targetError(level);
    }

    /**
     * The relative residual at which the basis is cut for all purposes. It is smaller with outside receivers: most of
     * the field on the ring is evanescent, so they depend on a small part of it.
     */
    double residual(int level) {
        return channels.size() == 0 ? echoResidual(level) : 0.125 * targetError(level);
    }

    /** The relative residual at which the stored basis is cut. It leaves vectors in reserve for the finer levels. */
    double leastResidual() {
        return Math.min(echoResidual(finestLevel()), residual(finestLevel() - 1));
    }

    /** The time function of every pilot run and probe, by step. Its spectrum is the survey's envelope. */
    public double[] pulse() {
        return pulse;
    }

    double pulse(int step) {
        return step < pulse.length ? pulse[step] : 0;
    }

    double[] decimatedPulse() {
        return IntStream.range(0, ring.samples(pulse.length))
                .mapToDouble(n -> pulse[n * ring.interpolator.factor()])
                .toArray();
    }

    /** The decimated samples from the pulse's start to its middle. */
    int pulseDelay() {
        return pulse.length / 2 / ring.interpolator.factor();
    }

    List<Contour> contours() {
        return contours.get();
    }

    /**
     * The decimated samples by which a probe's record is longer than the survey's. The filters that combine the probes
     * are not causal: they look ahead by about the time that a wave takes to cross the ring. A remote library does
     * with half of that time, since its receivers depend little on the last lags.
     */
    int lookAhead() {
        double crossing =
                contours().stream().mapToDouble(Contour::crossingSteps).max().orElseThrow();
        return (int) Math.min(lags, (spectrum.remote() ? 0.5 : 2) * crossing / ring.interpolator.factor());
    }

    /** The decimated samples that pass before any wave from the ring can reach an outside channel. */
    public int silentSamples(int channel) {
        return silentSamples[channel];
    }

    PartitionedKernel.Size kernelSize(int rank, int firstLag) {
        return new PartitionedKernel.Size(rank, rank, firstLag, lags, ring.single());
    }

    /** The length of the receivers' kernel, if its first lag is {@code first}. */
    int receiverLags(int first) {
        return Math.max(1, lags - ring.interpolator.reach() - first);
    }

    /** The length of a probe's record, in decimated samples. */
    int probeSamples() {
        return pulseDelay() + lags + lookAhead();
    }

    DampedFourier fourier() {
        int factor = ring.interpolator.factor();
        // Outside the band, the causal kernel may be as large as the error inside it over this floor.
        double floor = 0.1 * Math.sqrt(ring.tolerance);
        return new DampedFourier(
                probeSamples() + lookAhead() + 2 * ring.interpolator.reach(),
                DECAY / lags,
                factor * spectrum.lastAbove(ring.tolerance * 0.03),
                frequency -> Math.hypot(spectrum.weight(frequency / factor), floor));
    }

    /** The bytes for each value in the large stored tables. */
    public int bytesPerValue() {
        return ring.hasLooseTolerance() ? Short.BYTES : RealArray.bytes(ring.single());
    }

    /**
     * A guess at the number of probes, fitted to built libraries: a few more than the independent waves that can leave
     * the ring at one frequency.
     */
    public int likelyProbes() {
        return (int) (40 + 0.85 * waves());
    }

    /**
     * A guess at the number of basis vectors, fitted to built libraries. The basis must span the travelling waves of
     * all frequencies, and the evanescent ones of every cell.
     */
    int likelyRank() {
        double cells = contours().stream().mapToDouble(Contour::ringCells).sum();
        return (int) Math.min(ring.size(), cells + 1.9 * waves());
    }

    int signatureChannels() {
        return contours().stream().mapToInt(Contour::channels).sum();
    }

    /** The number of independent waves that can leave the ring at the spectrum's knee. */
    private double waves() {
        double frequency = spectrum.lastAbove(SurveySpectrum.kneeLevel(ring.tolerance));
        return contours().stream()
                .mapToDouble(contour -> contour.waves(frequency))
                .sum();
    }
}

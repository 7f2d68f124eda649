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

/** What is fixed of a compressed library before any run is made: its pulse, its lengths, and its likely size. */
public final class ProbePlan {
    /**
     * Damping leaves exp(-DECAY) at the end of the record. Undoing it raises the fit's late errors too: on plates and
     * Marmousi-II, 3 to 4 did best, and 6 to 9 erred by up to twice as much.
     */
    private static final double DECAY = 4;

    public final Ring ring;
    public final SurveySpectrum spectrum;
    public final OutsideChannels channels;
    /** The longest run that the library serves. */
    public final int steps;
    /** The decimated samples of that run, with those that it needs past its end. */
    public final int lags;

    private final double[] pulse;
    private final int[] silentSamples;
    private final Supplier<List<Contour>> contours;

    public ProbePlan(Ring ring, SurveySpectrum spectrum, OutsideChannels channels, int steps) {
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

    /** The level that most libraries pass. A remote one need get only a change right, to ten tolerances. */
    public int firstLevel() {
        return spectrum.remote() ? -2 : 1;
    }

    public int finestLevel() {
        return firstLevel() + 3;
    }

    /** The error at which a level aims: the tolerance at level 0, and half as much at each next one. */
    double aim(int level) {
        return Math.scalb(ring.tolerance, -level);
    }

    /** The share of the pilot runs' snapshots that the echo's vectors may fail to span. */
    double echoResidual(int level) {
        return 1.2 * aim(level);
    }

    /** The share that all vectors in use may fail to span. It is smaller with outside receivers, which hear little of
     * what leaves the ring: most of that is near field. */
    double residual(int level) {
        return channels.size() == 0 ? echoResidual(level) : 0.125 * aim(level);
    }

    /** The share that all stored vectors may fail to span, with those kept in reserve for finer levels. */
    double leastResidual() {
        return Math.min(echoResidual(finestLevel()), residual(finestLevel() - 1));
    }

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

    /** In decimated samples: from the pulse's start to its middle. */
    int pulseDelay() {
        return pulse.length / 2 / ring.interpolator.factor();
    }

    List<Contour> contours() {
        return contours.get();
    }

    /**
     * In decimated samples. The filters that combine the probes look ahead by about the time that a wave takes to cross
     * the ring, so a probe's record is longer than the survey's. Half that time made no difference to a remote plate, whose
     * receivers hear little of the last lags.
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

    /** The length of the receivers' kernel, if it starts at a lag. */
    int heardLags(int first) {
        return Math.max(1, lags - ring.interpolator.reach() - first);
    }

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

    /** The bytes in which long tables keep each value. */
    public int width() {
        return ring.isLoose() ? Short.BYTES : RealArray.bytes(ring.single());
    }

    /** A guess, fitted to built libraries: a few more than the waves that can leave the ring at one frequency. */
    public int likelyProbes() {
        return (int) (40 + 0.85 * waves());
    }

    /** A guess, fitted to built libraries. The basis serves all frequencies at once, and the near field of every cell. */
    int likelyRank() {
        double cells = contours().stream().mapToDouble(Contour::ringCells).sum();
        return (int) Math.min(ring.size(), cells + 1.9 * waves());
    }

    int signatureChannels() {
        return contours().stream().mapToInt(Contour::channels).sum();
    }

    private double waves() {
        double frequency = spectrum.lastAbove(SurveySpectrum.kneeLevel(ring.tolerance));
        return contours().stream()
                .mapToDouble(contour -> contour.waves(frequency))
                .sum();
    }
}

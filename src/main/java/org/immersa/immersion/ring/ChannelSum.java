package org.immersa.immersion.ring;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.immersa.fd.Receivers;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.immersion.surface.Survey;
import org.immersa.model.Model;
import org.immersa.signal.Fourier;
import org.immersa.signal.Misfit;
import org.immersa.signal.Series;
import org.immersa.signal.TimeDispersion;

/**
 * One series that an outside station records, as a weighted sum of delayed receiver channels. For a point receiver it is a
 * single channel. For an angled transducer it is the sum over the whole face, which has hundreds of channels. Either way, one
 * full run with the sum as its source gives its response to the whole ring.
 *
 * <p>The first term has a weight of 1 and no delay. So a trace comes out the same if the whole sum is put in that term's
 * {@link #channel} and the other channels are left empty, and that is how a compressed run hands it over.
 */
public final class ChannelSum {
    /** The steps by which an {@link #impulse} is delayed, so that it holds the precursor of a fractional delay. */
    public static final int LEAD = 64;

    /** In cycles a step: where the filter for fractional delays falls off. No grid carries a wave above 0.34. */
    private static final double CUT_OFF = 0.42;

    /** The number, in its survey, of the channel that carries the sum. */
    public final int channel;

    /** A channel for each term, with the term's weight in it. */
    public final Footprints footprints;

    /** Identifies it in any survey. For a single channel it is that channel's {@link OutsideChannels#hash}. */
    public final long hash;

    /** By term: its channel's number in the survey. */
    private final int[] channels;

    private final double[] weights;

    /** By term, in steps. */
    private final double[] delays;

    /** By term, in steps: a further delay of ±1/2 if the term's fields are staggered in time against the first one's. */
    private final double[] staggers;

    private final boolean warped;

    private ChannelSum(List<Receivers.Term> terms, Footprints survey, boolean warped) {
        this.warped = warped;
        List<Receivers.Term> sorted = terms.stream()
                .sorted(Comparator.comparingDouble(Receivers.Term::delay)
                        .thenComparing(term -> survey.stage(term.channel()))
                        .thenComparingDouble(term -> -Math.abs(term.weight())))
                .toList();
        Receivers.Term first = sorted.get(0);
        channel = first.channel();
        channels = sorted.stream().mapToInt(Receivers.Term::channel).toArray();
        weights = sorted.stream()
                .mapToDouble(term -> term.weight() / first.weight())
                .toArray();
        footprints = new Footprints(sorted.stream()
                .map(term ->
                        times(term.weight() / first.weight(), survey.channels().get(term.channel())))
                .toList());
        delays = sorted.stream()
                .mapToDouble(term -> term.delay() - first.delay())
                .toArray();
        staggers = sorted.stream()
                .mapToDouble(term -> readAt(survey.stage(term.channel())) - readAt(survey.stage(channel)))
                .toArray();
        long sum = OutsideChannels.hash(footprints.channels().get(0));
        for (int term = 1; term < delays.length; term++) {
            long channelHash = OutsideChannels.hash(footprints.channels().get(term));
            sum += OutsideChannels.scrambled(channelHash + Double.doubleToLongBits(delays[term])) >>> 12;
        }
        hash = sum & ((1L << 52) - 1);
    }

    /**
     * The sums that give the outside share of a survey's traces. A station that reaches inside the ring keeps its channels
     * apart, since the local grids record the rest of each.
     */
    public static List<ChannelSum> of(Survey survey, Model model, Discretisation discretisation) {
        Footprints outside = survey.exteriorReceivers();
        List<Map<Node, Double>> inside = survey.localReceivers().channels();
        return survey.receivers().sums(model).stream()
                .flatMap(terms -> terms.stream()
                                .allMatch(term -> inside.get(term.channel()).isEmpty())
                        ? Stream.of(terms)
                        : terms.stream().map(List::of))
                .map(terms -> terms.stream()
                        .filter(term -> !outside.channels().get(term.channel()).isEmpty())
                        .toList())
                .filter(terms -> !terms.isEmpty())
                .map(terms -> new ChannelSum(terms, outside, discretisation.removesTimeDispersion()))
                .toList();
    }

    private static Map<Node, Double> times(double factor, Map<Node, Double> channel) {
        Map<Node, Double> scaled = new LinkedHashMap<>(channel);
        scaled.replaceAll((node, weight) -> factor * weight);
        return scaled;
    }

    /** The time within a step, in steps, at which a stage's fields are read. */
    private static double readAt(Stage stage) {
        return stage == Stage.VELOCITY ? 0.5 : 0;
    }

    public boolean isOneChannel() {
        return delays.length == 1;
    }

    /** The sum of what each of its {@link #footprints} recorded, by step. Its last {@link #LEAD} steps feel the end of the series. */
    public double[] of(double[][] byTerm) {
        int steps = byTerm[0].length;
        double[] sum = byTerm[0].clone();
        if (!isOneChannel()) {
            double[] spectrum = new double[Fourier.size(steps + impulseSteps())];
            for (int term = 1; term < delays.length; term++) {
                Fourier.addProduct(
                        Fourier.padded(byTerm[term], spectrum.length), delay(term, 0, spectrum.length), spectrum);
            }
            Fourier.inverse(spectrum);
            Series.addTimes(1, spectrum, sum);
        }
        return sum;
    }

    /** Replaces the series of its channels, among those of all a survey's, by their sum in the first and silence in the rest. */
    public void gather(double[][] series) {
        double[][] byTerm = new double[channels.length][];
        for (int term = 0; term < byTerm.length; term++) {
            byTerm[term] = series[channels[term]];
            Series.scale(weights[term], byTerm[term]);
            series[channels[term]] = new double[byTerm[term].length];
        }
        series[channel] = of(byTerm);
    }

    /** What a term feeds in, by step, when the sum acts as a source with a unit impulse at step {@link #LEAD}. */
    public double[] impulse(int term) {
        if (isOneChannel()) {
            // A receiver that reaches inside the ring has two shares that nearly cancel, which would magnify the
            // filter's ripple.
            double[] exact = new double[impulseSteps()];
            exact[LEAD] = 1;
            return exact;
        }

        double[] signal = delay(term, LEAD, Fourier.size(2 * impulseSteps()));
        Fourier.inverse(signal);
        return Arrays.copyOf(signal, impulseSteps());
    }

    private int impulseSteps() {
        return 2 * LEAD + (int) Math.ceil(Misfit.peak(delays));
    }

    /**
     * The transform of a term's delay and of {@code lead} more steps. A transducer delays true time. Where time dispersion
     * is removed, a frequency w of the solver stands for the true one 2 sin(w/2): see {@link TimeDispersion}.
     */
    private double[] delay(int term, int lead, int size) {
        double[] spectrum = new double[size];
        spectrum[0] = 1;
        for (int bin = 1; bin < size / 2; bin++) {
            double w = 2 * Math.PI * bin / size;
            double phase = w * (lead + staggers[term]) + delays[term] * (warped ? 2 * StrictMath.sin(w / 2) : w);
            double gain = StrictMath.exp(-StrictMath.pow(bin / (CUT_OFF * size), 32));
            spectrum[2 * bin] = gain * StrictMath.cos(phase);
            spectrum[2 * bin + 1] = -gain * StrictMath.sin(phase);
        }
        return spectrum;
    }
}

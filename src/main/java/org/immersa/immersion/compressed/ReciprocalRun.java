package org.immersa.immersion.compressed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.immersa.compute.Monitor;
import org.immersa.compute.RealArray;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Node;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.stepping.Solver;
import org.immersa.immersion.probing.LibraryPlan;
import org.immersa.immersion.ring.ChannelSum;
import org.immersa.immersion.ring.Ring;
import org.immersa.immersion.store.Table;
import org.immersa.immersion.surface.Responses;
import org.immersa.immersion.surface.Survey;
import org.immersa.signal.Fourier;
import org.immersa.signal.Interpolator;
import org.immersa.signal.Misfit;
import org.immersa.signal.Series;

/**
 * One full run of the background model, in which an outside receiver acts as a source of a unit impulse. By reciprocity, its
 * wave at each node of the ring is what the receiver would hear of a source at that node.
 *
 * <p>A transducer sends as it receives. So its reciprocal run, convolved with its wavelet, is also the reference run of its
 * shot, and a pulse-echo test needs only this one full run.
 */
final class ReciprocalRun {
    /**
     * A receiver that is also the survey's source.
     *
     * @param wavelet by step: the signal with which it must be driven to send what the sources do
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    record Sender(ChannelSum sum, double[] wavelet) {}

    /** A receiver stands in for the sources only if their signals agree to this share of the tolerance. */
    private static final double MISMATCH = 0.01;

    /** The tables of its part, in order. */
    private static final int ON_RING = 0;

    private static final int HASHES = 1;
    private static final int TRACES = 2;

    private final LibraryPlan plan;
    private final List<Table> tables;

    ReciprocalRun(LibraryPlan plan, List<Table> tables) {
        this.plan = plan;
        this.tables = tables;
    }

    /** The name of a receiver's part. */
    static String name(ChannelSum receiver) {
        return "receiver-" + Long.toHexString(receiver.hash);
    }

    /** Makes the run on the whole background, and returns the tables of the part. It also records the receivers in {@code heard}. */
    static List<Table> run(
            LibraryPlan plan, Medium whole, ChannelSum receiver, List<ChannelSum> heard, int threads, Monitor monitor) {
        Ring ring = plan.ring;
        Interpolator interpolator = ring.interpolator;
        int factor = interpolator.factor();
        int reach = interpolator.reach();
        double[][] onRing = new double[plan.lags + 2 * reach][ring.size()];
        int steps = onRing.length * factor + 2 * ChannelSum.LEAD;
        double[][] impulses = IntStream.range(0, receiver.footprints.size())
                .mapToObj(receiver::impulse)
                .toArray(double[][]::new);

        Footprints source = asSource(ring, receiver);
        Solver solver = new Solver(whole, source.largestWeight(), threads);
        solver.drive(source, (step, values) -> {
            for (int term = 0; term < values.length; term++) {
                values[term] = step < impulses[term].length ? impulses[term][step] : 0;
            }
        });
        // The impulse has all frequencies, so the ring is filtered by the interpolator as it is decimated.
        solver.record(ring.scaledReads, (step, values) -> {
            int time = step - ChannelSum.LEAD;
            int first = Math.floorDiv(time, factor);
            for (int row = Math.max(0, first); row <= Math.min(onRing.length - 1, first + 2 * reach); row++) {
                Series.addTimes(interpolator.response((row - reach) * factor - time), values, onRing[row]);
            }
        });
        Recorder recorder = new Recorder(solver, heard, steps);
        List<Node> listening = new ArrayList<>(ring.nodes);
        heard.forEach(sum -> listening.addAll(sum.footprints.nodes()));
        Responses.confine(solver, Box.around(source.nodes()), Box.around(listening), steps, ring.cellsAStep);
        solver.advance(steps, monitor::checkpoint);
        solver.checkBounded();
        return List.of(
                new Table(onRing, plan.bytesPerValue()),
                Table.exact(Recorder.hashes(heard)),
                new Table(recorder.traces(plan.steps + ChannelSum.LEAD), RealArray.bytes(ring.single())));
    }

    private static Footprints asSource(Ring ring, ChannelSum receiver) {
        return receiver.footprints.times(
                node -> 1 / ring.layout.discretisation().symmetriser(node));
    }

    /** The scaled wave on the ring, by decimated sample. It starts one interpolator's reach before the impulse. */
    double[][] onRing() {
        return tables.get(ON_RING).rows();
    }

    /** The scaled wave on the ring for a wavelet in place of the impulse, by decimated sample from time 0. */
    double[][] onRing(double[] wavelet) {
        Interpolator interpolator = plan.ring.interpolator;
        int reach = interpolator.reach();
        double[][] impulse = onRing();
        double[][] field = new double[plan.lags + reach][plan.ring.size()];
        double floor = 1e-9 * Misfit.peak(wavelet);
        for (int sample = 0; sample * interpolator.factor() < wavelet.length; sample++) {
            double value = wavelet[sample * interpolator.factor()];
            for (int n = Math.max(0, sample - reach); Math.abs(value) > floor && n < field.length; n++) {
                Series.addTimes(value, impulse[n - sample + reach], field[n]);
            }
        }
        return field;
    }

    /** What some receivers record for a wavelet in place of the impulse, by step. Empty unless the run recorded them all. */
    Optional<double[][]> traces(List<ChannelSum> receivers, double[] wavelet) {
        Map<Long, Integer> rows = Recorder.places(tables.get(HASHES).rows()[0]);
        if (!receivers.stream().allMatch(sum -> rows.containsKey(sum.hash))) {
            return Optional.empty();
        }
        return Optional.of(receivers.stream()
                .map(sum -> tables.get(TRACES).rows()[Objects.requireNonNull(rows.get(sum.hash))])
                .map(trace -> afterLead(trace, wavelet, plan.steps))
                .toArray(double[][]::new));
    }

    /** Convolves a response to the delayed impulse with a wavelet, and takes that delay out. */
    private static double[] afterLead(double[] response, double[] wavelet, int steps) {
        int size = Fourier.size(Math.max(response.length, ChannelSum.LEAD) + wavelet.length);
        double[] product = new double[size];
        Fourier.addProduct(Fourier.padded(response, size), Fourier.padded(wavelet, size), product);
        Fourier.inverse(product);
        return Arrays.copyOfRange(product, ChannelSum.LEAD, ChannelSum.LEAD + steps);
    }

    /**
     * The receiver, if any, that feeds in what a survey's outside sources do when it is driven by one wavelet. Both feeds are
     * summed over the nodes with random weights, and the two series are compared.
     */
    static Optional<Sender> sender(LibraryPlan plan, Survey survey, List<ChannelSum> receivers) {
        Footprints sources = survey.exteriorSources();
        Set<Node> nodes = Set.copyOf(sources.nodes());
        return receivers.stream()
                .filter(sum ->
                        nodes.contains(sum.footprints.nodes[0]) && nodes.equals(Set.copyOf(sum.footprints.nodes())))
                .flatMap(sum -> asSender(plan, survey, sum).stream())
                .findFirst();
    }

    private static Optional<Sender> asSender(LibraryPlan plan, Survey survey, ChannelSum receiver) {
        SplittableRandom random = new SplittableRandom(4);
        Map<Node, Double> weights = new HashMap<>();
        receiver.footprints.nodes().forEach(node -> weights.put(node, random.nextDouble(0.5, 1.5)));
        ToDoubleFunction<Map<Node, Double>> summed = channel -> channel.entrySet().stream()
                .mapToDouble(tap -> tap.getValue() * weights.getOrDefault(tap.getKey(), 0.0))
                .sum();

        // The wavelet is that of the source on the first term's nodes, which has no delay.
        Footprints terms = asSource(plan.ring, receiver);
        List<Map<Node, Double>> sources = survey.exteriorSources().channels();
        int undelayed = IntStream.range(0, sources.size())
                .filter(k -> terms.channels()
                                .get(0)
                                .keySet()
                                .containsAll(sources.get(k).keySet().stream()
                                        .filter(node -> node.field().equals(terms.nodes[0].field()))
                                        .toList())
                        && sources.get(k).keySet().stream()
                                .anyMatch(node -> node.field().equals(terms.nodes[0].field())))
                .findFirst()
                .orElse(0);
        int steps = plan.steps + plan.ring.overrun() + ChannelSum.LEAD;
        double[] strengths = sources.stream().mapToDouble(summed).toArray();
        double[] values = new double[strengths.length];
        double[] wavelet = new double[steps];
        double[] sent = new double[plan.steps];
        for (int step = 0; step < steps; step++) {
            survey.signal().fill(step, values);
            wavelet[step] = values[undelayed];
            for (int k = 0; step < sent.length && k < values.length; k++) {
                sent[step] += strengths[k] * values[k];
            }
        }

        double[] impulse = new double[receiver.impulse(0).length];
        for (int term = 0; term < terms.size(); term++) {
            Series.addTimes(summed.applyAsDouble(terms.channels().get(term)), receiver.impulse(term), impulse);
        }
        double[] imitated = afterLead(impulse, wavelet, sent.length);
        double scale = IntStream.range(0, sent.length)
                        .mapToDouble(step -> sent[step] * imitated[step])
                        .sum()
                / Series.squaredNorm(imitated);
        Series.scale(scale, imitated);
        Series.scale(scale, wavelet);
        return Misfit.of(imitated, sent) <= MISMATCH * plan.ring.tolerance
                ? Optional.of(new Sender(receiver, wavelet))
                : Optional.empty();
    }
}

package org.immersa.imaging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.imaging.Capture.Trace;
import org.immersa.model.BadInputException;
import org.immersa.model.Point;
import org.immersa.model.Units;
import org.immersa.signal.Series;

/**
 * Finds the dead, reversed and mis-scaled channels of a capture, allows for them, and names them. It needs no model: each trace is
 * held against its {@link Neighbours}, and a fault that most traces of one sender or one receiver share is that channel's.
 */
public final class Channels {
    /** A channel with fewer traces is judged as a single trace is. */
    private static final int FEW = 4;
    /** The elements of a sound array differ by less than this factor, and the traces of a sound profile by less than the next. */
    private static final double ELEMENT_SPREAD = 1.35;

    private static final double TRACE_SPREAD = 2;
    /** A single trace of a matrix that is so many times too strong would show through all the others. */
    private static final double LOUDEST = 8;

    private static final int MOST_NAMED = 12;

    private final Capture capture;
    private final List<Trace> traces;
    private final boolean matrix;
    /** Each position's number from 0, in order along the line. A matrix numbers its elements once, for both roles. */
    private final Map<Point, Integer> senders;

    private final Map<Point, Integer> receivers;
    /** The mean step between the senders or the receivers, whichever are more. */
    private final Point step;

    private final Neighbours.Verdict[] verdicts;
    /** The channels that have each fault, by its description. */
    private final Map<String, List<String>> faults = new LinkedHashMap<>();

    private Channels(Capture capture) {
        this.capture = capture;
        matrix = capture.isMatrix();
        traces = capture.traces();
        senders =
                numbered(matrix ? capture.positions().stream() : traces.stream().map(Trace::sender));
        receivers = matrix ? senders : numbered(traces.stream().map(Trace::receiver));
        Map<Point, Integer> many = senders.size() < receivers.size() ? receivers : senders;
        List<Point> line =
                many.keySet().stream().sorted(Comparator.comparing(many::get)).toList();
        step = line.get(line.size() - 1).along(line.get(0), -1).times(1.0 / Math.max(1, line.size() - 1));
        verdicts = new Neighbours.Verdict[traces.size()];
    }

    /** The capture less its dead traces, with the others' signs and gains put right, and with a note of each fault. */
    public static Capture checked(Capture capture) {
        return new Channels(capture).mended(true);
    }

    /** The capture less its silent traces, such as the empty half of a matrix. */
    public static Capture withoutSilence(Capture capture) {
        return new Channels(capture).mended(false);
    }

    private static Map<Point, Integer> numbered(Stream<Point> positions) {
        Map<Point, Integer> numbers = new HashMap<>();
        List<Point> distinct = positions.distinct().toList();
        Point first = distinct.get(0);
        Point last = distinct.get(distinct.size() - 1);
        // Files list their positions in order as a rule, and so the numbers are the user's own.
        Point along = last.along(first, -1);
        distinct.stream()
                .sorted(Comparator.comparingDouble(along::dot))
                .forEach(position -> numbers.put(position, numbers.size()));
        return numbers;
    }

    private int sender(int trace) {
        return Objects.requireNonNull(senders.get(traces.get(trace).sender()));
    }

    private int receiver(int trace) {
        return Objects.requireNonNull(receivers.get(traces.get(trace).receiver()));
    }

    private Collection<List<Integer>> grouped(Function<Integer, Integer> key, Function<Integer, Integer> order) {
        return IntStream.range(0, traces.size())
                .boxed()
                .sorted(Comparator.comparing(order))
                .collect(Collectors.groupingBy(key, TreeMap::new, Collectors.toList()))
                .values();
    }

    /**
     * 0 or 2 for the two sides of a gather's fixed end, and 1 for the few traces beside it. There the direct wave is strong and
     * changes its dip, and perhaps its sign, so a line must not run through them.
     */
    private int side(int trace, Function<Trace, Point> fixed, Function<Trace, Point> moving) {
        Point offset = moving.apply(traces.get(trace)).along(fixed.apply(traces.get(trace)), -1);
        return traces.get(trace).fired().size() > 1
                ? 0
                : offset.length() < 2 * step.length() ? 1 : offset.dot(step) < 0 ? 0 : 2;
    }

    private Capture mended(boolean judge) {
        // Traces of one offset are the most alike. With few shots there are too few, and each shot's receivers must
        // serve.
        boolean byOffset = senders.size() >= Neighbours.FEWEST && receivers.size() >= Neighbours.FEWEST;
        for (List<Integer> line : byOffset || matrix
                ? grouped(k -> receiver(k) - sender(k), this::sender)
                : senders.size() < receivers.size()
                        ? grouped(k -> 3 * sender(k) + side(k, Trace::sender, Trace::receiver), this::receiver)
                        : grouped(k -> 3 * receiver(k) + side(k, Trace::receiver, Trace::sender), this::sender)) {
            List<Neighbours.Verdict> found =
                    Neighbours.judge(line.stream().map(traces::get).toList(), capture.interval(), judge, matrix);
            IntStream.range(0, line.size()).forEach(k -> verdicts[line.get(k)] = found.get(k));
        }
        // Half a matrix may be stored with zeros in the other half, and those are no fault.
        for (int side : matrix ? List.of(-1, 1) : List.<Integer>of()) {
            int[] half = IntStream.range(0, traces.size())
                    .filter(k -> Integer.signum(receiver(k) - sender(k)) == side)
                    .toArray();
            if (Arrays.stream(half).allMatch(k -> verdicts[k].gain() == 0)) {
                Arrays.stream(half).forEach(k -> verdicts[k] = new Neighbours.Verdict(false, true, 0, 0));
            }
        }
        boolean profile = capture.isProfile();
        Map<Integer, Double> sending = profile ? Map.of() : gains(this::sender, false);
        Map<Integer, Double> hearing = gains(this::receiver, !matrix);
        List<Trace> sound = new ArrayList<>();
        List<Integer> lost = new ArrayList<>();
        for (int k = 0; k < traces.size(); k++) {
            double gain = gain(sending, hearing, sender(k)) * gain(hearing, sending, receiver(k));
            if (gain == 0 || verdicts[k].dead() || (matrix && Math.abs(verdicts[k].gain() / gain) > LOUDEST)) {
                if (gain != 0 && verdicts[k].judged()) {
                    lost.add(k);
                }
            } else {
                double[] samples = traces.get(k).samples();
                if (gain != 1) {
                    samples = samples.clone();
                    Series.scale(1 / gain, samples);
                }
                sound.add(traces.get(k).with(samples));
            }
        }
        if (sound.isEmpty()) {
            throw new BadInputException(
                    "every trace is constant or dead, so there is nothing to image. Check the capture.");
        }
        name(sending, hearing, profile);
        lost.forEach(k -> add(0, "trace", String.valueOf(k + 1)));
        return new Capture(
                sound,
                capture.interval(),
                Stream.concat(
                                capture.notes().stream(),
                                faults.entrySet().stream().map(fault -> note(fault.getKey(), fault.getValue())))
                        .toList());
    }

    /** Half a matrix has the last elements hardly ever send. Such an element is taken to send as it hears. */
    private double gain(Map<Integer, Double> own, Map<Integer, Double> otherRole, int channel) {
        return own.getOrDefault(channel, matrix ? otherRole.getOrDefault(channel, 1.0) : 1.0);
    }

    /** The signed gain of each channel that can be judged: 0 if it is dead, and exactly 1 if it is sound. */
    private Map<Integer, Double> gains(Function<Integer, Integer> channel, boolean judgeFew) {
        Map<Integer, Double> gains = new TreeMap<>();
        for (List<Integer> members : grouped(channel, k -> k)) {
            List<Neighbours.Verdict> judged = members.stream()
                    .map(k -> verdicts[k])
                    .filter(Neighbours.Verdict::judged)
                    .toList();
            List<Neighbours.Verdict> alive =
                    judged.stream().filter(each -> !each.dead()).toList();
            if (judged.size() < (judgeFew ? 1 : FEW)) {
                continue;
            }
            double gain = 0;
            if (4 * alive.size() > judged.size()) {
                double level = median(alive, each -> Math.log(Math.abs(each.gain())));
                double limit = Math.max(
                        Math.log(alive.size() < FEW ? TRACE_SPREAD : ELEMENT_SPREAD),
                        4 * median(alive, Neighbours.Verdict::scatter));
                gain = (median(alive, each -> Math.signum(each.gain())) < 0 ? -1 : 1)
                        * (Math.abs(level) > limit ? Math.exp(level) : 1);
            }
            gains.put(channel.apply(members.get(0)), gain);
        }
        return gains;
    }

    private static double median(List<Neighbours.Verdict> verdicts, ToDoubleFunction<Neighbours.Verdict> value) {
        return Neighbours.median(verdicts.stream().mapToDouble(value).toArray());
    }

    private void name(Map<Integer, Double> sending, Map<Integer, Double> hearing, boolean profile) {
        for (int k = 0; k < Math.max(senders.size(), receivers.size()); k++) {
            double out = gain(sending, hearing, k);
            double in = gain(hearing, sending, k);
            String number = String.valueOf(k + 1);
            if (matrix && Math.signum(out) == Math.signum(in) && (Math.abs(out) == 1) == (Math.abs(in) == 1)) {
                add(Math.signum(out) * Math.sqrt(out * in), "element", number);
            } else {
                add(out, matrix ? "sending element" : "shot", number);
                add(in, matrix ? "receiving element" : profile ? "trace" : "receiver", number);
            }
        }
    }

    private void add(double gain, String kind, String number) {
        if (gain <= 0) {
            faults.computeIfAbsent(
                            (gain == 0 ? "dead or only noise, and left out: " : "reversed, and turned back: ") + kind,
                            key -> new ArrayList<>())
                    .add(number);
        }
        if (gain != 0 && Math.abs(gain) != 1) {
            faults.computeIfAbsent("out of scale with the neighbours, and rescaled: " + kind, key -> new ArrayList<>())
                    .add(number + " (" + Units.plain(Math.abs(gain), 2) + " times)");
        }
    }

    private static String note(String fault, List<String> channels) {
        return fault
                + (channels.size() > 1 ? "s " : " ")
                + String.join(", ", channels.subList(0, Math.min(MOST_NAMED, channels.size())))
                + (channels.size() > MOST_NAMED ? " and " + (channels.size() - MOST_NAMED) + " more." : ".");
    }
}

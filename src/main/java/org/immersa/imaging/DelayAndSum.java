package org.immersa.imaging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.immersa.compute.Monitor;
import org.immersa.imaging.Capture.Element;
import org.immersa.model.Point;
import org.immersa.signal.Analytic;
import org.immersa.signal.Gain;
import org.immersa.signal.Misfit;
import org.immersa.signal.Series;
import org.jspecify.annotations.Nullable;

/**
 * Focuses a capture on every pixel. A scatterer at a pixel would show in each trace at the time from the sender to the
 * pixel and on to the receiver. The traces are read at those times and summed: in step where there is a scatterer, and
 * at random elsewhere. For an array's matrix this is the total focusing method, and for a moving transducer it is the
 * synthetic aperture focusing technique, or diffraction-stack migration.
 *
 * <p>The traces are analytic, so the size of the sum is an envelope. They are resampled to at least 16 samples a period,
 * where linear interpolation loses under 2 %. Pixels go in square tiles, for which only a short stretch of each trace is
 * read. That stretch is interpolated to at least 64 <em>ticks</em> a period, and each pixel then takes the nearest tick. Each
 * pixel's sum has a fixed order, so the image does not depend on the number of threads.
 *
 * <p>The sum is in fixed point. A sample's real and imaginary parts share one long, so one addition serves both. Each trace
 * has 21 bits and a sign, against the loudest sample of the capture.
 */
final class DelayAndSum {
    private static final int TILE = 80;
    private static final int SAMPLES_A_PERIOD = 16;
    /** A share of the centre frequency. What is slower adds up in step along every ray, and would lie as a haze over the image. */
    private static final double LOW_CUT = 0.25;

    private static final int MOST_UPSAMPLING = 8;
    private static final int TICKS_A_SAMPLE = 4;
    /** A table holds whole samples, so up to this many ticks lie before the first that is wanted. */
    private static final int LEAD = TICKS_A_SAMPLE - 1;
    /** So many terms with one sender are summed in one pass over a tile. */
    private static final int ABREAST = 4;
    /** So many terms of the largest size fit in each half of a long. */
    private static final int TERMS_AT_ONCE = 128;

    private static final long LARGEST = Integer.MAX_VALUE / (TERMS_AT_ONCE * TICKS_A_SAMPLE);
    /** In ticks. Times that differ by more within one tile come only from an area in the wrong unit. */
    private static final int WIDEST_SPAN = 1 << 19;

    /** One end of a trace: the elements that act as one there, and the legs from them to a pixel. */
    private record End(List<Element> elements, String modes) {}

    /** Traces that are read at the same times, by the numbers of their ends. They are added up first. */
    private record Path(int out, int back, double start) {}

    /** One part of the sum. {@code first} is the tick of time 0 in its trace. */
    private record Term(int trace, int out, int back, double first) {}

    /** The times from one end to the pixels of a tile: the earliest in ticks, and each as so many more, up to the span. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    private record Delays(double earliest, int span, int[] ticks) {}

    private final Pixels pixels;
    private final Map<End, Integer> ends = new LinkedHashMap<>();
    private final Map<End, TravelTimes> times = new HashMap<>();
    private final List<Term> terms = new ArrayList<>();
    /** By trace, with a sample of silence at each end. */
    private final long[][] analytic;

    private final double ticksASecond;
    /** What the sum comes to where every trace has an amplitude of 1. */
    private final double unit;

    DelayAndSum(Capture capture, Focusing focusing, int threads, Monitor monitor) {
        pixels = focusing.pixels();
        double frequency = capture.frequency();
        int factor = Math.min(MOST_UPSAMPLING, powerOfTwo(SAMPLES_A_PERIOD * frequency * capture.interval()));
        // A simulation's steps may be far finer than an image needs.
        int stride = (int) Math.max(1, 1 / (2 * SAMPLES_A_PERIOD * frequency * capture.interval()));
        ticksASecond = TICKS_A_SAMPLE * factor / (stride * capture.interval());
        List<double[]> sums = new ArrayList<>();
        int count = gather(capture, focusing, sums);
        // An envelope may rise above the samples under it, and is given room for twice their peak.
        double scale = LARGEST
                / (2
                        * Math.max(
                                1e-290,
                                sums.stream().mapToDouble(Misfit::peak).max().orElseThrow()));
        unit = count * TICKS_A_SAMPLE * scale;
        analytic = new long[sums.size()][];
        monitor.forEach(
                "Preparing the traces",
                sums.size(),
                threads,
                k -> analytic[k] =
                        analytic(sums.get(k), factor, stride, LOW_CUT * frequency * capture.interval(), scale));
        List<End> single = ends.keySet().stream()
                .flatMap(end -> end.elements.stream().map(element -> alone(element.at(), end.modes)))
                .distinct()
                .toList();
        Ray.Horizon horizon = focusing.horizon(capture);
        TravelTimes[] traced = new TravelTimes[single.size()];
        monitor.forEach(
                "Tracing rays",
                traced.length,
                threads,
                k -> traced[k] = new TravelTimes(
                        focusing, single.get(k).elements.get(0).at(), single.get(k).modes, 1 / frequency, horizon));
        for (int k = 0; k < traced.length; k++) {
            times.put(single.get(k), traced[k]);
        }
    }

    private static int powerOfTwo(double least) {
        return Integer.highestOneBit(2 * (int) Math.ceil(least) - 1);
    }

    private static End alone(Point at, String modes) {
        return new End(List.of(new Element(at, 0)), modes);
    }

    private int number(End end) {
        return ends.computeIfAbsent(end, key -> ends.size());
    }

    /** Fills the terms and their traces, and returns how many traces the sum stands for. */
    private int gather(Capture capture, Focusing focusing, List<double[]> sums) {
        ImagingView view = focusing.view();
        Set<List<Point>> pairs = capture.traces().stream()
                .map(trace -> List.of(trace.sender(), trace.receiver()))
                .collect(Collectors.toSet());
        boolean matrix = capture.isMatrix();
        Map<Path, Integer> known = new HashMap<>();
        int count = 0;
        for (Capture.Trace trace : capture.traces()) {
            double[] samples = Capture.withoutMean(trace.samples());
            samples = focusing.gain() == Gain.NONE ? samples : focusing.gain().applied(samples);
            int out = number(new End(trace.fired(), view.out()));
            int back = number(alone(trace.receiver(), view.backFromReceiver()));
            // By reciprocity, a trace of a half matrix stands for the one with its ends exchanged too.
            boolean twice = matrix && !pairs.contains(List.of(trace.receiver(), trace.sender()));
            count += twice ? 2 : 1;
            double first = TICKS_A_SAMPLE - trace.start() * ticksASecond;
            if (view.isSymmetric()) {
                Path path = new Path(Math.min(out, back), Math.max(out, back), trace.start());
                if (known.putIfAbsent(path, sums.size()) == null) {
                    terms.add(new Term(sums.size(), out, back, first));
                    sums.add(new double[samples.length]);
                }
                Series.addTimes(twice ? 2 : 1, samples, sums.get(Objects.requireNonNull(known.get(path))));
            } else {
                terms.add(new Term(sums.size(), out, back, first));
                if (twice) {
                    terms.add(new Term(
                            sums.size(),
                            number(alone(trace.receiver(), view.out())),
                            number(alone(trace.sender(), view.backFromReceiver())),
                            first));
                }
                sums.add(samples);
            }
        }
        terms.sort(Comparator.comparingInt(Term::out));
        return count;
    }

    private static long[] analytic(double[] samples, int factor, int stride, double lowCut, double scale) {
        double[][] parts = Analytic.upsampled(samples, factor, lowCut);
        long[] both = new long[factor * (samples.length - 1) / stride + 3];
        for (int n = 0; n < both.length - 2; n++) {
            both[n + 1] = (fixed(scale * parts[0][stride * n]) << Integer.SIZE) + fixed(scale * parts[1][stride * n]);
        }
        return both;
    }

    private static long fixed(double value) {
        return Math.max(-LARGEST, Math.min(LARGEST, (long) Math.rint(value)));
    }

    /** The size of the mean over all traces, row by row. */
    float[] focus(int threads, Monitor monitor) {
        float[] image = new float[pixels.columns() * pixels.rows()];
        List<Pixels.Tile> tiles = pixels.tiles(TILE);
        monitor.forEach("Focusing", tiles.size(), threads, k -> focus(tiles.get(k), image));
        return image;
    }

    private void focus(Pixels.Tile tile, float[] image) {
        float[] seconds = new float[tile.columns() * tile.rows()];
        List<@Nullable Delays> delays = new ArrayList<>();
        ends.keySet().forEach(end -> delays.add(delays(end, tile, seconds)));
        // A pixel that no ray reaches is sent to the part of the table that stays silent, so the sum needs no test.
        int silent = 2
                * (2 * TICKS_A_SAMPLE
                        + delays.stream()
                                .mapToInt(each -> each == null ? 0 : each.span)
                                .max()
                                .orElse(0));
        for (Delays each : delays) {
            for (int k = 0; each != null && k < seconds.length; k++) {
                each.ticks[k] = each.ticks[k] < 0 ? silent : each.ticks[k];
            }
        }
        long[][] tables = new long[ABREAST][2 * silent + TICKS_A_SAMPLE];
        long[] sums = new long[seconds.length];
        double[] real = new double[seconds.length];
        double[] imaginary = new double[seconds.length];
        for (int first = 0; first < terms.size(); first += TERMS_AT_ONCE) {
            add(terms.subList(first, Math.min(terms.size(), first + TERMS_AT_ONCE)), delays, tables, sums);
            for (int k = 0; k < sums.length; k++) {
                int low = (int) sums[k];
                real[k] += (int) ((sums[k] - low) >> Integer.SIZE);
                imaginary[k] += low;
                sums[k] = 0;
            }
        }
        for (int k = 0; k < real.length; k++) {
            image[(tile.top() + k / tile.columns()) * pixels.columns() + tile.left() + k % tile.columns()] =
                    (float) (Math.sqrt(real[k] * real[k] + imaginary[k] * imaginary[k]) / unit);
        }
    }

    private void add(List<Term> some, List<@Nullable Delays> delays, long[][] tables, long[] sums) {
        int[][] backs = new int[ABREAST][];
        int waiting = 0;
        for (int k = 0; k < some.size(); k++) {
            Term term = some.get(k);
            Delays out = delays.get(term.out);
            Delays back = delays.get(term.back);
            if (out == null) {
                continue;
            } else if (back != null
                    && tabulate(
                            analytic[term.trace],
                            Math.round(out.earliest + back.earliest + term.first),
                            out.span + back.span,
                            tables[waiting])) {
                backs[waiting++] = back.ticks;
            }
            if (waiting == ABREAST) {
                add(tables, out.ticks, backs, sums);
                waiting = 0;
            }
            while (waiting > 0 && (k + 1 == some.size() || some.get(k + 1).out != term.out)) {
                waiting--;
                add(tables[waiting], out.ticks, backs[waiting], sums);
            }
        }
    }

    /** Puts a span of a trace's ticks into a table, with the first at {@link #LEAD}. Returns false if all lie outside the record. */
    private static boolean tabulate(long[] trace, long firstTick, int span, long[] table) {
        long first = Math.floorDiv(firstTick, TICKS_A_SAMPLE);
        int shift = LEAD - Math.floorMod(firstTick, TICKS_A_SAMPLE);
        int samples = (LEAD - shift + span) / TICKS_A_SAMPLE + 1;
        if (first >= trace.length - 1 || first <= -samples) {
            return false;
        }
        int from = (int) Math.max(0, -first);
        int to = (int) Math.min(samples, trace.length - 1 - first);
        int at = shift + from * TICKS_A_SAMPLE;
        Arrays.fill(table, 0, at, 0);
        for (int n = (int) first + from; n < (int) first + to; n++, at += TICKS_A_SAMPLE) {
            long value = TICKS_A_SAMPLE * trace[n];
            long rise = trace[n + 1] - trace[n];
            table[at] = value;
            table[at + 1] = value + rise;
            table[at + 2] = value + 2 * rise;
            table[at + 3] = value + 3 * rise;
        }
        Arrays.fill(table, at, shift + samples * TICKS_A_SAMPLE, 0);
        return true;
    }

    private static void add(long[] table, int[] out, int[] back, long[] sums) {
        for (int k = 0; k < sums.length; k++) {
            sums[k] += table[LEAD + out[k] + back[k]];
        }
    }

    private static void add(long[][] tables, int[] out, int[][] backs, long[] sums) {
        long[] a = tables[0];
        long[] b = tables[1];
        long[] c = tables[2];
        long[] d = tables[3];
        int[] backA = backs[0];
        int[] backB = backs[1];
        int[] backC = backs[2];
        int[] backD = backs[3];
        for (int k = 0; k < sums.length; k++) {
            int there = LEAD + out[k];
            sums[k] += a[there + backA[k]] + b[there + backB[k]] + c[there + backC[k]] + d[there + backD[k]];
        }
    }

    /** Null if no ray reaches the tile. A pixel that none reaches gets -1. */
    private @Nullable Delays delays(End end, Pixels.Tile tile, float[] seconds) {
        Arrays.fill(seconds, Float.POSITIVE_INFINITY);
        // Elements that fire together make the front that reaches a pixel first.
        for (Element element : end.elements) {
            Objects.requireNonNull(times.get(alone(element.at(), end.modes))).lower(tile, element.delay(), seconds);
        }
        float least = Float.POSITIVE_INFINITY;
        for (float time : seconds) {
            least = time < least ? time : least;
        }
        if (least == Float.POSITIVE_INFINITY) {
            return null;
        }
        double earliest = Math.floor(least * ticksASecond);
        int[] ticks = new int[seconds.length];
        int span = 0;
        for (int k = 0; k < ticks.length; k++) {
            double later = seconds[k] * ticksASecond - earliest + 0.5;
            ticks[k] = later < WIDEST_SPAN ? (int) later : -1;
            span = Math.max(span, ticks[k]);
        }
        return new Delays(earliest, span, ticks);
    }
}

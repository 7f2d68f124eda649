package org.immersa.model;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns one source into many, placed about its position. */
public sealed interface Spread permits Spread.Array, Spread.PlaneWave, Spread.Random, Spread.Moving, Transducer {
    /** How many there are. */
    double size(Grid grid);

    /** The single sources, in a model whose materials and shapes are valid. */
    List<Source> expand(Source source, Model model);

    /** A straight row that starts at the source. */
    record Array(
            @Key(unit = "m", help = "From one element to the next.")
            Point step,

            @Key(atLeast = 1, atMost = Limits.POINT_SOURCES) int count,

            @Key(unit = "s", absent = "0", help = "From one element to the next. If negative, the last fires first.")
            double delay,

            @Key(unit = "m", help = "A point that the waves of all elements reach together. It adds to the delays.")
            @Nullable
            Point focus)
            implements Spread {
        @Override
        public double size(Grid grid) {
            return count;
        }

        @Override
        public List<Source> expand(Source source, Model model) {
            double slowness = focus == null ? 0 : source.slowness(model);
            Point target = focus == null ? source.position() : focus;
            double[] delays = IntStream.range(0, count)
                    .mapToDouble(k -> k * delay
                            - slowness
                                    * source.position()
                                            .plus(k * step.x(), k * step.z())
                                            .distance(target))
                    .toArray();
            double earliest = Arrays.stream(delays).min().orElseThrow();
            return IntStream.range(0, count)
                    .mapToObj(k -> source.element(
                            k * step.x(), k * step.z(), 1, source.wavelet().delayed(delays[k] - earliest)))
                    .toList();
        }
    }

    /** An unbroken line centred on the source. The amplitude is for each metre of it, and its earlier end has no delay. */
    record PlaneWave(
            @Key(unit = "m", above = 0, help = "Of the line.")
            double length,

            @Key(
                    unit = "°",
                    absent = "0",
                    atLeast = -90,
                    atMost = 90,
                    help = "Of the rays from the line's normal; positive leans towards its far end, +x if level.")
            double angle,

            @Key(
                    unit = "m/s",
                    above = 0,
                    help = "Of the wave that takes this angle. Left empty, that of the material at the centre.")
            @Nullable
            Double speed,

            @Key(absent = "0.1", atLeast = 0, atMost = 0.5, help = "Share of the length over which each end fades.")
            double taper,

            @Key(unit = "°", absent = "0", help = "Of the line itself: 0 is level, 90 upright.")
            double tilt)
            implements Spread {
        @Override
        public double size(Grid grid) {
            return Math.max(1, Math.ceil(length / grid.spacing() - 1e-6)) + 1;
        }

        @Override
        public List<Source> expand(Source source, Model model) {
            int gaps = (int) size(model.grid()) - 1;
            double lag = length
                    * StrictMath.sin(Math.toRadians(angle))
                    * (speed == null ? source.slowness(model) : 1 / speed);
            Point origin = new Point(0, 0);
            return IntStream.rangeClosed(0, gaps)
                    .mapToObj(k -> {
                        double along = (double) k / gaps;
                        double fade = taper == 0 ? 1 : Math.min(1, Math.min(along, 1 - along) / taper);
                        double weight = (k == 0 || k == gaps ? 0.5 : 1)
                                * length
                                / gaps
                                * (1 - StrictMath.cos(Math.PI * fade))
                                / 2;
                        Point offset = new Point((along - 0.5) * length, 0).rotated(origin, tilt);
                        return source.element(
                                offset.x(),
                                offset.z(),
                                weight,
                                source.wavelet().delayed(lag * along - Math.min(0, lag)));
                    })
                    .toList();
        }
    }

    /**
     * One source that travels along a straight path from time 0, and falls silent at its end. It stands for fixed sources a cell apart, each of which sounds
     * while the moving one passes, with the weight of a band-limited interpolation. So every solver can run it.
     */
    record Moving(
            @Key(unit = "m", help = "From the start of the path to its end.")
            Point path,

            @Key(unit = "m/s", above = 0) double speed)
            implements Spread {
        /** The share of the path over which the source fades in, and that over which it fades out. */
        private static final double FADE = 0.08;

        /** An element's signal has so many samples in the shortest period, and at least half as many while the source crosses a cell. */
        private static final int SAMPLES = 8;

        /** Of all elements together. A record needs more only if it lasts over ten thousand periods, as with a mistyped frequency. */
        private static final double MOST_SAMPLES = 3e6;

        /** In seconds. */
        public double travelTime() {
            return length() / speed;
        }

        private double length() {
            return Math.hypot(path.x(), path.z());
        }

        @Override
        public double size(Grid grid) {
            return Math.max(1, Math.ceil(length() / grid.spacing() - 1e-6)) + 1;
        }

        /** The weight of one of so many elements, when the source has covered a share of its path. */
        public static double weight(int element, int elements, double share) {
            double fade = Math.min(1, Math.min(share, 1 - share) / FADE);
            return fade > 0
                    ? (1 - StrictMath.cos(Math.PI * fade)) / 2 * Sinc.at(k -> 1, 1, share * (elements - 1) - element)
                    : 0;
        }

        @Override
        public List<Source> expand(Source source, Model model) {
            int count = (int) size(model.grid());
            double crossing = travelTime() / (count - 1);
            Wavelet wavelet = source.wavelet();
            double longest =
                    Math.min(2 * Sinc.REACH * crossing, 2 * model.time().duration());
            double interval = Math.max(
                    Math.min(1 / wavelet.highestFrequency(), 2 * crossing) / SAMPLES, longest * count / MOST_SAMPLES);
            return IntStream.range(0, count)
                    .mapToObj(k -> {
                        double start = Math.max(0, (k - Sinc.REACH) * crossing);
                        // What comes long after the record's end is never heard, and for a slow source would be long.
                        double end = Math.min(
                                (k + Sinc.REACH) * crossing, 2 * model.time().duration());
                        List<Double> samples = IntStream.rangeClosed(0, (int) Math.max(0, (end - start) / interval))
                                .mapToDouble(n -> start + n * interval)
                                .mapToObj(time -> wavelet.at(time) * weight(k, count, time / travelTime()))
                                .toList();
                        double along = (double) k / (count - 1);
                        return source.element(
                                along * path.x(), along * path.z(), 1, new Wavelet.Sampled(interval, samples, start));
                    })
                    .toList();
        }
    }

    /** Sources at seeded random places in a rectangle centred on the source. */
    record Random(
            @Key(unit = "m", atLeast = 0) double width,
            @Key(unit = "m", atLeast = 0) double height,
            @Key(atLeast = 1, atMost = Limits.POINT_SOURCES) int count,

            @Key(unit = "s", absent = "0", atLeast = 0, help = "Each gets a random delay up to this.")
            double window,

            @Key(
                    absent = "equal",
                    help = "Uniform is from -1 to 1 times the amplitude; Gaussian has it as standard deviation.")
            Amplitudes amplitudes,

            @Key(absent = "1", help = "Another seed gives other places, delays and amplitudes.")
            int seed)
            implements Spread {
        public enum Amplitudes {
            EQUAL,
            UNIFORM,
            GAUSSIAN
        }

        @Override
        public double size(Grid grid) {
            return count;
        }

        @Override
        public List<Source> expand(Source source, Model model) {
            return IntStream.range(0, count)
                    .mapToObj(k -> draw(source, Seeds.stream(seed, k)))
                    .toList();
        }

        private Source draw(Source source, SplittableRandom random) {
            double dx = (random.nextDouble() - 0.5) * width;
            double dz = (random.nextDouble() - 0.5) * height;
            Wavelet wavelet = source.wavelet().delayed(random.nextDouble() * window);
            int signature = random.nextInt();
            double weight =
                    switch (amplitudes) {
                        case EQUAL -> 1;
                        case UNIFORM -> 2 * random.nextDouble() - 1;
                        case GAUSSIAN -> Seeds.gaussian(random);
                    };
            return source.element(
                    dx,
                    dz,
                    weight,
                    wavelet instanceof Wavelet.Noise noise
                            ? Schema.with(noise, "seed", noise.seed() ^ signature)
                            : wavelet);
        }
    }
}

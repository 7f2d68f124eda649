package org.immersa.study.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import org.immersa.model.BadInputException;
import org.immersa.model.Units;
import org.immersa.study.detection.Flaws.Flaw;
import org.immersa.study.detection.PodOptions.Scale;

/**
 * The probability of detection against the size of a flaw. The size that is found nine times in ten is a90, and a90/95
 * is the upper 95 % confidence bound on it.
 */
public final class Pod {
    /** No fit is tried on fewer flaws. */
    private static final int FEWEST = 6;

    /** The least numbers of flaws that the handbook advises, with a response and with only a hit or a miss. */
    private static final int ADVISED = 40;

    private static final int ADVISED_FOR_HITS = 60;

    private final Flaws flaws;
    private final PodOptions options;
    private final Scale scale;
    private final Regression regression;
    private final double a90Bound;

    /** Of the sizes as they are fitted. Taking these out keeps the fit well conditioned in any unit. */
    private final double mean;

    private final double spread;

    /** Throws {@link BadInputException}, with the reason, for data that cannot support the fit. */
    public Pod(Flaws flaws, PodOptions options) {
        options.check();
        this.flaws = flaws;
        this.options = options;
        scale = options.actualSizeScale();
        requireSupport();
        double[] sizes =
                flaws.all().stream().mapToDouble(flaw -> scale.of(flaw.size())).toArray();
        mean = Arrays.stream(sizes).average().orElseThrow();
        spread = Math.sqrt(
                Arrays.stream(sizes).map(x -> (x - mean) * (x - mean)).average().orElseThrow());
        double[] xs = Arrays.stream(sizes).map(x -> (x - mean) / spread).toArray();
        regression = options.fitsHits() ? ofHits(xs) : ofResponses(xs);
        double trend = regression.trend();
        if (trend < Regression.DEVIANCE) {
            throw noTrend(trend < -Regression.DEVIANCE);
        }
        a90Bound = bound(0.9);
        if (!Double.isFinite(a90Bound)) {
            throw new BadInputException("detection grows too little with size for these flaws to put a bound on a90."
                    + " Add flaws, and larger ones above all.");
        }
    }

    private void requireSupport() {
        int count = flaws.all().size();
        DoubleSummaryStatistics sizes = sizes();
        long hits = sizes(true).getCount();
        if (count < FEWEST) {
            throw new BadInputException("there are " + count + " flaws, but a curve needs at least " + FEWEST + ", and "
                    + advised() + " are advised. Add more.");
        } else if (sizes.getMin() == sizes.getMax()) {
            throw new BadInputException("every flaw has the size " + flaws.sizeText(sizes.getMin())
                    + ", but a curve needs a range of sizes. Check the column of sizes.");
        } else if (scale == Scale.LOG && sizes.getMin() <= 0) {
            throw new BadInputException("a flaw has the size " + flaws.sizeText(sizes.getMin())
                    + ", but must be above 0 to have a logarithm. Remove it, or use --size-scale linear.");
        } else if (hits == 0 || hits == count) {
            Double threshold = options.threshold();
            throw new BadInputException("all " + count + " flaws are " + (hits == 0 ? "misses" : "hits")
                    + (threshold == null ? "" : " at a threshold of " + Units.plain(threshold, 4))
                    + ", so they do not show where detection sets in. Add " + (hits == 0 ? "larger" : "smaller")
                    + " flaws" + (threshold == null ? "." : ", or check the threshold."));
        }
    }

    private Regression ofHits(double[] xs) {
        DoubleSummaryStatistics found = sizes(true);
        DoubleSummaryStatistics missed = sizes(false);
        if (found.getMax() <= missed.getMin()) {
            throw noTrend(true);
        } else if (missed.getMax() <= found.getMin()) {
            throw new BadInputException("no miss is larger than any hit: the largest is "
                    + flaws.sizeText(missed.getMax()) + ", and the smallest hit " + flaws.sizeText(found.getMin())
                    + ". A step fits that, so the curve has no slope to estimate. Add flaws near those sizes.");
        }
        boolean[] hits = new boolean[xs.length];
        for (int k = 0; k < hits.length; k++) {
            hits[k] = Flaws.isHit(flaws.all().get(k), options);
        }
        return new HitRegression(xs, hits, options.link());
    }

    private Regression ofResponses(double[] xs) {
        Scale own = options.responseScale();
        double floor = Objects.requireNonNullElse(options.floor(), Double.NEGATIVE_INFINITY);
        double[] responses = flaws.all().stream()
                .mapToDouble(flaw -> Math.max(floor, flaw.outcome()))
                .toArray();
        double least = Arrays.stream(responses).min().orElseThrow();
        if (own == Scale.LOG && least <= 0) {
            throw new BadInputException("a response is " + Units.plain(least) + ", but must be above 0 to have a"
                    + " logarithm. Give a --floor above 0, or use --response-scale linear.");
        }
        return new ResponseRegression(
                xs,
                Arrays.stream(responses).map(own::of).toArray(),
                own.of(Objects.requireNonNull(options.threshold())),
                own == Scale.LOG ? Math.log(Math.max(0, floor)) : floor,
                own.of(Objects.requireNonNullElse(options.ceiling(), Double.POSITIVE_INFINITY)));
    }

    private BadInputException noTrend(boolean falls) {
        return new BadInputException((options.fitsHits() ? "the share of hits" : "the response")
                + (falls ? " falls as the size grows" : " shows no trend with size beyond chance")
                + ", so there is no detection curve. Check the columns, or widen the range of sizes.");
    }

    private int advised() {
        return options.fitsHits() ? ADVISED_FOR_HITS : ADVISED;
    }

    private DoubleSummaryStatistics sizes() {
        return flaws.all().stream().mapToDouble(Flaw::size).summaryStatistics();
    }

    private DoubleSummaryStatistics sizes(boolean hit) {
        return flaws.all().stream()
                .filter(flaw -> Flaws.isHit(flaw, options) == hit)
                .mapToDouble(Flaw::size)
                .summaryStatistics();
    }

    private double x(double size) {
        return (scale.of(size) - mean) / spread;
    }

    public Flaws flaws() {
        return flaws;
    }

    public PodOptions options() {
        return options;
    }

    public double probability(double size) {
        return scale == Scale.LOG && size <= 0 ? 0 : regression.probability(x(size));
    }

    /** The size that is detected with a probability above 0 and below 1. */
    public double size(double probability) {
        return scale.inverse(mean + spread * regression.quantile(probability));
    }

    /** The upper 95 % confidence bound on {@link #size}; infinite if the data set none. */
    public double bound(double probability) {
        return scale.inverse(mean + spread * regression.bound(probability));
    }

    /** The handbook's a90/95. */
    public double a90Bound() {
        return a90Bound;
    }

    /** The response that lies so many standard deviations above the fitted line; NaN in a fit of hits and misses. */
    public double response(double size, double deviations) {
        return regression instanceof ResponseRegression line
                ? options.responseScale().inverse(line.mean(x(size)) + deviations * line.deviation())
                : Double.NaN;
    }

    /** As "a50 = 8.8, a90 = 12.69, a90/95 = 13.68". */
    public String summary() {
        return "a50 = " + flaws.sizeText(size(0.5)) + ", a90 = " + flaws.sizeText(size(0.9)) + ", a90/95 = "
                + flaws.sizeText(a90Bound);
    }

    /** A sentence for each reason to doubt the curve. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(regression.doubts());
        DoubleSummaryStatistics sizes = sizes();
        if (a90Bound > sizes.getMax()) {
            warnings.add("a90/95 lies beyond the largest flaw, of " + flaws.sizeText(sizes.getMax())
                    + ", where no data support the curve. Add larger flaws.");
        }
        if (size(0.5) < sizes.getMin()) {
            warnings.add("a50 lies below the smallest flaw, of " + flaws.sizeText(sizes.getMin())
                    + ", where no data support the curve. Add smaller flaws.");
        }
        long beyond =
                flaws.all().stream().filter(flaw -> flaw.size() >= a90Bound).count();
        long missed = flaws.all().stream()
                .filter(flaw -> flaw.size() >= a90Bound && !Flaws.isHit(flaw, options))
                .count();
        if (missed >= 2 && 10 * missed > beyond) {
            warnings.add(missed + " of the " + beyond + " flaws beyond a90/95 were missed, which is more than the curve"
                    + " allows. Do not rely on it there.");
        }
        if (sizes.getCount() < advised()) {
            warnings.add("there are only " + sizes.getCount() + " flaws, and MIL-HDBK-1823A advises at least "
                    + advised() + ". Add more.");
        }
        if (flaws.leftOut() > 0) {
            warnings.add(flaws.leftOut() + " of " + (flaws.leftOut() + sizes.getCount())
                    + " rows have NaN for their outcome, as a sweep's invalid draws do, and are left out.");
        }
        return warnings;
    }
}

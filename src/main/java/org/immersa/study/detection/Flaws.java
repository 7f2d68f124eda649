package org.immersa.study.detection;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.immersa.model.Units;
import org.immersa.study.job.SweepTable;

/**
 * The flaws to which a detection curve is fitted.
 *
 * @param leftOut how many more have no outcome, such as a sweep's invalid draws
 */
public record Flaws(List<Flaw> all, Heading sizes, Heading outcomes, int leftOut) {
    /** Of a column, as its table gives it. The unit may be empty. */
    public record Heading(String name, String unit) {}

    /**
     * One flaw and how it was seen.
     *
     * @param number its row in the table, from 1. In a sweep's table that is its variant
     * @param outcome its response, or else 1 for a hit and 0 for a miss
     */
    public record Flaw(int number, double size, double outcome) {}

    /** From all the rows of a table, those with an outcome that is not NaN. */
    public static Flaws of(List<Flaw> rows, Heading sizes, Heading outcomes) {
        List<Flaw> seen =
                rows.stream().filter(flaw -> !Double.isNaN(flaw.outcome)).toList();
        return new Flaws(seen, sizes, outcomes, rows.size() - seen.size());
    }

    /** The variants of a sweep that have ended so far, by two of its columns. */
    public static Flaws of(SweepTable table, String size, String outcome) {
        double[] sizes = table.column(size);
        int[] ended = IntStream.range(0, sizes.length).filter(table::hasEnded).toArray();
        double[] outcomes = table.column(outcome);
        return of(
                Arrays.stream(ended)
                        .mapToObj(k -> new Flaw(k + 1, sizes[k], table.hasFailed(k) ? Double.NaN : outcomes[k]))
                        .toList(),
                new Heading(size, table.unit(size)),
                new Heading(outcome, table.unit(outcome)));
    }

    /** A response at the threshold is a hit, unless it lies at the floor, which says only that it was no higher. */
    public static boolean isHit(Flaw flaw, PodOptions options) {
        return flaw.outcome >= Objects.requireNonNullElse(options.threshold(), 1.0)
                && (options.floor() == null || flaw.outcome > options.floor());
    }

    public Optional<Flaw> largestMiss(PodOptions options) {
        return all.stream().filter(flaw -> !isHit(flaw, options)).max(Comparator.comparingDouble(Flaw::size));
    }

    /** A size in three or four digits, with its unit. */
    public String sizeText(double size) {
        return sizes.unit.equals("m") ? Units.si(size, "m") : (Units.plain(size, 4) + " " + sizes.unit).strip();
    }
}

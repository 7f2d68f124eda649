package org.immersa.io.imports;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.immersa.io.format.FileKind;
import org.immersa.io.format.Npy;
import org.immersa.io.format.SeismicFile;
import org.immersa.io.format.Table;
import org.immersa.model.BadInputException;
import org.immersa.model.Point;
import org.immersa.model.Units;
import org.jspecify.annotations.Nullable;

/**
 * Evenly sampled series from a table, a NumPy array, or an SU or SEG-Y file.
 *
 * @param names a table's headings; empty for other files
 * @param positions from trace headers; empty for other files
 * @param start the time of the first sample, in seconds
 */
record Recording(List<double[]> series, List<String> names, List<Point> positions, double start, double interval) {
    /** How far a time may lie from its even place, in intervals: times are often printed with few digits. */
    private static final double JITTER = 0.2;

    /** {@code interval} overrides the file's own, if it has one. */
    static Recording read(Path file, @Nullable Double interval) {
        FileKind kind = FileKind.of(file);
        if (kind.isSeismic()) {
            SeismicFile seismic = SeismicFile.read(file);
            return new Recording(
                            seismic.traces(),
                            List.of(),
                            seismic.positionFault().isEmpty() ? seismic.receivers() : List.of(),
                            seismic.start(),
                            settled(interval, seismic.intervals()))
                    .finite();
        } else if (kind.isNumpy()) {
            return of(Npy.read(file), interval).finite();
        }
        Table table = Table.read(file);
        int time = table.column("time", "t")
                .orElse(table.columns() > 1 && (!table.hasHeader() || interval == null) ? 0 : -1);
        int[] columns = IntStream.range(0, table.columns())
                .filter(column -> column != time && !table.isText(column))
                .toArray();
        if (columns.length == 0 || table.rows() < 2) {
            throw new BadInputException(
                    "it needs at least two rows, and a column of values beside the times. Check that it is the right file.");
        }
        return new Recording(
                Arrays.stream(columns).mapToObj(table::numbers).toList(),
                Arrays.stream(columns).mapToObj(table::name).toList(),
                List.of(),
                time < 0 || interval != null ? 0 : table.number(0, time, "s"),
                settled(interval, time < 0 ? List.of() : List.of(step(table, time))));
    }

    /** Series run along the last axis. But one column is one series, and of two the first may be its times. */
    private static Recording of(Npy array, @Nullable Double interval) {
        List<double[]> lines = array.lines();
        int rows = lines.size();
        int width = lines.get(0).length;
        double step = (lines.get(rows - 1)[0] - lines.get(0)[0]) / (rows - 1);
        boolean timed = width == 2
                && rows > 2
                && step > 0
                && IntStream.range(0, rows)
                        .allMatch(row -> Math.abs((lines.get(row)[0] - lines.get(0)[0]) / step - row) < JITTER);
        if (width > 1 && !timed) {
            return new Recording(lines, List.of(), List.of(), 0, settled(interval, List.of()));
        }
        return new Recording(
                List.of(lines.stream().mapToDouble(line -> line[width - 1]).toArray()),
                List.of(),
                List.of(),
                timed && interval == null ? lines.get(0)[0] : 0,
                settled(interval, timed ? List.of(Double.parseDouble(Units.plain(step, 14))) : List.of()));
    }

    /** This recording with its times counted in a unit of so many seconds. */
    Recording inUnit(double seconds) {
        return seconds == 1
                ? this
                : new Recording(
                        series,
                        names,
                        positions,
                        start * seconds,
                        Double.parseDouble(Units.plain(interval * seconds, 14)));
    }

    private static double step(Table table, int time) {
        double start = table.number(0, time, "s");
        double step = (table.number(table.rows() - 1, time, "s") - start) / (table.rows() - 1);
        for (int row = 1; row < table.rows(); row++) {
            if (!(Math.abs((table.number(row, time, "s") - start) / step - row) < JITTER && step > 0)) {
                throw table.fault(
                        row,
                        "the time is " + table.text(row, time)
                                + ", but times must rise in even steps. Resample the series, or look for a missing row."
                                + " One column with decimal commas needs a semicolon after each number.");
            }
        }
        return Double.parseDouble(Units.plain(step, 14));
    }

    private static double settled(@Nullable Double given, List<Double> claims) {
        if (given == null && claims.size() != 1) {
            throw new BadInputException((claims.isEmpty()
                            ? "it does not tell its sample interval"
                            : "its headers disagree on the sample interval: " + Units.si(claims.get(0), "s") + " and "
                                    + Units.si(claims.get(1), "s"))
                    + ". Give the interval, in seconds.");
        }
        double interval = given != null ? given : claims.get(0);
        if (!(interval > 1e-20 && interval < 1e9)) {
            throw new BadInputException("the sample interval is " + Units.plain(interval)
                    + " s, but must lie between 1e-20 and 1e9 s. Give it in seconds.");
        }
        return interval;
    }

    private Recording finite() {
        for (int k = 0; k < series.size(); k++) {
            if (!Arrays.stream(series.get(k)).allMatch(Double::isFinite)) {
                throw new BadInputException(
                        "trace " + (k + 1) + " holds NaN or infinity, but must be finite. Fill its gaps.");
            }
        }
        return this;
    }
}

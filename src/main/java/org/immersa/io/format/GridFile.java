package org.immersa.io.format;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.immersa.io.file.Disk;
import org.immersa.io.file.TextFiles;
import org.immersa.model.BadInputException;
import org.immersa.model.Point;
import org.immersa.model.Raster;
import org.jspecify.annotations.Nullable;

/**
 * One property on a regular grid, from an SU, SEG-Y, NumPy, ESRI, text or raw file.
 *
 * @param columns from left to right, each from the top down
 * @param cell the spacing in x and z, where the file gives it
 * @param layout how it was read, in words
 * @param origin where its first value lies, in the file's own coordinates
 */
public record GridFile(List<double[]> columns, @Nullable Point cell, String layout, Point origin) {
    /** A grid file that gives no origin. */
    public GridFile(List<double[]> columns, @Nullable Point cell, String layout) {
        this(columns, cell, layout, new Point(0, 0));
    }

    /**
     * What a file may leave open.
     *
     * @param columns points along x, or 0 if unknown; a raw file needs both sizes
     * @param order of a raw file; null for the more plausible one
     * @param transposed whether x and z are swapped. As they are, depth changes fastest in raw, SU and SEG-Y files,
     *     and each row of an array or table is one depth.
     */
    public record Options(
            int columns,
            int rows,
            SampleType type,
            @Nullable ByteOrder order,
            boolean transposed) {
        public static Options sized(int columns, int rows) {
            return new Options(columns, rows, SampleType.FLOAT32, null, false);
        }
    }

    /** Whether neither a file's content nor its name tells of a format. */
    public static boolean isRaw(Path file) {
        return FileKind.of(file) == FileKind.UNKNOWN;
    }

    /** Messages name the file. */
    public static GridFile read(Path file, Options options) {
        return BadInputException.naming(file, () -> {
            GridFile grid = isRaw(file)
                    ? raw(Disk.read(file, FileLimits.BINARY_BYTES), options)
                    : options.transposed ? described(file).swapped() : described(file);
            if (options.columns > 0 && (grid.columns.size() != options.columns || grid.rows() != options.rows)) {
                throw new BadInputException("read as " + grid.layout + ", it has " + grid.columns.size() + " x "
                        + grid.rows() + " points, but " + options.columns + " x " + options.rows
                        + " are expected. Check the size and the number type.");
            }
            return grid;
        });
    }

    public static GridFile raw(byte[] bytes, Options options) {
        if (options.columns == 0) {
            RawLayout guess = RawLayout.guess(bytes);
            throw new BadInputException("a raw file does not tell its size. It looks like " + guess.describe()
                    + " with " + guess.count(bytes) / guess.length() + "x" + guess.length()
                    + " points, if depth changes fastest. Give the size.");
        }
        RawLayout layout = new RawLayout(
                options.type,
                options.order != null ? options.order : RawLayout.likelyOrder(bytes, options.type),
                options.transposed ? options.columns : options.rows);
        List<double[]> lines = layout.read(bytes);
        return new GridFile(options.transposed ? transposed(lines) : lines, null, layout.describe());
    }

    public int rows() {
        return columns.get(0).length;
    }

    public java.util.DoubleSummaryStatistics range() {
        return columns.stream().flatMapToDouble(Arrays::stream).summaryStatistics();
    }

    /** Every {@code every}th point each way, times a factor, with depth changing fastest. */
    public float[] values(int every, double factor) {
        int keptRows = kept(rows(), every);
        Raster.requireSize(kept(columns.size(), every), keptRows);
        float[] values = new float[kept(columns.size(), every) * keptRows];
        for (int k = 0; k < values.length; k++) {
            values[k] = (float) (factor * columns.get(k / keptRows * every)[k % keptRows * every]);
        }
        return values;
    }

    /** How many of some points are left when every {@code every}th is taken. */
    public static int kept(int points, int every) {
        return (points - 1) / every + 1;
    }

    private GridFile swapped() {
        return new GridFile(
                transposed(columns),
                cell == null ? null : new Point(cell.z(), cell.x()),
                layout,
                new Point(origin.z(), origin.x()));
    }

    private static GridFile described(Path file) {
        FileKind kind = FileKind.of(file);
        if (kind.isSeismic()) {
            SeismicFile seismic = SeismicFile.read(file);
            var lengths =
                    seismic.traces().stream().mapToInt(trace -> trace.length).summaryStatistics();
            if (lengths.getMin() < lengths.getMax()) {
                throw new BadInputException("its traces have from " + lengths.getMin() + " to " + lengths.getMax()
                        + " samples, but those of a grid must be of one length. Pad or cut them.");
            }
            return new GridFile(seismic.traces(), seismic.cell(), seismic.layout(), seismic.origin());
        } else if (kind.isNumpy()) {
            Npy array = Npy.read(file);
            if (array.shape().size() != 2) {
                throw new BadInputException(
                        "its shape is " + array.shape() + ", but a grid has two axes. Save one slice of it.");
            }
            return new GridFile(transposed(array.lines()), null, "a NumPy array");
        } else if (kind == FileKind.ESRI) {
            return EsriGrid.parse(TextFiles.read(file, FileLimits.TABLE_BYTES));
        }
        Table table = Table.read(file);
        // A table saved with its axes has a blank corner, or a header with a blank first cell.
        int firstRow = table.text(0, 0).isEmpty()
                        && isAxis(table.columns(), k -> table.number(0, k))
                        && isAxis(table.rows(), k -> table.number(k, 0))
                ? 1
                : 0;
        int firstColumn = firstRow == 1 || (table.hasHeader() && table.name(0).matches("(?i)|z|depth")) ? 1 : 0;
        if (table.rows() <= firstRow || table.columns() <= firstColumn) {
            throw new BadInputException("it holds only the labels of its axes. Check that it is the right file.");
        }
        List<double[]> rows = IntStream.range(firstRow, table.rows())
                .mapToObj(row -> IntStream.range(firstColumn, table.columns())
                        .mapToDouble(column -> table.number(row, column))
                        .toArray())
                .toList();
        if (firstRow == 1) {
            Point origin = new Point(table.number(0, 1), table.number(1, 0));
            return new GridFile(
                    transposed(rows),
                    new Point(
                            (table.number(0, table.columns() - 1) - origin.x()) / (table.columns() - 2),
                            (table.number(table.rows() - 1, 0) - origin.z()) / (table.rows() - 2)),
                    "a table with labelled axes",
                    origin);
        }
        return new GridFile(transposed(rows), null, firstColumn == 0 ? "a table" : "a table with labelled axes");
    }

    /** Whether the values after the corner rise in even steps. */
    private static boolean isAxis(int count, IntToDoubleFunction value) {
        double step = count < 3 ? 0 : value.applyAsDouble(2) - value.applyAsDouble(1);
        return step > 0
                && IntStream.range(2, count)
                        .allMatch(k ->
                                Math.abs(value.applyAsDouble(k) - value.applyAsDouble(k - 1) - step) < 0.01 * step);
    }

    private static List<double[]> transposed(List<double[]> lines) {
        return IntStream.range(0, lines.get(0).length)
                .mapToObj(k -> lines.stream().mapToDouble(line -> line[k]).toArray())
                .toList();
    }
}

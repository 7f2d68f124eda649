package org.immersa.cli.verify;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import org.immersa.model.BadInputException;
import org.immersa.model.Receiver;
import org.immersa.model.Wavelet;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.jspecify.annotations.Nullable;

/** A layer over a half-space, against a CSV file whose columns are time, then such as {@code vz@600:2.5}. */
final class LayeredChecks {
    private static final java.util.regex.Pattern COLUMN =
            java.util.regex.Pattern.compile("(vx|vz)@(\\d+\\.?\\d*):(\\d+\\.?\\d*)");

    /** In metres: receivers above this depth count as on the surface. */
    private static final double SURFACE = 5;

    private record Column(String name, String component, double x, double z, List<Double> values) {}

    private final Bench bench;
    private final double[] times;
    private final List<Column> columns = new ArrayList<>();
    private @Nullable Traces traces;

    LayeredChecks(Bench bench, Path file) {
        this.bench = bench;
        try {
            List<String[]> rows = Files.readAllLines(file).stream()
                    .filter(line -> !line.isBlank())
                    .map(line -> line.strip().split(",", -1))
                    .toList();
            IntFunction<double[]> values = k -> rows.stream()
                    .skip(1)
                    .mapToDouble(row -> Double.parseDouble(row[k]))
                    .toArray();
            times = values.apply(0);
            for (int k = 1; k < rows.get(0).length; k++) {
                var name = COLUMN.matcher(rows.get(0)[k]);
                if (!name.matches() || times.length < 2) {
                    throw new NumberFormatException(rows.get(0)[k]);
                }
                columns.add(new Column(
                        name.group(),
                        name.group(1),
                        Double.parseDouble(name.group(2)),
                        Double.parseDouble(name.group(3)),
                        Arrays.stream(values.apply(k)).boxed().toList()));
            }
        } catch (IOException | NumberFormatException | IndexOutOfBoundsException e) {
            throw new BadInputException(
                    "--layered is " + file
                            + ", but must be a readable CSV file of numbers whose columns are time, then such as vz@600:2.5. Name one.",
                    e);
        }
    }

    List<Check> all() {
        return List.of(
                new Check("Layer, at the surface", 0.007, () -> worst(true)),
                new Check("Layer, below the surface", 0.002, () -> worst(false)));
    }

    /** With no such column the error is NaN, which fails. */
    private Check.Outcome worst(boolean atSurface) {
        return columns.stream()
                .filter(column -> (column.z < SURFACE) == atSurface)
                .map(column -> new Check.Outcome(
                        Misfit.of(
                                computed(column),
                                column.values.stream()
                                        .mapToDouble(Double::doubleValue)
                                        .toArray()),
                        "worst is " + column.name))
                .max(Comparator.comparingDouble(Check.Outcome::error))
                .orElse(new Check.Outcome(Double.NaN, "the file has no such column"));
    }

    private double[] computed(Column column) {
        if (traces == null) {
            traces = bench.run(Bench.model("""
                    'grid': {'width': 1500, 'depth': 750, 'spacing': 2.5}, 'time': {'duration': ?}, 'edges': {'top': 'free'},
                    'materials': {'layer': {'vp': 2000, 'vs': 1150, 'density': 1800}, 'base': {'vp': 3000, 'vs': 1700, 'density': 2200}},
                    'background': 'layer', 'shapes': [{'type': 'layer', 'points': [[0, 197.5]], 'material': 'base'}],
                    'sources': [{'type': 'force', 'x': 500, 'z': 22.5, 'wavelet': {'type': 'ricker', 'frequency': 10, 'delay': 0.1515}}]""", times[times.length - 1] + 0.01)
                    .withReceivers(columns.stream()
                            .<Receiver>map(each -> new Receiver.Single(each.name, each.x, each.z))
                            .toList()));
        }
        Wavelet between = new Wavelet.Sampled(
                traces.interval(),
                Arrays.stream(traces.trace(column.name, column.component))
                        .boxed()
                        .toList(),
                0);
        return Arrays.stream(times).map(between::at).toArray();
    }
}

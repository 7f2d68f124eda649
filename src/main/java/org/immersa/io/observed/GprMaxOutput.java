package org.immersa.io.observed;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.io.file.Disk;
import org.immersa.model.BadInputException;
import org.immersa.model.Point;
import org.immersa.signal.Series;
import org.jspecify.annotations.Nullable;

/**
 * Reads the electric field from gprMax's HDF5 output: one run, or the runs of a B-scan merged into one file. Its second
 * axis in the model's plane points up, so depths count down from the top of its domain.
 */
final class GprMaxOutput {
    /** The positions of one run, in metres. The source is null unless there is exactly one. */
    private record Antennas(@Nullable Point source, List<Point> receivers) {}

    private GprMaxOutput() {}

    static ObservedData read(Path file) {
        return Hdf5.read(file, root -> read(root, file));
    }

    private static ObservedData read(HdfFile root, Path file) {
        List<Group> receivers = members(root, "rxs");
        if (root.getAttribute("dt") == null || receivers.isEmpty()) {
            throw new BadInputException(
                    "it is an HDF5 file, but lacks the attribute dt or the group rxs of gprMax's output. Save its traces as NumPy or SEG-Y.");
        }
        // Only the component along the antennas carries a 2-D model's wave, and in 3-D it is the strongest.
        String field = receivers.get(0).getChildren().values().stream()
                .filter(child -> child.getName().matches("E[xyz]"))
                .max(Comparator.comparingDouble(child -> Series.squaredNorm(Hdf5.numbers((Dataset) child))))
                .orElseThrow(() -> new BadInputException(
                        "its first receiver recorded none of Ex, Ey and Ez. Have gprMax write the electric field."))
                .getName();
        List<ObservedTrace> traces = new ArrayList<>();
        List<@Nullable Antennas> runs = new ArrayList<>();
        for (int k = 0; k < receivers.size(); k++) {
            Dataset dataset = receivers.get(k).getDatasetByPath(field);
            double[] values = Hdf5.numbers(dataset);
            int samples = dataset.getDimensions()[0];
            int count = values.length / samples;
            for (int run = 0; run < count; run++) {
                if (k == 0) {
                    runs.add(dataset.getDimensions().length == 1 ? antennas(root) : antennasBeside(file, run));
                }
                Antennas antennas = runs.get(run);
                int first = run;
                traces.add(new ObservedTrace(
                        run + 1,
                        antennas == null ? null : antennas.source,
                        antennas == null ? null : antennas.receivers.get(k),
                        "",
                        "",
                        0,
                        0,
                        false,
                        IntStream.range(0, samples)
                                .mapToDouble(n -> values[n * count + first])
                                .toArray()));
            }
        }
        traces.sort(Comparator.comparingInt(ObservedTrace::shot));
        return RadarProfile.timedByDirectWave(
                new ObservedData(traces, attribute(root, "dt")[0], false, ObservedData.Layout.LINE, null, List.of()));
    }

    /** A merged file has lost its positions, but the files that it was made from may still lie beside it. */
    private static @Nullable Antennas antennasBeside(Path merged, int run) {
        Path single = merged.resolveSibling(
                Disk.stem(merged).replaceFirst("_merged$", "") + (run + 1) + "." + Disk.extension(merged));
        return Files.isRegularFile(single) ? Hdf5.read(single, GprMaxOutput::antennas) : null;
    }

    private static Antennas antennas(HdfFile root) {
        double[] cells = attribute(root, "nx_ny_nz", "nx, ny, nz");
        double[] spacing = attribute(root, "dx_dy_dz", "dx, dy, dz");
        // A 2-D model is one cell thick. A 3-D one is taken in its x-z plane.
        int along = cells[0] == 1 ? 1 : 0;
        int up = cells[2] == 1 ? 1 : 2;
        List<Group> sources = members(root, members(root, "srcs").isEmpty() ? "tls" : "srcs");
        List<Point> points = Stream.concat(sources.stream(), members(root, "rxs").stream())
                .map(antenna -> attribute(antenna, "Position"))
                .map(at -> new Point(at[along], cells[up] * spacing[up] - at[up]))
                .toList();
        return new Antennas(sources.size() == 1 ? points.get(0) : null, points.subList(sources.size(), points.size()));
    }

    /** In the order of their numbers: rx2 comes before rx10. */
    private static List<Group> members(HdfFile root, String name) {
        return root.getChildren().get(name) instanceof Group group
                ? group.getChildren().values().stream()
                        .map(Group.class::cast)
                        .sorted(Comparator.<Group>comparingInt(
                                        each -> each.getName().length())
                                .thenComparing(Group::getName))
                        .toList()
                : List.of();
    }

    /** Versions of gprMax spell some names differently. */
    private static double[] attribute(Node node, String... spellings) {
        for (String name : spellings) {
            Attribute attribute = node.getAttribute(name);
            if (attribute != null) {
                return Hdf5.numbers(attribute.getData());
            }
        }
        throw new BadInputException(node.getPath() + " lacks the attribute " + spellings[0]
                + " of gprMax's output. Use the file as gprMax wrote it.");
    }
}

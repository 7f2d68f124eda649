package org.immersa.io.exports;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import org.immersa.io.OutputFolder;
import org.immersa.io.ResultFolder;
import org.immersa.model.Model;
import org.immersa.model.Shots;
import org.immersa.model.Station;
import org.immersa.signal.Traces;

/** Gathers the shots that {@code immersa run} left in a folder into one file for each component. */
public final class StoredShots {
    private StoredShots() {}

    /** {@code products} are formats of traces. A model with no series counts as one shot. */
    public static Outbox gather(Path folder, Model model, Set<Product> products) throws IOException {
        try (OutputFolder output = Outbox.open(folder, model)) {
            Outbox outbox = new Outbox(output);
            gather(outbox, folder, model, products);
            return outbox.files().isEmpty() ? outbox : outbox.commit(false);
        }
    }

    private static void gather(Outbox outbox, Path folder, Model model, Set<Product> products) throws IOException {
        List<Model> shots = Shots.of(model);
        IntFunction<Path> shotFolder = k -> model.shots() == null ? folder : folder.resolve(ResultFolder.shotName(k));
        for (String run : List.of("full", "local", "compared")) {
            if (!products.isEmpty()
                    && !model.stations().isEmpty()
                    && Files.exists(shotFolder.apply(0).resolve(run + ".csv"))) {
                List<TraceFiles.Gather> gathers = new ArrayList<>();
                for (int k = 0; k < shots.size(); k++) {
                    gathers.add(new TraceFiles.Gather(
                            shots.get(k), read(shotFolder.apply(k).resolve(run + ".csv"), shots.get(k))));
                }
                for (Product product : new TreeSet<>(products)) {
                    TraceFiles.write(outbox, product, run, gathers, new Provenance(model, null));
                }
            }
        }
    }

    /** The file is our own and just written or checked, so it needs none of a table's tolerance. */
    private static Traces read(Path file, Model shot) throws IOException {
        List<Station> stations = shot.stations();
        List<String> lines = Files.readAllLines(file);
        int count = (lines.get(lines.size() - 1).split(",", -1).length - 1) / stations.size();
        // A quoted name may break the header over several lines.
        int firstRow = 1
                + (int) stations.stream()
                                .mapToLong(station ->
                                        (station.name() + ".").lines().count() - 1)
                                .sum()
                        * count;
        List<String> names = java.util.regex.Pattern.compile("\\.(\\w+)\"?(?:,|$)")
                .matcher(String.join("\n", lines.subList(0, firstRow)))
                .results()
                .map(match -> match.group(1))
                .toList();
        List<Traces.Component> components = names.subList(names.size() - count, names.size()).stream()
                .map(name -> new Traces.Component(name, "SI units"))
                .toList();
        double[][][] data = new double[stations.size()][count][lines.size() - firstRow];
        double interval = 0;
        for (int n = 0; n < lines.size() - firstRow; n++) {
            String[] cells = lines.get(firstRow + n).split(",", -1);
            interval = n == 1 ? Double.parseDouble(cells[0]) : interval;
            for (int k = 1; k < cells.length; k++) {
                data[(k - 1) / count][(k - 1) % count][n] = Double.parseDouble(cells[k]);
            }
        }
        return new Traces(
                interval,
                lines.size() - firstRow,
                stations.stream().map(Station::traced).toList(),
                components,
                data);
    }
}

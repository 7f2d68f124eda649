package org.immersa.io.results;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.immersa.inversion.Observations;
import org.immersa.io.imports.ObservedTraces;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Schema;
import org.immersa.model.Shots;
import org.immersa.model.Units;
import org.immersa.study.run.Outputs;
import org.jspecify.annotations.Nullable;

/** Reads the data of an inversion: a result folder of {@code run}, with or without shots, or a file of traces. */
public final class ObservationFiles {
    private ObservationFiles() {}

    /** For a valid model. {@code component} is what the traces of a file are, unless it says so itself. Messages name the file. */
    public static Observations read(Path data, Model model, @Nullable String component) {
        List<Model> shots = Shots.of(model);
        String usual = component != null ? component : Outputs.columns(model).get(0);
        if (!Files.isDirectory(data)) {
            return new Observations(data.toString(), List.of(traces(data, shots.get(0), usual)), List.of());
        }
        StoredRuns stored = BadInputException.naming(data, () -> StoredRuns.open(data));
        List<List<Observations.Trace>> gathers = new ArrayList<>();
        for (StoredRuns.Shot run : stored.shots()) {
            Model shot = shots.get(Math.min(gathers.size(), shots.size() - 1));
            // A report that is missing or unreadable only leaves the survey unchecked.
            Model recorded = run.model();
            if (recorded != null && stored.shots().size() == shots.size()) {
                requireSurvey(run.observed(), recorded, shot);
            }
            gathers.add(traces(run.observed(), shot, usual));
        }
        return new Observations(data.toString(), List.copyOf(gathers), stored.warnings());
    }

    private static List<Observations.Trace> traces(Path file, Model shot, String component) {
        return ObservedTraces.read(file, shot, component, null).stream()
                .map(trace -> {
                    double[] samples = new double[trace.samples().limit()];
                    trace.samples().get(0, samples);
                    return new Observations.Trace(
                            trace.station(), trace.component(), trace.start(), trace.interval(), samples);
                })
                .toList();
    }

    private static void requireSurvey(Path file, Model recorded, Model model) {
        if (recorded.physics() != model.physics()) {
            throw new BadInputException(
                    file + ": its physics is \"" + Schema.choiceName(recorded.physics()) + "\", but the model's is \""
                            + Schema.choiceName(model.physics()) + "\". Give data of the model's physics.");
        }
        Map<String, Point> places = new HashMap<>();
        recorded.stations()
                .forEach(station -> places.put(station.name(), recorded.grid().toWorld(station.position())));
        if (model.stations().stream().noneMatch(station -> places.containsKey(station.name()))
                && places.size() != model.stations().size()) {
            throw new BadInputException(
                    file + ": it has " + places.size() + " receivers, and none has the name of any of the model's "
                            + model.stations().size() + ". Give the model the survey's receivers.");
        }
        model.stations()
                .forEach(station -> requirePlace(
                        file,
                        "receiver \"" + station.name() + "\"",
                        places.get(station.name()),
                        station.position(),
                        model));
        if (recorded.sources().size() == 1 && model.sources().size() == 1) {
            requirePlace(
                    file,
                    "source",
                    recorded.grid().toWorld(recorded.sources().get(0).position()),
                    model.sources().get(0).position(),
                    model);
        }
    }

    private static void requirePlace(Path file, String what, @Nullable Point recorded, Point own, Model model) {
        double distance = recorded == null ? 0 : recorded.distance(model.grid().toWorld(own));
        if (distance > model.grid().spacing() / 2) {
            throw new BadInputException(file + ": its " + what + " lay " + Units.si(distance, "m")
                    + " from the model's, but must be within half a cell. Give the model the survey's positions.");
        }
    }
}

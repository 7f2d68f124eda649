package org.immersa.io.results;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.immersa.inversion.Observations;
import org.immersa.io.format.Table;
import org.immersa.io.observed.Acquisition;
import org.immersa.io.observed.Matching;
import org.immersa.io.observed.NumberTraces;
import org.immersa.io.observed.ObservedData;
import org.immersa.io.observed.TraceFile;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.model.Shots;
import org.immersa.study.run.Outputs;
import org.jspecify.annotations.Nullable;

/** Reads observed data for a model: a result folder of {@code run}, with or without shots, or a file of traces. */
public final class ObservationFiles {
    private ObservationFiles() {}

    /** For a valid model. {@code component} is what the traces of a file are, unless it says so itself. Messages name the file. */
    public static Observations read(Path data, Model model, @Nullable String component) {
        return BadInputException.naming(
                data, () -> Matching.of(data.toString(), recording(data, model, null), Shots.of(model), component));
    }

    /**
     * As {@link #read}, for an overlay: a file of one shot need only hold the first of the model's series.
     *
     * @param interval in seconds, in place of what a file says
     */
    public static Observations readLeading(Path data, Model model, String component, @Nullable Double interval) {
        return BadInputException.naming(data, () -> {
            ObservedData recording = recording(data, model, interval);
            List<Model> shots = Shots.of(model);
            boolean whole = recording.gathers().size() >= shots.size();
            return Matching.of(data.toString(), recording, whole ? shots : shots.subList(0, 1), component);
        });
    }

    private static ObservedData recording(Path data, Model model, @Nullable Double interval) {
        if (!Files.isDirectory(data)) {
            return TraceFile.read(data, interval);
        }
        StoredRuns stored = StoredRuns.open(data);
        // The tables are read as any user's are, since people add noise to them, or cut columns out.
        List<ObservedData> tables = stored.shots().stream()
                .map(StoredRuns.Shot::observed)
                .map(table ->
                        BadInputException.naming(table.getFileName(), () -> NumberTraces.of(Table.read(table), null)))
                .toList();
        if (stored.shots().stream().anyMatch(shot -> shot.model() == null)) {
            // With a report missing, only the headings and the order of the shots are left to go by.
            return ObservedData.ofShots(tables).noting(stored.warnings());
        }
        List<Model> recorded =
                stored.shots().stream().map(StoredRuns.Shot::requireModel).toList();
        if (recorded.get(0).physics() != model.physics()) {
            throw new BadInputException(
                    "its physics is \"" + Schema.choiceName(recorded.get(0).physics())
                            + "\", but the model's is \"" + Schema.choiceName(model.physics())
                            + "\". Give data of the model's physics.");
        }
        return Acquisition.of(recorded, Outputs.columns(recorded.get(0)))
                .place(tables)
                .noting(stored.warnings());
    }
}

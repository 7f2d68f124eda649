package org.immersa.io.exports;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.immersa.io.results.OutputFolder;
import org.immersa.io.results.StoredRuns;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;

/** Gathers the shots that {@code immersa run} left in a folder into one file for each component. */
public final class StoredShots {
    private StoredShots() {}

    /** {@code products} are formats of traces. A model with no series counts as one shot. */
    public static Outbox gather(Path folder, Model model, Set<Product> products) throws IOException {
        try (OutputFolder output = Outbox.open(folder, model, List.of())) {
            Outbox outbox = new Outbox(output);
            List<StoredRuns.Shot> shots = BadInputException.naming(folder, () -> StoredRuns.open(folder))
                    .shots();
            for (String run : model.stations().isEmpty() ? List.<String>of() : StoredRuns.RUNS) {
                List<TraceFiles.Gather> gathers = shots.stream()
                        .flatMap(shot -> shot
                                .table(run)
                                .map(table -> new TraceFiles.Gather(shot.requireModel(), shot.traces(table)))
                                .stream())
                        .toList();
                for (Product product : gathers.size() == shots.size() ? new TreeSet<>(products) : Set.<Product>of()) {
                    TraceFiles.write(outbox, product, run, gathers, new Provenance(model, null));
                }
            }
            return outbox.files().isEmpty() ? outbox : outbox.commit(false);
        }
    }
}

package org.immersa.io.results;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.immersa.compute.Monitor;
import org.immersa.io.Json;
import org.immersa.io.ModelFile;
import org.immersa.io.file.Csv;
import org.immersa.model.Fingerprint;
import org.immersa.model.Model;
import org.immersa.model.Shots;
import org.immersa.signal.Traces;
import org.immersa.study.job.Job;
import org.immersa.study.job.Sweep;
import org.immersa.study.job.SweepResults;
import org.immersa.study.job.SweepTable;
import org.immersa.study.run.Result;
import org.immersa.study.system.Version;

/**
 * What a sweep writes: the reference's traces, each variant's, a table of misfits and a report. With a series, the traces
 * lie in a folder for each shot.
 */
public final class SweepFolder implements AutoCloseable {
    private static final String TABLE = "misfit.csv";
    private static final String REFERENCE = "reference.csv";

    final OutputFolder output;

    /** It changes with anything that would change the results. */
    final String fingerprint;

    private final Sweep sweep;
    private final List<String> names = new ArrayList<>(List.of(TABLE, Shelter.MODEL, Shelter.REPORT));

    SweepFolder(Path folder, Sweep sweep, Model drawn, Model reference, Collection<Path> inputs) throws IOException {
        this.sweep = sweep;
        fingerprint = Fingerprint.of(
                Version.number(),
                sweep.base(),
                reference,
                sweep.variations().stream()
                        .map(variation ->
                                List.of(variation.label(), variation.path().keys(), variation.values()))
                        .toList());
        for (int shot = 0; shot < Shots.count(sweep.base()); shot++) {
            names.add(prefix(shot) + REFERENCE);
            for (int variant = 0; variant < sweep.size(); variant++) {
                names.add(name(variant, shot));
            }
        }
        output = new OutputFolder(folder, drawn, OutputFolder.Kind.SWEEP, fingerprint, names, inputs);
    }

    /** Writes a finished sweep from memory, and returns what the user should know. Results that were there are all kept. */
    public static List<String> write(Path folder, SweepResults results, Monitor monitor) throws IOException {
        SweepTable table = results.table();
        Sweep sweep = table.sweep();
        try (SweepFolder files = new SweepFolder(
                folder, sweep, sweep.base(), table.reference().get(0).model(), List.of())) {
            files.claim();
            for (Job.Shot shot : sweep.job().shots()) {
                monitor.checkpoint();
                monitor.progress("Exporting the sweep", (double) shot.variant() / sweep.size());
                Result result = results.result(shot.variant(), shot.index()).orElse(null);
                if (result != null) {
                    files.write(shot, result);
                }
            }
            files.write(table);
            return files.output.commit(true);
        }
    }

    /** The path of the table of misfits in a sweep's folder. */
    public static Path tableIn(Path folder) {
        return folder.resolve(TABLE);
    }

    void claim() throws IOException {
        output.claim(names);
    }

    /** Safe for any thread. Returns the file. */
    Path write(Job.Shot shot, Result result) throws IOException {
        String name = name(shot.variant(), shot.index());
        output.write(name, out -> Csv.write(out, result.traces()));
        return output.folder().resolve(name);
    }

    /** Writes all but the variants' traces. A variant that has failed has no misfit and no file in the table. */
    void write(SweepTable table) throws IOException {
        for (int shot = 0; shot < table.reference().size(); shot++) {
            Traces traces = table.reference().get(shot).traces();
            output.write(prefix(shot) + REFERENCE, out -> Csv.write(out, traces));
        }
        output.write(Shelter.MODEL, ModelFile.format(sweep.base()));
        StringBuilder rows = new StringBuilder();
        sweep.variations()
                .forEach(variation -> rows.append(Csv.text(variation.label())).append(','));
        rows.append("misfit,file\n");
        for (int variant = 0; variant < sweep.size(); variant++) {
            sweep.values(variant)
                    .forEach(value -> rows.append(Csv.number(value)).append(','));
            rows.append(table.hasFailed(variant) ? "," : Csv.number(table.misfit(variant)) + "," + name(variant, 0))
                    .append('\n');
        }
        output.write(TABLE, rows.toString());
        Map<String, Object> report = new LinkedHashMap<>();
        report.put("version", Version.number());
        report.put("variants", sweep.size());
        report.put("shots", table.reference().size());
        report.put("warnings", table.warnings());
        report.put("failures", table.failures());
        output.write(Shelter.REPORT, Json.write(report));
    }

    private String prefix(int shot) {
        return sweep.base().shots() == null ? "" : RunFolder.shotName(shot) + "/";
    }

    private String name(int variant, int shot) {
        return prefix(shot) + String.format(Locale.ROOT, "variant-%05d.csv", variant + 1);
    }

    @Override
    public void close() throws IOException {
        output.close();
    }
}

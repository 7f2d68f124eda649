package org.immersa.io.results;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.immersa.compute.Monitor;
import org.immersa.io.Json;
import org.immersa.io.ModelFile;
import org.immersa.io.file.Csv;
import org.immersa.model.Fingerprint;
import org.immersa.model.Model;
import org.immersa.model.Population;
import org.immersa.model.Shots;
import org.immersa.signal.Traces;
import org.immersa.study.job.Job;
import org.immersa.study.job.Sweep;
import org.immersa.study.job.SweepResults;
import org.immersa.study.job.SweepTable;
import org.immersa.study.job.Variation;
import org.immersa.study.run.Result;
import org.immersa.study.system.Version;
import org.jspecify.annotations.Nullable;

/**
 * What a sweep writes: a table with a row for each variant, an array of their traces, the reference's traces and a
 * report. The table and the array grow as variants end, and always hold the same first so many.
 *
 * <p>A sweep of ranges also gets a file for each run, and a table of misfits. With a series, the files of traces lie in
 * a folder for each shot.
 */
public final class SweepFolder implements AutoCloseable {
    public static final String TABLE = "variants.csv";
    static final String TRACES = "traces.npy";
    static final String RECEIPTS = "receipts.json";
    static final String AXES = TRACES + ".json";
    private static final String MISFITS = "misfit.csv";
    private static final String REFERENCE = "reference.csv";

    /** Rows are added no more often than this, which spares a sweep of very short runs most of its file operations. */
    private static final long NANOS_BETWEEN_ROWS = 200_000_000;

    final OutputFolder output;
    final TraceArray array;

    /** It changes with anything that would change a variant's results, and so not with their count. */
    final String job;

    private final Sweep sweep;
    private final List<String> names =
            new ArrayList<>(List.of(TABLE, TRACES, AXES, RECEIPTS, Shelter.MODEL, Shelter.REPORT));

    /** Null until the table has been begun. */
    private @Nullable SweepTable growing;

    private int rows;
    private long nextRows = System.nanoTime();

    SweepFolder(Path folder, Sweep sweep, Model drawn, Model reference, Collection<Path> inputs) throws IOException {
        this.sweep = sweep;
        array = TraceArray.of(sweep.base());
        Population population = sweep.population();
        job = jobIn(
                folder,
                Fingerprint.of(
                        Version.number(),
                        sweep.base(),
                        reference,
                        Population.of(reference).measures(),
                        sweep.hasRanges(),
                        population.seed(),
                        population.measures(),
                        Optional.ofNullable(population.noise()).stream().toList(),
                        sweep.variations().stream()
                                .map(variation -> List.of(
                                        variation.label(), variation.path().keys(), variation.distribution()))
                                .toList()));
        IntStream.range(0, Shots.count(reference)).forEach(shot -> names.add(prefix(reference, shot) + REFERENCE));
        if (sweep.hasRanges()) {
            names.add(MISFITS);
            sweep.job().shots().forEach(shot -> names.add(name(shot.variant(), shot.index())));
        }
        // A sweep that carries on must write in place, even if another command's report has come since.
        boolean carriesOn = OutputFolder.jobOf(folder, TRACES).equals(Optional.of(job));
        output = new OutputFolder(folder, drawn, OutputFolder.Kind.SWEEP, job, carriesOn ? List.of() : names, inputs);
    }

    /** A sweep adds to what the same sweep has left, unless that holds more variants. Those are then set aside, not cut short. */
    private String jobIn(Path folder, String fingerprint) throws IOException {
        Optional<String> earlier = OutputFolder.jobOf(folder, TRACES).filter(found -> found.startsWith(fingerprint));
        return earlier.isPresent() && Files.size(folder.resolve(TRACES)) > array.length(sweep.size())
                ? fingerprint + "-" + Fingerprint.of(earlier.get(), sweep.size())
                : earlier.orElse(fingerprint);
    }

    /** Writes a finished sweep from memory, and returns what the user should know. Results that were there are all kept. */
    public static List<String> write(Path folder, SweepResults results, Monitor monitor) throws IOException {
        SweepTable table = results.table();
        Sweep sweep = table.sweep();
        try (SweepFolder files = new SweepFolder(folder, sweep, sweep.base(), table.referenceModel(), List.of())) {
            files.claim();
            for (Job.Shot shot : sweep.job().shots()) {
                monitor.checkpoint();
                monitor.progress("Exporting the sweep", (double) shot.variant() / sweep.size());
                Result result = results.result(shot.variant(), shot.index()).orElse(null);
                if (result != null) {
                    files.array.write(files.staged(TRACES), shot.number(), null, files.array.bytes(result.traces()));
                    files.writeOwnFiles(shot, result);
                }
            }
            files.begin(table);
            files.finish(table);
            return files.output.commit(true);
        }
    }

    /** The path of the table that tells most of a sweep. */
    public static Path tableIn(Path folder, Sweep sweep) {
        return folder.resolve(sweep.hasRanges() ? MISFITS : TABLE);
    }

    void claim() throws IOException {
        output.claim(names);
    }

    Path staged(String name) {
        return output.staged(output.folder().resolve(name));
    }

    /** Returns the files that a run has to itself. Safe for any thread. */
    List<Path> writeOwnFiles(Job.Shot shot, Result result) throws IOException {
        if (!sweep.hasRanges()) {
            return List.of();
        }
        String name = name(shot.variant(), shot.index());
        output.write(name, out -> Csv.write(out, result.traces()));
        return List.of(output.folder().resolve(name));
    }

    /** Writes all that describes the sweep, and the rows of the variants that have ended. */
    synchronized void begin(SweepTable table) throws IOException {
        for (int shot = 0; shot < table.reference().size(); shot++) {
            Traces traces = table.reference().get(shot).traces();
            output.write(prefix(table.referenceModel(), shot) + REFERENCE, out -> Csv.write(out, traces));
        }
        output.write(
                Shelter.MODEL,
                ModelFile.format(sweep.hasRanges() ? sweep.base() : sweep.base().withVariants(sweep.population())));
        output.write(AXES, Json.write(axes(table)));
        // An earlier report would tell of fewer variants than there will be.
        for (String name : List.of(Shelter.REPORT, Shelter.renamed(Shelter.REPORT, "sweep"))) {
            if (OutputFolder.jobOf(output.folder(), name).equals(Optional.of(job))) {
                Files.deleteIfExists(staged(name));
            }
        }
        rows = endedFrom(table, 0);
        output.write(TABLE, out -> {
            out.write(bytes(sweep.columns().stream().map(Csv::text).collect(Collectors.joining(",", "", "\n"))));
            for (int variant = 0; variant < rows; variant++) {
                out.write(bytes(row(table, variant)));
            }
        });
        array.show(staged(TRACES), rows);
        growing = table;
    }

    /** Comes after each run. */
    synchronized void grow() throws IOException {
        if (System.nanoTime() - nextRows > 0) {
            addRows();
        }
    }

    /** Adds the variants that have ended to the table and the array, as far as they follow on with no gap. */
    private synchronized void addRows() throws IOException {
        SweepTable table = growing;
        if (table != null && rows < sweep.size() && table.hasEnded(rows)) {
            StringBuilder text = new StringBuilder();
            for (int end = endedFrom(table, rows); rows < end; rows++) {
                text.append(row(table, rows));
            }
            array.show(staged(TRACES), rows);
            Files.write(staged(TABLE), bytes(text.toString()), StandardOpenOption.APPEND);
            nextRows = System.nanoTime() + NANOS_BETWEEN_ROWS;
        }
    }

    /** Returns the first variant from some number on that has not ended. Those before it that have failed get their NaN. */
    private int endedFrom(SweepTable table, int first) throws IOException {
        int variant = first;
        for (; variant < sweep.size() && table.hasEnded(variant); variant++) {
            if (table.hasFailed(variant)) {
                blank(variant);
            }
        }
        return variant;
    }

    private void blank(int variant) throws IOException {
        for (int shot = 0; shot < array.shots(); shot++) {
            array.write(staged(TRACES), variant * array.shots() + shot, null, array.bytes(null));
        }
    }

    private String row(SweepTable table, int variant) {
        double[] values = table.row(variant);
        StringJoiner row = new StringJoiner(",", "", "\n").add(String.valueOf(variant + 1));
        for (int k = 1; k < values.length; k++) {
            Variation variation =
                    k <= sweep.variations().size() ? sweep.variations().get(k - 1) : null;
            row.add(
                    variation != null && variation.isNamed()
                            ? Csv.text(variation.text(values[k]))
                            : Csv.number(values[k]));
        }
        return row.toString();
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private Map<String, Object> axes(SweepTable table) {
        Traces traces = table.reference().get(0).traces();
        Map<String, Object> axes = new LinkedHashMap<>();
        axes.put("version", Version.number());
        axes.put("axes", List.of("variant", "shot", "receiver", "component", "sample"));
        axes.put("shape", array.shape(sweep.size()));
        axes.put(
                "receivers",
                traces.stations().stream().map(Traces.Station::name).toList());
        axes.put(
                "components",
                traces.components().stream().map(Traces.Component::name).toList());
        axes.put(
                "units",
                traces.components().stream().map(Traces.Component::unit).toList());
        axes.put("interval", array.interval());
        Map<String, String> units = new LinkedHashMap<>();
        sweep.columns().forEach(name -> units.put(name, table.unit(name)));
        axes.put("columns", units);
        return axes;
    }

    /** Comes once every variant has ended. */
    void finish(SweepTable table) throws IOException {
        addRows();
        // A shot that was under way when its variant failed may have been written since.
        for (int variant : table.failed()) {
            blank(variant);
        }
        if (sweep.hasRanges()) {
            writeMisfits(table);
        }
        Model model = sweep.base();
        Map<String, Object> report = new LinkedHashMap<>();
        report.put("version", Version.number());
        report.put("variants", sweep.size());
        report.put("shots", sweep.shots());
        report.put("invalid", table.invalid());
        report.put("failed", Arrays.stream(table.failed()).mapToObj(k -> k + 1).toList());
        report.put("refine", model.refinement());
        Optional.ofNullable(model.time().step()).ifPresent(step -> report.put("step", step));
        report.put("firingTimes", RunReport.firingTimes(Shots.at(model, 0)));
        Map<String, Object> echoes = new LinkedHashMap<>();
        IntStream.range(0, sweep.measures().size())
                .forEach(k -> echoes.put(
                        sweep.measures().get(k).name(), table.referenceEchoes().get(k)));
        report.put("reference", echoes);
        report.put("warnings", table.warnings());
        report.put("failures", table.failures());
        output.write(Shelter.REPORT, Json.write(report));
    }

    /** A variant that has failed has no misfit and no file in the table. */
    private void writeMisfits(SweepTable table) throws IOException {
        StringBuilder text = new StringBuilder();
        sweep.variations()
                .forEach(variation -> text.append(Csv.text(variation.label())).append(','));
        text.append("misfit,file\n");
        for (int variant = 0; variant < sweep.size(); variant++) {
            sweep.values(variant)
                    .forEach(value -> text.append(Csv.number(value)).append(','));
            text.append(table.hasFailed(variant) ? "," : Csv.number(table.misfit(variant)) + "," + name(variant, 0))
                    .append('\n');
        }
        output.write(MISFITS, text.toString());
    }

    private static String prefix(Model model, int shot) {
        return model.shots() == null ? "" : RunFolder.shotName(shot) + "/";
    }

    private String name(int variant, int shot) {
        return prefix(sweep.base(), shot) + String.format(Locale.ROOT, "variant-%05d.csv", variant + 1);
    }

    @Override
    public void close() throws IOException {
        try (output) {
            addRows();
        }
    }
}

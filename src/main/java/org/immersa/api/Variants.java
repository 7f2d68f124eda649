package org.immersa.api;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.immersa.compute.Monitor;
import org.immersa.io.results.SweepFolder;
import org.immersa.io.results.TraceArray;
import org.immersa.model.Model;
import org.immersa.signal.Traces;
import org.immersa.study.detection.Flaws;
import org.immersa.study.detection.Pod;
import org.immersa.study.detection.PodOptions;
import org.immersa.study.job.Sweep;
import org.immersa.study.job.SweepResults;
import org.immersa.study.job.SweepTable;
import org.immersa.study.run.Result;
import org.jspecify.annotations.Nullable;

/** The results of a sweep. Variants and shots count from 0. */
public final class Variants {
    /** Gives one run as {@link TraceArray#bytes} has it. */
    interface Runs {
        byte[] bytes(int variant, int shot) throws IOException;
    }

    private final SweepTable table;
    private final Sweep sweep;
    private final TraceArray array;
    private final Runs runs;

    /** Null if the traces went into a folder. */
    private final @Nullable SweepResults kept;

    /** What happened to the files of its folder. */
    private final List<String> notes;

    private final Function<Model, Immersa> opener;

    Variants(SweepResults results, Function<Model, Immersa> opener) {
        table = results.table();
        sweep = table.sweep();
        array = TraceArray.of(sweep.base());
        runs = (variant, shot) -> array.bytes(results.result(variant, shot)
                .filter(result -> !table.hasFailed(variant))
                .map(Result::traces)
                .orElse(null));
        kept = results;
        notes = List.of();
        this.opener = opener;
    }

    Variants(SweepTable table, Runs runs, List<String> notes, Function<Model, Immersa> opener) {
        this.table = table;
        sweep = table.sweep();
        array = TraceArray.of(sweep.base());
        this.runs = runs;
        kept = null;
        this.notes = List.copyOf(notes);
        this.opener = opener;
    }

    /** {@return the number of variants} */
    public int size() {
        return sweep.size();
    }

    /** {@return a variant's model, whose {@link Immersa#get} gives the values that it had} */
    public Immersa model(int variant) {
        return opener.apply(sweep.applied(sweep.base(), variant));
    }

    /** {@return the headings of the table} They are "variant", each path that is varied, and each measure. */
    public List<String> columns() {
        return sweep.columns();
    }

    /** {@return one column of the table} A measure is NaN where a variant failed. A name stands as its place in its list, from 0. */
    public double[] column(String heading) {
        return table.column(heading);
    }

    /** {@return the variants that gave no valid model, or whose run went wrong} */
    public int[] failed() {
        return table.failed();
    }

    /** {@return a variant's relative L2 misfit against the reference} It is NaN if the variant failed, or if measures take its place. */
    public double misfit(int variant) {
        return table.misfit(Objects.checkIndex(variant, size()));
    }

    /** {@return the numbers of variants, shots, receivers, components and samples} */
    public int[] shape() {
        return array.shape(size()).stream().mapToInt(Integer::intValue).toArray();
    }

    /** {@return the names along the axis of receivers} */
    public List<String> receivers() {
        return layout().stations().stream().map(Traces.Station::name).toList();
    }

    /** {@return the names along the axis of components} */
    public List<String> components() {
        return layout().components().stream().map(Traces.Component::name).toList();
    }

    private Traces layout() {
        return table.reference().get(0).traces();
    }

    /** {@return the seconds from one sample of {@link #traces} to the next} */
    public double interval() {
        return array.interval();
    }

    /** {@return all of a variant's traces, by shot, receiver, component and sample} They are NaN if it failed. */
    public float[] traces(int variant) throws IOException {
        Objects.checkIndex(variant, size());
        FloatBuffer all =
                FloatBuffer.allocate(array.shots() * array.receivers() * array.components() * array.samples());
        for (int shot = 0; shot < array.shots(); shot++) {
            all.put(ByteBuffer.wrap(runs.bytes(variant, shot))
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asFloatBuffer());
        }
        return all.array();
    }

    /** {@return the traces of one shot of a variant} A model with no series has only shot 0. */
    public Recording recording(int variant, int shot) {
        return new Recording(
                kept().result(Objects.checkIndex(variant, size()), Objects.checkIndex(shot, sweep.shots()))
                        .orElseThrow(
                                () -> new IllegalArgumentException("variant " + variant + " failed. See warnings().")),
                List.of());
    }

    private SweepResults kept() {
        if (kept == null) {
            throw new IllegalStateException(
                    "this sweep went into its folder, and is not in memory. Use traces(), or the folder's files.");
        }
        return kept;
    }

    /**
     * Fits a detection curve to two columns of the table.
     *
     * @param options as for {@link Detection#of}
     * @return the curve
     */
    public Detection pod(String options) {
        PodOptions chosen = Detection.options(options);
        return new Detection(new Pod(Flaws.of(table, chosen.size(), chosen.outcome()), chosen), List.of());
    }

    /** {@return a sentence for each variant that failed, for each reason to doubt the others, and on files that were there before} */
    public List<String> warnings() {
        return Stream.of(table.failures(), table.warnings(), notes)
                .flatMap(List::stream)
                .toList();
    }

    /** Writes the files of {@code immersa sweep} into a folder. */
    public void save(String folder) throws IOException {
        SweepFolder.write(Path.of(folder), kept(), Monitor.NONE);
    }

    /** A line for JShell to show. */
    @Override
    public String toString() {
        return size() + " variants x " + sweep.shots() + " shots" + (warnings().isEmpty() ? "" : ", with warnings");
    }
}

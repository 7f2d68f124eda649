package org.immersa.io.results;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.immersa.compute.Monitor;
import org.immersa.io.results.Receipts.Entry;
import org.immersa.model.Model;
import org.immersa.study.job.Executor;
import org.immersa.study.job.Job.Shot;
import org.immersa.study.job.Plan;
import org.immersa.study.job.Shard;
import org.immersa.study.job.Sweep;
import org.immersa.study.job.SweepTable;
import org.immersa.study.run.Result;
import org.jspecify.annotations.Nullable;

/**
 * A sweep into a {@link SweepFolder}. Each variant is written as it comes, and none stays in memory. Its list of
 * finished runs stays with the results, so that a higher count adds to them.
 */
public final class StoredSweep extends StoredJob {
    private final Sweep sweep;
    private final Plan reference;
    private final SweepFolder files;
    private final Receipts receipts;
    private final Set<String> told = new HashSet<>();
    private @Nullable SweepTable table;

    /** {@code drawn} is the model as its file has it, and {@code reference} is the sweep's {@link Sweep#referencePlan}. */
    public StoredSweep(
            Executor executor,
            Sweep sweep,
            Plan plan,
            Plan reference,
            Model drawn,
            Path folder,
            Collection<Path> inputs,
            News news)
            throws IOException {
        super(executor, plan, news);
        this.sweep = sweep;
        this.reference = reference;
        files = new SweepFolder(folder, sweep, drawn, reference.job().lead(), inputs);
        receipts = new Receipts(folder, files.job, files.output::staged, files.staged(SweepFolder.RECEIPTS));
    }

    /** Only once the job has run or been merged. */
    public SweepTable table() {
        return Objects.requireNonNull(table);
    }

    /** One run as the array holds it, once the job is complete. */
    public byte[] traces(int variant, int shot) throws IOException {
        return files.array.read(
                files.output.folder().resolve(SweepFolder.TRACES), variant * sweep.shots() + shot, null);
    }

    @Override
    Receipts receipts() {
        return receipts;
    }

    @Override
    void begin(@Nullable Shard shard, Monitor monitor) throws IOException {
        table = new SweepTable(executor, sweep, plan, reference, monitor);
        tellWarnings();
        files.claim();
    }

    @Override
    Entry write(Shot shot, Result result, @Nullable Shard shard) throws IOException {
        Result recorded = table().recorded(shot, result);
        SweepTable.Reading reading = table().measure(shot, recorded.traces());
        byte[] bytes = files.array.bytes(recorded.traces());
        files.array.write(tracesOf(shard), shot.number(), shard, bytes);
        return new Entry(
                shot.number(),
                reading.misfit(),
                reading.echoes(),
                receipts.checksums(files.writeOwnFiles(shot, recorded)),
                TraceArray.checksum(bytes),
                result.warnings(),
                "",
                false);
    }

    private Path tracesOf(@Nullable Shard shard) {
        return shard == null ? files.staged(SweepFolder.TRACES) : receipts.fileOf(shard, TraceArray.SHARD_ENDING);
    }

    @Override
    boolean isIntact(Entry entry, @Nullable Shard writer) throws IOException {
        return receipts.hasFiles(entry)
                && TraceArray.checksum(files.array.read(tracesOf(writer), entry.run(), writer))
                        .equals(entry.traces());
    }

    @Override
    void settle(Shot shot, Entry entry, @Nullable Shard writer) throws IOException {
        if (!entry.failure().isEmpty()) {
            table().fail(shot.variant(), entry.failure(), entry.invalid());
        } else {
            if (writer != null) {
                files.array.write(
                        tracesOf(null), entry.run(), null, files.array.read(tracesOf(writer), entry.run(), writer));
            }
            table().add(shot, new SweepTable.Reading(entry.value(), entry.echoes()), entry.warnings());
        }
        files.grow();
    }

    @Override
    void caughtUp() throws IOException {
        files.begin(table());
    }

    @Override
    void finish() throws IOException {
        files.finish(table());
        tellWarnings();
        if (table().invalid() > 0) {
            news.warn(table().invalid() + " of " + sweep.size() + " draws gave no valid model. Their measures and"
                    + " traces are NaN, and the report lists them. The first failure is "
                    + table().failures().get(0));
        }
        files.output.commit(false).forEach(news::note);
    }

    @Override
    boolean isInvalidDraw(RuntimeException fault) {
        return sweep.isInvalidDraw(fault);
    }

    @Override
    String about(int variant, String text) {
        return sweep.describe(variant) + ": " + text;
    }

    private void tellWarnings() {
        table().warnings().stream().filter(told::add).forEach(news::warn);
    }

    @Override
    public void close() throws IOException {
        files.close();
    }
}

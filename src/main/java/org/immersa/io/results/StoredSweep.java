package org.immersa.io.results;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.immersa.compute.Monitor;
import org.immersa.io.results.Receipts.Entry;
import org.immersa.model.Model;
import org.immersa.study.job.Executor;
import org.immersa.study.job.Job.Shot;
import org.immersa.study.job.Plan;
import org.immersa.study.job.Sweep;
import org.immersa.study.job.SweepTable;
import org.immersa.study.run.Result;
import org.jspecify.annotations.Nullable;

/** A sweep into a {@link SweepFolder}. Each variant's traces are written as they come, and none stays in memory. */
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
        receipts = new Receipts(folder, files.fingerprint, files.output::staged);
    }

    /** Only once the job has run or been merged. */
    public SweepTable table() {
        return Objects.requireNonNull(table);
    }

    @Override
    Receipts receipts() {
        return receipts;
    }

    @Override
    void begin(Monitor monitor) throws IOException {
        table = new SweepTable(sweep, executor.results(reference, done -> {}, monitor));
        tellWarnings();
        files.claim();
    }

    @Override
    Entry write(Shot shot, Result result) throws IOException {
        return receipts.entry(
                shot.number(),
                table().measure(shot, result.traces()),
                List.of(files.write(shot, result)),
                result.warnings());
    }

    @Override
    void settle(Shot shot, Entry entry) {
        if (entry.failure().isEmpty()) {
            table().add(shot, entry.value(), entry.warnings());
        } else {
            table().fail(shot.variant(), entry.failure());
        }
    }

    @Override
    void finish() throws IOException {
        files.write(table());
        tellWarnings();
        files.output.commit(false).forEach(news::note);
    }

    private void tellWarnings() {
        table().warnings().stream().filter(told::add).forEach(news::warn);
    }

    @Override
    public void close() throws IOException {
        files.close();
    }
}

package org.immersa.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.immersa.cluster.Receipts;
import org.immersa.cluster.Shard;
import org.immersa.io.OutputFolder;
import org.immersa.io.SweepFolder;
import org.immersa.model.Fingerprint;
import org.immersa.model.Model;
import org.immersa.model.Units;
import org.immersa.signal.Traces;
import org.immersa.study.ParameterSweep;
import org.immersa.study.Result;
import org.immersa.study.Study;
import org.immersa.study.system.Version;
import picocli.CommandLine;

/**
 * A sweep into a folder, whole or in shards.
 *
 * @param pinned the model whose traces the misfits are against
 * @param reference runs it
 */
record SweepWork(
        Study study,
        ParameterSweep sweep,
        Model pinned,
        Supplier<Result> reference,
        OutputFolder output,
        CommandLine console)
        implements ClusterOptions.Work {
    @Override
    public void runWhole() throws IOException {
        try (output) {
            Traces traces = writeReference();
            double[] misfits = new double[sweep.size()];
            runVariants(traces, new Shard(1, 1)).forEach(item -> misfits[item.run()] = item.value());
            finish(misfits);
        } catch (IOException e) {
            throw output.named(e);
        } catch (UncheckedIOException e) {
            throw output.named(Objects.requireNonNull(e.getCause()));
        }
    }

    @Override
    public void prepare() {
        study.library(sweep.base())
                .ifPresent(
                        library -> library.build(sweep.base(), study.threads(), new ConsoleProgress(console.getErr())));
    }

    @Override
    public void run(Shard shard) throws IOException {
        output.claim(SweepFolder.files(sweep));
        receipts().write(shard, runVariants(reference.get().traces(), shard), output::staged);
    }

    @Override
    public void merge() throws IOException {
        double[] misfits = receipts().values(sweep.size(), output::staged);
        writeReference();
        finish(misfits);
    }

    @Override
    public int runs() {
        return sweep.size();
    }

    /** It changes with anything that would change the results. */
    static String fingerprint(ParameterSweep sweep, Model pinned) {
        return Fingerprint.of(
                Version.number(),
                sweep.base(),
                pinned,
                sweep.variations().stream()
                        .map(variation -> List.of(variation.shape(), variation.property(), variation.values()))
                        .toList());
    }

    private Receipts receipts() {
        return new Receipts(output.folder(), fingerprint(sweep, pinned));
    }

    private SweepFolder files() {
        return new SweepFolder(output.staged(output.folder()), sweep);
    }

    private Traces writeReference() throws IOException {
        Result result = reference.get();
        result.warnings().forEach(warning -> console.getErr().println("Warning: " + warning));
        output.claim(SweepFolder.files(sweep));
        files().writeReference(result.traces());
        return result.traces();
    }

    private Collection<Receipts.Item> runVariants(Traces against, Shard shard) {

        Collection<Receipts.Item> done = new java.util.concurrent.ConcurrentLinkedQueue<>();
        sweep.run(
                study,
                against,
                shard::holds,
                outcome -> done.add(new Receipts.Item(
                        outcome.index(),
                        outcome.misfit(),
                        List.of(output.folder()
                                .resolve(files().writeVariant(outcome).getFileName())))),
                new ConsoleProgress(console.getErr()));
        return done;
    }

    private void finish(double[] misfits) throws IOException {
        Path table = output.folder().resolve(files().writeMisfits(misfits).getFileName());
        output.commit(false).forEach(note -> console.getErr().println("Note: " + note));
        receipts().removeOthers();
        int best = IntStream.range(0, misfits.length)
                .boxed()
                .min(Comparator.comparingDouble(k -> misfits[k]))
                .orElseThrow();
        console.getOut()
                .println(table + ": " + misfits.length + " variants; the least misfit is "
                        + Units.plain(misfits[best], 3) + ", at " + sweep.describe(best));
    }
}

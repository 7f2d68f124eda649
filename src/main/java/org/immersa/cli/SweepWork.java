package org.immersa.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.immersa.cluster.Receipts;
import org.immersa.cluster.Shard;
import org.immersa.immersion.Fingerprint;
import org.immersa.io.SweepFolder;
import org.immersa.model.Model;
import org.immersa.model.Units;
import org.immersa.signal.Traces;
import org.immersa.study.ParameterSweep;
import org.immersa.study.Result;
import org.immersa.study.Study;
import org.immersa.study.Version;
import picocli.CommandLine;

/**
 * A sweep into a folder, whole or in shards.
 *
 * @param pinned the model whose traces the misfits are against
 * @param reference runs it
 */
record SweepWork(
        Study study, ParameterSweep sweep, Model pinned, Supplier<Result> reference, Path folder, CommandLine console)
        implements ClusterOptions.Work {
    @Override
    public void runWhole() throws IOException {
        Traces traces = writeReference();
        double[] misfits = new double[sweep.size()];
        runVariants(traces, new Shard(1, 1)).forEach(item -> misfits[item.run()] = item.value());
        writeMisfits(misfits);
    }

    @Override
    public void prepare() {
        study.library(sweep.base())
                .ifPresent(
                        library -> library.build(sweep.base(), study.threads(), new ConsoleProgress(console.getErr())));
    }

    @Override
    public void run(Shard shard) throws IOException {
        receipts().write(shard, runVariants(reference.get().traces(), shard));
    }

    @Override
    public void merge() throws IOException {
        double[] misfits = receipts().values(sweep.size());
        writeReference();
        writeMisfits(misfits);
    }

    @Override
    public int runs() {
        return sweep.size();
    }

    private Receipts receipts() {
        return new Receipts(
                folder,
                Fingerprint.of(
                        Version.number(),
                        sweep.base(),
                        pinned,
                        sweep.variations().stream()
                                .map(variation -> List.of(variation.shape(), variation.property(), variation.values()))
                                .toList()));
    }

    private Traces writeReference() throws IOException {
        Result result = reference.get();
        result.warnings().forEach(warning -> console.getErr().println("Warning: " + warning));
        new SweepFolder(folder, sweep).writeReference(result.traces());
        return result.traces();
    }

    private Collection<Receipts.Item> runVariants(Traces against, Shard shard) {
        SweepFolder files = new SweepFolder(folder, sweep);
        Collection<Receipts.Item> done = new java.util.concurrent.ConcurrentLinkedQueue<>();
        sweep.run(
                study,
                against,
                shard::holds,
                outcome -> done.add(
                        new Receipts.Item(outcome.index(), outcome.misfit(), List.of(files.writeVariant(outcome)))),
                new ConsoleProgress(console.getErr()));
        return done;
    }

    private void writeMisfits(double[] misfits) throws IOException {
        Path table = new SweepFolder(folder, sweep).writeMisfits(misfits);
        int best = IntStream.range(0, misfits.length)
                .boxed()
                .min(Comparator.comparingDouble(k -> misfits[k]))
                .orElseThrow();
        console.getOut()
                .println(table + ": " + misfits.length + " variants; the least misfit is "
                        + Units.plain(misfits[best], 3) + ", at " + sweep.describe(best));
    }
}

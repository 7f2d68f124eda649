package org.immersa.io.results;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.immersa.io.results.Receipts.Entry;
import org.immersa.model.Fingerprint;
import org.immersa.model.Model;
import org.immersa.study.job.Executor;
import org.immersa.study.job.Job;
import org.immersa.study.job.Job.Shot;
import org.immersa.study.job.Plan;
import org.immersa.study.job.Shard;
import org.immersa.study.run.Result;
import org.immersa.study.system.Version;
import org.jspecify.annotations.Nullable;

/** The runs of some models, each into a {@link RunFolder}. A model's results take their place as soon as its last shot is written. */
public final class StoredBatch extends StoredJob {
    private final List<RunFolder> folders = new ArrayList<>();
    private final Receipts receipts;

    /** By variant. */
    private final AtomicIntegerArray shotsWritten;

    /** {@code places} has a folder for each variant. Throws now if one cannot be written to. */
    public StoredBatch(Executor executor, Plan plan, List<Path> places, Collection<Path> inputs, News news)
            throws IOException {
        super(executor, plan, news);
        List<Model> models =
                plan.job().variants().stream().map(Job.Variant::model).toList();
        for (int k = 0; k < models.size(); k++) {
            folders.add(new RunFolder(places.get(k), models.get(k), plan.mode().runs(models.get(k)), true, inputs));
        }
        shotsWritten = new AtomicIntegerArray(models.size());
        receipts = new Receipts(
                places.get(0),
                Fingerprint.of(
                        Version.number(),
                        plan.job().converge() ? List.of(plan.mode(), "converge") : plan.mode(),
                        models),
                file -> folders.stream()
                        .map(folder -> folder.output.staged(file))
                        .filter(path -> !path.equals(file))
                        .findFirst()
                        .orElse(file));
    }

    @Override
    Receipts receipts() {
        return receipts;
    }

    @Override
    Entry write(Shot shot, Result result, @Nullable Shard shard) throws IOException {
        RunFolder files = folders.get(shot.variant());
        Path folder = files.output.folder();
        files.write(shot.index(), result);
        news.wrote(folder.resolve(files.prefix(shot.index())), result);
        List<Path> written =
                files.names(shot.index()).stream().map(folder::resolve).toList();
        return new Entry(shot.number(), 0, List.of(), receipts.checksums(written), "", List.of(), "", false);
    }

    @Override
    void warn(int variant, String warning) {
        news.warn(about(variant, warning));
    }

    @Override
    void settle(Shot shot, Entry entry, @Nullable Shard writer) throws IOException {
        if (entry.failure().isEmpty()
                && shotsWritten.incrementAndGet(shot.variant()) == plan.job().shotsOf(shot.variant())) {
            folders.get(shot.variant()).output.commit(false).forEach(news::note);
        }
    }

    @Override
    public void close() throws IOException {
        for (RunFolder folder : folders) {
            folder.close();
        }
    }
}

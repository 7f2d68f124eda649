package org.immersa.io.results;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.immersa.compute.Monitor;
import org.immersa.io.results.Receipts.Entry;
import org.immersa.model.BadInputException;
import org.immersa.study.job.Executor;
import org.immersa.study.job.Job.Shot;
import org.immersa.study.job.Plan;
import org.immersa.study.job.Shard;
import org.immersa.study.job.Sink;
import org.immersa.study.run.Result;
import org.immersa.study.system.Failures;
import org.jspecify.annotations.Nullable;

/**
 * A job whose results go into folders. It can be run whole, or in shards that are then merged. Either way it keeps
 * {@link Receipts} of its finished runs, and after a kill it carries on from them.
 */
public abstract class StoredJob implements AutoCloseable {
    /** The list of finished runs is written no more often than this, and takes at most a fiftieth of the time. */
    private static final long NANOS_BETWEEN_LISTS = 2_000_000_000;

    final Executor executor;
    final Plan plan;
    final News news;

    private final Map<Integer, Entry> entries = new ConcurrentHashMap<>();
    private final Set<Integer> failed = ConcurrentHashMap.newKeySet();
    private long nextList = System.nanoTime() + NANOS_BETWEEN_LISTS;

    StoredJob(Executor executor, Plan plan, News news) {
        this.executor = executor;
        this.plan = plan;
        this.news = news;
    }

    abstract Receipts receipts();

    /** Comes before any shot is written or settled. */
    void begin(Monitor monitor) throws IOException {}

    /** Writes a shot's files. */
    abstract Entry write(Shot shot, Result result) throws IOException;

    /** Takes note of a shot that has ended, here or in a shard. A shard itself settles nothing. */
    abstract void settle(Shot shot, Entry entry) throws IOException;

    /** Comes after all shots are settled. */
    void finish() throws IOException {}

    /** See {@link Sink#warn}. */
    void warn(int variant, String warning) {}

    public Plan plan() {
        return plan;
    }

    public boolean hasFailed(int variant) {
        return failed.contains(variant);
    }

    public boolean hasFailures() {
        return !failed.isEmpty();
    }

    /** Makes what every shard needs, so that they do not all make it. */
    public void prepare(Monitor monitor) {
        executor.prepare(plan, monitor);
    }

    /** Runs one shard, or with null the whole job. */
    public void run(@Nullable Shard shard, Monitor monitor) throws IOException {
        Receipts receipts = receipts();
        List<Shot> shots = plan.job().shots();
        begin(monitor);
        List<Entry> earlier = receipts.finished(shard);
        if (!earlier.isEmpty()) {
            news.note("An earlier try finished " + earlier.size() + " of these runs, so they are not made again.");
        }
        for (Entry entry : earlier) {
            ended(shots.get(entry.run()), entry, shard, receipts);
        }
        Sink sink = new Sink() {
            @Override
            public boolean has(Shot shot) {
                return entries.containsKey(shot.number());
            }

            @Override
            public void accept(Shot shot, Result result) {
                try {
                    ended(shot, write(shot, result), shard, receipts);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }

            @Override
            public void warn(int variant, String warning) {
                StoredJob.this.warn(variant, warning);
            }

            @Override
            public void fail(Shot shot, RuntimeException fault) {
                // With no other model to carry on with, bad input is refused as it is anywhere else.
                if (fault instanceof BadInputException && plan.job().variants().size() == 1) {
                    throw new BadInputException(about(shot.variant(), String.valueOf(fault.getMessage())), fault);
                }
                try {
                    ended(
                            shot,
                            new Entry(
                                    shot.number(),
                                    0,
                                    Map.of(),
                                    List.of(),
                                    Failures.explain(fault).orElseThrow()),
                            shard,
                            receipts);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        };
        executor.run(plan, Objects.requireNonNullElse(shard, Shard.WHOLE), sink, monitor);
        if (shard != null) {
            receipts.write(shard, entries.values());
        } else {
            finish();
            receipts.tidy();
        }
    }

    /** Finishes the job from its shards. */
    public void merge(Monitor monitor) throws IOException {
        Receipts receipts = receipts();
        List<Shot> shots = plan.job().shots();
        List<Entry> all = receipts.merged(shots.size());
        begin(monitor);
        for (Entry entry : all) {
            tellFailure(shots.get(entry.run()), entry);
            settle(shots.get(entry.run()), entry);
        }
        finish();
        receipts.tidy();
    }

    private void ended(Shot shot, Entry entry, @Nullable Shard shard, Receipts receipts) throws IOException {
        entries.put(entry.run(), entry);
        tellFailure(shot, entry);
        synchronized (this) {
            long start = System.nanoTime();
            if (start - nextList > 0) {
                receipts.write(shard, entries.values());
                nextList = System.nanoTime() + Math.max(NANOS_BETWEEN_LISTS, 50 * (System.nanoTime() - start));
            }
        }
        if (shard == null) {
            settle(shot, entry);
        }
    }

    private void tellFailure(Shot shot, Entry entry) {
        if (!entry.failure().isEmpty() && failed.add(shot.variant())) {
            news.fail(about(shot.variant(), entry.failure()));
        }
    }

    String about(int variant, String text) {
        return plan.job().variants().get(variant).name() + ": " + text;
    }

    /** Drops what has been written for results that were not committed. A shard is not closed. */
    @Override
    public abstract void close() throws IOException;
}

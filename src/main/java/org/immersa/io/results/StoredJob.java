package org.immersa.io.results;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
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
    final Executor executor;
    final Plan plan;
    final News news;

    /** The variants that have failed. */
    private final BitSet failed = new BitSet();

    StoredJob(Executor executor, Plan plan, News news) {
        this.executor = executor;
        this.plan = plan;
        this.news = news;
    }

    abstract Receipts receipts();

    /** Comes before any shot is written or settled. Here and below, a null shard is the job that is not split. */
    void begin(@Nullable Shard shard, Monitor monitor) throws IOException {}

    /** Writes a shot's files. */
    abstract Entry write(Shot shot, Result result, @Nullable Shard shard) throws IOException;

    /** Whether what a shard wrote for a run is still as it was. */
    boolean isIntact(Entry entry, @Nullable Shard writer) throws IOException {
        return receipts().hasFiles(entry);
    }

    /** Takes note of a shot that has ended, here or in a shard. A shard itself settles nothing. */
    abstract void settle(Shot shot, Entry entry, @Nullable Shard writer) throws IOException;

    /** Comes once the shots of earlier tries are settled, and before any other. */
    void caughtUp() throws IOException {}

    /** Comes after all shots are settled. */
    void finish() throws IOException {}

    /** Whether a failure is only to be counted, and leaves the job a success. */
    boolean isInvalidDraw(RuntimeException fault) {
        return false;
    }

    /** See {@link Sink#warn}. */
    void warn(int variant, String warning) {}

    public Plan plan() {
        return plan;
    }

    public synchronized boolean hasFailed(int variant) {
        return failed.get(variant);
    }

    public synchronized boolean hasFailures() {
        return !failed.isEmpty();
    }

    /** Makes what every shard needs, so that they do not all make it. */
    public void prepare(Monitor monitor) {
        executor.prepare(plan, monitor);
    }

    /** Runs one shard, or with null the whole job. */
    public void run(@Nullable Shard shard, Monitor monitor) throws IOException {
        List<Shot> shots = plan.job().shots();
        Shard share = Objects.requireNonNullElse(shard, Shard.WHOLE);
        begin(shard, monitor);
        BitSet unsplit = finished(null, run -> run < shots.size() && share.holds(run));
        BitSet own = shard == null ? unsplit : finished(shard, run -> run < shots.size() && !unsplit.get(run));
        BitSet earlier = (BitSet) own.clone();
        earlier.or(unsplit);
        if (!earlier.isEmpty()) {
            news.note(
                    "An earlier try finished " + earlier.cardinality() + " of these runs, so they are not made again.");
        }
        try (Receipts.Appender list = receipts().open(shard, entry -> own.get(entry.run()))) {
            if (shard == null) {
                catchUp(shots);
            }
            executor.run(plan, share, new ListingSink(list, shard, earlier), monitor);
        }
        if (shard == null) {
            finish();
            receipts().tidy();
        }
    }

    private final class ListingSink implements Sink {
        private final Receipts.Appender list;
        private final @Nullable Shard shard;
        private final BitSet earlier;

        ListingSink(Receipts.Appender list, @Nullable Shard shard, BitSet earlier) {
            this.list = list;
            this.shard = shard;
            this.earlier = earlier;
        }

        @Override
        public boolean has(Shot shot) {
            return earlier.get(shot.number());
        }

        @Override
        public void accept(Shot shot, Result result) {
            try {
                ended(shot, write(shot, result, shard));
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
            String reason = Failures.explain(fault).orElseThrow();
            try {
                ended(
                        shot,
                        new Entry(shot.number(), 0, List.of(), Map.of(), "", List.of(), reason, isInvalidDraw(fault)));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        private void ended(Shot shot, Entry entry) throws IOException {
            list.add(entry);
            tellFailure(shot, entry);
            if (shard == null) {
                settle(shot, entry, null);
            }
        }
    }

    /** Of some runs, those that a list has as a success whose results are intact. */
    private BitSet finished(@Nullable Shard writer, IntPredicate wanted) throws IOException {
        BitSet runs = new BitSet();
        receipts().read(writer, entry -> {
            if (entry.run() >= 0 && wanted.test(entry.run()) && entry.failure().isEmpty() && isIntact(entry, writer)) {
                runs.set(entry.run());
            }
        });
        return runs;
    }

    private void catchUp(List<Shot> shots) throws IOException {
        receipts().read(null, entry -> {
            tellFailure(shots.get(entry.run()), entry);
            settle(shots.get(entry.run()), entry, null);
        });
        caughtUp();
    }

    /** Finishes the job from its shards. Throws {@link BadInputException}, naming the shards to run again, if a run is missing. */
    public void merge(Monitor monitor) throws IOException {
        Receipts receipts = receipts();
        List<Shot> shots = plan.job().shots();
        List<Shard> shards = receipts.shards();
        if (shards.isEmpty()) {
            throw new BadInputException(receipts.folder()
                    + " holds no finished shard of this job. Run the shards first, with the same model and options.");
        }
        BitSet unsplit = finished(null, run -> run < shots.size());
        // For each run, the place in the list of the shard that has it, from 1. It is negative for a failure.
        int[] writers = new int[shots.size()];
        for (int k = 0; k < shards.size(); k++) {
            int place = k + 1;
            IntPredicate open = run -> run >= 0 && run < writers.length && !unsplit.get(run) && writers[run] <= 0;
            finished(shards.get(k), open).stream().forEach(run -> writers[run] = place);
            receipts.read(shards.get(k), entry -> {
                if (open.test(entry.run()) && !entry.failure().isEmpty()) {
                    writers[entry.run()] = -place;
                }
            });
        }
        requireAll(shards, IntStream.range(0, writers.length).filter(run -> writers[run] == 0 && !unsplit.get(run)));
        begin(null, monitor);
        try (Receipts.Appender list = receipts.open(null, entry -> unsplit.get(entry.run()))) {
            catchUp(shots);
            for (int k = 0; k < shards.size(); k++) {
                int place = k + 1;
                Shard writer = shards.get(k);
                receipts.read(writer, entry -> {
                    if (entry.run() >= 0 && entry.run() < writers.length && Math.abs(writers[entry.run()]) == place) {
                        tellFailure(shots.get(entry.run()), entry);
                        settle(shots.get(entry.run()), entry, writer);
                        list.add(entry);
                    }
                });
            }
        }
        finish();
        receipts.tidy();
    }

    private void requireAll(List<Shard> shards, IntStream missing) {
        int[] runs = missing.toArray();
        int count = shards.stream().mapToInt(Shard::count).max().orElseThrow();
        List<String> again = Arrays.stream(runs)
                .map(run -> run % count + 1)
                .distinct()
                .sorted()
                .mapToObj(number -> number + "/" + count)
                .toList();
        if (runs.length > 0) {
            throw new BadInputException(receipts().folder() + ": " + runs.length + " of "
                    + plan.job().shots().size() + " runs are missing or damaged. Run the same command with --shard "
                    + String.join(", ", again) + (again.size() > 1 ? " in turn" : "") + ", then merge again.");
        }
    }

    private synchronized void tellFailure(Shot shot, Entry entry) {
        if (!entry.failure().isEmpty() && !entry.invalid() && !failed.get(shot.variant())) {
            failed.set(shot.variant());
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

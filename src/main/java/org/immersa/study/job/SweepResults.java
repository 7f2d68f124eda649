package org.immersa.study.job;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.immersa.compute.Monitor;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;
import org.immersa.model.Units;
import org.immersa.signal.Traces;
import org.immersa.study.run.Result;
import org.immersa.study.system.Failures;
import org.jspecify.annotations.Nullable;

/** A sweep that keeps every variant's results in memory. They can be read while it runs. */
public final class SweepResults implements Sink {
    private final SweepTable table;
    private final Runnable onChange;

    /** By variant and shot. */
    private final Map<List<Integer>, Result> results = new ConcurrentHashMap<>();

    /**
     * Runs the reference. Throws {@link BadInputException} if the traces of all variants would take more than
     * {@code mostBytes}.
     *
     * @param plan of the sweep's job
     * @param reference null for the model as drawn
     * @param onChange called from any thread, each time that a shot has ended
     */
    public SweepResults(
            Executor executor,
            Sweep sweep,
            Plan plan,
            @Nullable Model reference,
            long mostBytes,
            Runnable onChange,
            Monitor monitor) {
        this.onChange = onChange;
        table = new SweepTable(executor, sweep, plan, sweep.referencePlan(executor, plan, reference, monitor), monitor);
        Traces first = table.reference().get(0).traces();
        double bytes = (double) sweep.size()
                * sweep.shots()
                * first.stations().size()
                * first.components().size()
                * first.samples()
                * Double.BYTES;
        if (bytes > (double) mostBytes) {
            throw new BadInputException(
                    "sweep: its traces need " + Units.si(bytes, "B") + ", and "
                            + Units.si((double) mostBytes, "B")
                            + " can be kept in memory. Use fewer variants or receivers, or run \"immersa sweep\", which writes them to files.");
        }
    }

    @Override
    public void accept(Job.Shot shot, Result result) {
        Result recorded = table.recorded(shot, result);
        results.put(List.of(shot.variant(), shot.index()), recorded);
        table.add(shot, table.measure(shot, recorded.traces()), result.warnings());
        onChange.run();
    }

    @Override
    public void fail(Job.Shot shot, RuntimeException fault) {
        table.fail(
                shot.variant(),
                Failures.explain(fault).orElseThrow(),
                table.sweep().isInvalidDraw(fault));
        onChange.run();
    }

    public SweepTable table() {
        return table;
    }

    /** Empty until that shot has run, and if it has failed. */
    public Optional<Result> result(int variant, int shot) {
        return Optional.ofNullable(results.get(List.of(variant, shot)));
    }

    /** Whether every variant has run or failed. */
    public boolean isComplete() {
        return table.ended() == table.sweep().size();
    }
}

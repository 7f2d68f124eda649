package org.immersa.study;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.snapshot.Snapshot;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.study.run.Filming;
import org.immersa.study.run.Frame;
import org.immersa.study.run.Result;
import org.jspecify.annotations.Nullable;

/** A result with its frames, which can stand in for another run of its model. */
record FinishedRun(Result result, List<Frame> frames) {
    /** Null, and with no frame handed over, unless it holds every run and frame that is asked for. */
    @Nullable
    Result replay(Model model, Mode mode, Filming filming) {
        boolean full = mode != Mode.LOCAL;
        boolean local = mode != Mode.FULL;
        // A model with a series runs as drawn, so its result also serves the shot that equals it.
        if (!Schema.with(model, "shots", null).equals(Schema.with(result.model(), "shots", null))
                || (model.compareWith() != null && (mode != Mode.COMPARE || !filming.equals(Filming.NONE)))
                || (full && result.full() == null)
                || (local && result.local() == null)) {
            return null;
        }
        Discretisation grid = Discretisation.of(model);
        Map<Integer, Frame> byStep = frames.stream().collect(Collectors.toMap(Frame::step, frame -> frame));
        int[] steps = filming.schedule()
                .steps(
                        model,
                        (int) grid.lastStep(model.time().duration()),
                        grid.step(),
                        Snapshot.bytes(grid, grid.whole().box()));
        if (!Arrays.stream(steps).allMatch(byStep::containsKey)) {
            return null;
        }
        Arrays.stream(steps)
                .mapToObj(byStep::get)
                .forEach(frame -> filming.listener()
                        .accept(new Frame(
                                frame.step(),
                                frame.time(),
                                full ? frame.full() : null,
                                local ? frame.local() : null,
                                full && local ? frame.difference() : null,
                                null)));
        return new Result(
                model,
                full ? result.full() : null,
                local ? result.local() : null,
                local ? result.library() : null,
                result.warnings(),
                local ? result.illusion() : null,
                null,
                local ? result.choice() : "");
    }
}

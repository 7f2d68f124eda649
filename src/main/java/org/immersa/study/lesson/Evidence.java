package org.immersa.study.lesson;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.immersa.compute.Monitor;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.signal.Traces;
import org.immersa.study.Study;
import org.immersa.study.run.Filming;
import org.immersa.study.run.Frame;
import org.immersa.study.run.Result;
import org.immersa.study.run.Run;
import org.immersa.study.teaching.Method;

/**
 * What a step's claims are checked against.
 *
 * @param opening the lesson's own model
 */
public record Evidence(Result result, List<Frame> frames, Model opening, Optional<Traces> mystery) {
    private static final long FILM_BYTES = 64L << 20;

    /** Runs a model as a step would, with no window. */
    public static Evidence gather(Study study, Lesson lesson, Step step, Model model, Monitor monitor) {
        boolean filmed = step.run().method() == Method.UNCHECKED
                || Stream.concat(
                                step.claims().stream().flatMap(claim -> Stream.of(claim.measure(), claim.over())),
                                step.ask() instanceof Question.Quantity asked
                                        ? Stream.of(asked.measure(), asked.over())
                                        : Stream.empty())
                        .anyMatch(measure -> measure instanceof Measure.Exterior || measure instanceof Measure.Emitted);
        return gather(study, lesson, step, model, filmed, monitor);
    }

    /** Some measures need frames, which are kept only if {@code filmed}. */
    public static Evidence gather(Study study, Lesson lesson, Step step, Model model, boolean filmed, Monitor monitor) {
        List<Frame> frames = new ArrayList<>();
        Filming filming = filmed ? Filming.within(FILM_BYTES, frames::add) : Filming.NONE;
        Result result = step.run()
                .run(
                        study,
                        model,
                        lesson.model(),
                        step.show().contains(Step.Aid.EXTERIOR) ? filming.andExterior() : filming,
                        monitor);
        return new Evidence(result, frames, lesson.model(), step.mystery(study, monitor));
    }

    public List<Claim.Verdict> judge(Step step) {
        return step.claims().stream().map(claim -> claim.check(this)).toList();
    }

    Traces traces(Measure.Which which) {
        if (which != Measure.Which.DIFFERENCE) {
            return run(which).traces();
        }
        return traces(Measure.Which.SECOND).minus(traces(Measure.Which.FIRST));
    }

    Run run(Measure.Which which) {
        Run run = which == Measure.Which.FIRST ? result.full() : which == Measure.Which.SECOND ? result.local() : null;
        if (run == null) {
            throw new BadInputException("there is no " + Schema.choiceName(which) + " run");
        }
        return run;
    }
}

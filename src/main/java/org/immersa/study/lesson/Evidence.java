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
        List<Frame> frames = new ArrayList<>();
        boolean filmed = step.run().method() == Method.UNCHECKED
                || step.claims().stream()
                        .flatMap(claim -> Stream.of(claim.measure(), claim.over()))
                        .anyMatch(measure -> measure instanceof Measure.Exterior || measure instanceof Measure.Emitted);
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
        Traces first = traces(Measure.Which.FIRST);
        Traces second = traces(Measure.Which.SECOND);
        double[][][] data =
                new double[first.stations().size()][first.components().size()][first.samples()];
        for (int station = 0; station < data.length; station++) {
            for (int component = 0; component < data[station].length; component++) {
                for (int n = 0; n < first.samples(); n++) {
                    data[station][component][n] =
                            second.value(station, component, n) - first.value(station, component, n);
                }
            }
        }
        return new Traces(first.interval(), first.samples(), first.stations(), first.components(), data);
    }

    Run run(Measure.Which which) {
        Run run = which == Measure.Which.FIRST ? result.full() : which == Measure.Which.SECOND ? result.local() : null;
        if (run == null) {
            throw new BadInputException("there is no " + Schema.choiceName(which) + " run");
        }
        return run;
    }
}

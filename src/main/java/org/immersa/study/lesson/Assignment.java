package org.immersa.study.lesson;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.immersa.compute.Monitor;
import org.immersa.model.BadInputException;
import org.immersa.model.Fingerprint;
import org.immersa.model.KeyPath;
import org.immersa.model.Schema;
import org.immersa.model.Slot;
import org.immersa.model.Units;
import org.immersa.study.Study;

/** Makes one student's lesson out of the lecturer's: first with their numbers and answers, and from that the copy which they get. */
public final class Assignment {
    private Assignment() {}

    /**
     * The lesson with a student's numbers drawn, and every answer and bound worked out. That runs the steps whose answers
     * are measured. A lesson with nothing to draw or to measure comes back equal.
     *
     * @param student the place in {@link Lesson#students}, from 0; any will do where nobody is listed
     */
    public static Lesson drawn(Lesson lesson, int student, Study study, Monitor monitor) {
        return Schema.with(
                lesson,
                "steps",
                lesson.steps().stream()
                        .map(step -> BadInputException.naming(
                                "step \"" + step.title() + "\"",
                                () -> answered(numbered(step, lesson.seed(), student), lesson, study, monitor)))
                        .toList());
    }

    private static Step numbered(Step written, String seed, int student) {
        Step step = Schema.with(written, "vary", List.of());
        for (Draw draw : written.vary()) {
            KeyPath path = KeyPath.parse(draw.key());
            double value = draw.value(seed, student);
            if (draw.hidden() || step.solution() != null) {
                step = Schema.with(step, "solution", path.in(step.solved()).withNumber(value));
            }
            if (!draw.hidden()) {
                step = Schema.with(step, "model", path.in(step.model()).withNumber(value));
                Slot slot = path.in(step.model());
                Units.Prefix prefix = slot.unit().contains("/")
                        ? Units.Prefix.NONE
                        : Units.Prefix.suiting(slot.number(), slot.unit());
                step = filledIn(
                        step,
                        "{" + draw.key() + "}",
                        (Units.plain(slot.number() / prefix.factor(), 6) + " " + prefix.text() + slot.unit()).strip());
            }
        }
        return step;
    }

    private static Step filledIn(Step written, String blank, String figure) {
        Step step = Schema.with(written, "text", written.text().replace(blank, figure));
        step = Schema.with(step, "task", step.task().replace(blank, figure));
        Step.Prediction predict = step.predict();
        Question ask = step.ask();
        if (predict != null) {
            step = Schema.with(
                    step,
                    "predict",
                    Schema.with(predict, "question", predict.question().replace(blank, figure)));
        }
        if (ask != null) {
            step = Schema.with(
                    step, "ask", Schema.with(ask, "question", ask.question().replace(blank, figure)));
        }
        return Schema.with(
                step,
                "claims",
                step.claims().stream()
                        .map(claim -> Schema.with(claim, "text", claim.text().replace(blank, figure)))
                        .toList());
    }

    private static Step answered(Step numbered, Lesson lesson, Study study, Monitor monitor) {
        Supplier<Evidence> solved = () -> Evidence.gather(study, lesson, numbered, numbered.solved(), monitor);
        Step step = numbered;
        if (step.claims().stream().anyMatch(claim -> claim.within() != null)) {
            Evidence evidence = solved.get();
            step = Schema.with(
                    step,
                    "claims",
                    step.claims().stream().map(claim -> claim.aimedAt(evidence)).toList());
        }
        if (step.ask() instanceof Question.Quantity asked && asked.key() != null) {
            return Schema.with(
                    step,
                    "ask",
                    asked.answered(KeyPath.parse(asked.key()).in(step.solved()).number()));
        } else if (step.ask() instanceof Question.Quantity asked && asked.measure() != null) {
            return Schema.with(step, "ask", asked.answered(asked.measure().over(asked.over(), solved.get())));
        }
        return step;
    }

    /** What a student's copy and hand-in carry. It cannot be made for another name without the seed. */
    static String copyOf(Lesson key, String student) {
        return Fingerprint.of(key.seed(), student);
    }

    /**
     * The copy that a student of the key's class gets. Throws {@link BadInputException} if it would give an answer away, or
     * if a task cannot be done with that student's numbers.
     */
    public static Lesson copy(Lesson key, int student, Study study, Monitor monitor) {
        Lesson drawn = drawn(key, student, study, monitor);
        List<Step> steps = new ArrayList<>();
        for (int k = 0; k < drawn.steps().size(); k++) {
            Step step = drawn.steps().get(k);
            Step written = key.steps().get(k);
            steps.add(BadInputException.naming("step \"" + step.title() + "\"", () -> {
                requireHidden(written, step, drawn);
                requireSolvable(step, drawn, study, monitor);
                return withoutAnswers(step, study, monitor);
            }));
        }
        String name = key.students().get(student);
        return new Lesson(key.title(), "", "", List.of(name), copyOf(key, name), key.model(), steps);
    }

    private static void requireHidden(Step written, Step step, Lesson drawn) {
        for (Step shown : drawn.steps()) {
            if (step.ask() != null && shown.model().equals(step.solution())) {
                throw new BadInputException(
                        "its solution is the model of step \"" + shown.title()
                                + "\", so a student can read it off. Take that step out, or narrow the range of what is varied.");
            }
        }
        if (written.ask() instanceof Question.Quantity asked
                && asked.key() != null
                && step.ask() instanceof Question.Quantity answered
                && answered.accepts(KeyPath.parse(asked.key()).in(step.model()).number())) {
            throw new BadInputException(
                    "it asks for " + asked.key()
                            + ", whose value in the student's own model is within the tolerance. Vary it as hidden, over a range that leaves that value out.");
        }
    }

    private static void requireSolvable(Step step, Lesson drawn, Study study, Monitor monitor) {
        if (!(step.ask() instanceof Question.Design design)) {
            return;
        }
        for (Claim.Verdict verdict : Evidence.gather(
                        study, drawn, step, design.allowed(step.model(), step.solved()), monitor)
                .judge(step)) {
            if (!verdict.holds()) {
                throw new BadInputException("with the changes that a student may make, its solution fails the claim \""
                        + verdict.claim().text() + "\" (" + verdict.measured()
                        + "). Mend the claim, \"change\" or the range of what is varied.");
            }
        }
        if (Evidence.gather(study, drawn, step, step.model(), monitor).judge(step).stream()
                .allMatch(Claim.Verdict::holds)) {
            throw new BadInputException(
                    "its model meets the claims before the student has changed it. Tighten them, or start the model farther from the solution.");
        }
    }

    /** The text after a prediction explains its answer, and a step's claims often state what it asks. */
    private static Step withoutAnswers(Step step, Study study, Monitor monitor) {
        Step.Prediction predict = step.predict();
        Question ask = step.ask();
        return new Step(
                step.title(),
                predict == null ? step.text() : "",
                step.model(),
                step.run(),
                step.field(),
                step.receiver(),
                step.show().stream().filter(aid -> aid != Step.Aid.RACE).toList(),
                predict == null ? null : new Step.Prediction(predict.question(), predict.choices(), null),
                step.task(),
                null,
                ask instanceof Question.Design || (ask == null && predict == null) ? step.claims() : List.of(),
                step.sliders(),
                ask instanceof Question.Quantity asked ? asked.answered(null) : ask,
                List.of(),
                step.mystery(study, monitor).map(MysteryData::of).orElse(null));
    }
}

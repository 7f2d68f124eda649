package org.immersa.study.lesson;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.immersa.compute.Monitor;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.stepping.DivergenceException;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;
import org.immersa.model.Units;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.jspecify.annotations.Nullable;

/**
 * One question of a lesson, with a student's answer to it.
 *
 * @param step its index
 * @param given the answer in words; empty if there is none
 * @param expected the right answer in words; empty if the lesson is a student's copy
 * @param right whether it earns its mark
 */
public record Mark(int step, String question, String given, String expected, boolean right) {
    /** A student's model may cost this many times the step's own, so that one slip of a unit cannot hold up a class. */
    private static final double MOST_WORK = 50;

    /**
     * The marks of a hand-in, in the order of the questions. Models are run again, and nothing that the student's window
     * measured is trusted. Throws {@link BadInputException} for work that belongs to another lesson.
     */
    public static List<Mark> of(Lesson key, Work work, Study study, Monitor monitor) {
        int student = key.students().indexOf(work.student());
        if (!work.lesson().equals(key.title())
                && (student < 0 || !work.copy().equals(Assignment.copyOf(key, work.student())))) {
            throw new BadInputException("it is work on \"" + work.lesson() + "\", not on \"" + key.title() + "\".");
        } else if (key.students().isEmpty() && !work.copy().isEmpty()) {
            throw new BadInputException(
                    "it is work on a student's copy, so it must be marked with the key that was written beside the copies.");
        } else if (!key.students().isEmpty()
                && (student < 0 || !work.copy().equals(Assignment.copyOf(key, work.student())))) {
            throw new BadInputException("it was not made from the copy that this key gave to \"" + work.student()
                    + "\". It may be from another class, or its name was changed.");
        }
        Lesson lesson = Assignment.drawn(key, Math.max(0, student), study, monitor);
        List<Mark> marks = new ArrayList<>();
        for (int k = 0; k < lesson.steps().size(); k++) {
            marks.addAll(ofStep(lesson, k, work.on(lesson.stepName(k)), study, monitor));
        }
        return marks;
    }

    /** Those of one step of a lesson whose numbers are drawn: its prediction, and then its question. */
    public static List<Mark> ofStep(Lesson lesson, int index, Work.Entry entry, Study study, Monitor monitor) {
        Step step = lesson.steps().get(index);
        List<Mark> marks = new ArrayList<>();
        Step.Prediction predict = step.predict();
        if (predict != null) {
            String expected = choice(predict, predict.answer());
            marks.add(new Mark(
                    index,
                    predict.question(),
                    choice(predict, entry.choice()),
                    expected,
                    entry.choice() != null && entry.choice().equals(predict.answer())));
        }
        if (step.ask() instanceof Question.Quantity asked) {
            marks.add(new Mark(
                    index,
                    asked.question(),
                    figure(entry.number(), asked),
                    asked.answer() == null
                            ? ""
                            : figure(asked.answer(), asked) + " ± " + figure(asked.tolerance(), asked),
                    entry.number() != null && asked.accepts(entry.number())));
        } else if (step.ask() instanceof Question.Design design) {
            marks.add(ofModel(lesson, index, design, entry.model(), study, monitor));
        }
        return marks;
    }

    private static Mark ofModel(
            Lesson lesson, int index, Question.Design design, @Nullable Model edited, Study study, Monitor monitor) {
        Step step = lesson.steps().get(index);
        String expected = step.claims().stream().map(Claim::text).collect(Collectors.joining(" "));
        if (edited == null) {
            return new Mark(index, design.question(), "", expected, false);
        }
        try {
            Model model = design.allowed(step.model(), edited);
            study.require(model, Mode.FULL, monitor);
            if (work(model) > MOST_WORK * work(step.model())) {
                throw new BadInputException(
                        "it is over " + Units.plain(MOST_WORK) + " times the work of the step's model");
            }
            List<Claim.Verdict> verdicts =
                    Evidence.gather(study, lesson, step, model, monitor).judge(step);
            return new Mark(
                    index,
                    design.question(),
                    verdicts.stream().map(Claim.Verdict::measured).collect(Collectors.joining("; ")),
                    expected,
                    verdicts.stream().allMatch(Claim.Verdict::holds));
        } catch (BadInputException | DivergenceException e) {
            return new Mark(index, design.question(), "the model cannot be run: " + e.getMessage(), expected, false);
        }
    }

    /** Nodes times steps. */
    private static double work(Model model) {
        return (double) model.grid().columns()
                * model.grid().rows()
                * model.time().duration()
                / Discretisation.of(model).step();
    }

    private static String choice(Step.Prediction predict, @Nullable Integer number) {
        return number == null || number < 1 || number > predict.choices().size()
                ? ""
                : predict.choices().get(number - 1);
    }

    private static String figure(@Nullable Double value, Question.Quantity asked) {
        return value == null ? "" : (Units.plain(value, 4) + " " + asked.unit()).strip();
    }
}

package org.immersa.study.lesson;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.immersa.compute.Monitor;
import org.immersa.model.Key;
import org.immersa.model.KeyPath;
import org.immersa.model.Model;
import org.immersa.signal.Traces;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.immersa.study.teaching.Comparison;
import org.jspecify.annotations.Nullable;

/**
 * One page of a lesson, with all that the window shows for it.
 *
 * @param receiver the one whose trace is plotted; empty for the first
 * @param predict asked before the step's model is shown; its text follows the answer
 * @param solution the model that the task leads to. The claims are then about this one
 * @param ask answered while the step is on show
 * @param vary the numbers that differ from student to student
 * @param data stands in for the solution in a student's copy
 */
public record Step(
        @Key String title,
        @Key(optional = true) String text,
        @Key Model model,
        @Key(optional = true) Comparison run,
        @Key(absent = "p") String field,
        @Key(optional = true) String receiver,
        @Key(optional = true) List<Aid> show,
        @Key @Nullable Prediction predict,
        @Key(optional = true) String task,
        @Key @Nullable Model solution,
        @Key(optional = true) List<Claim> claims,
        @Key(optional = true) List<Slider> sliders,
        @Key @Nullable Question ask,
        @Key(optional = true) List<Draw> vary,
        @Key @Nullable MysteryData data) {
    /** A number of the model that the student sets. {@code key} is its path, as in "time.step". */
    public record Slider(
            @Key String label,
            @Key String key,
            @Key(optional = true) String unit,
            @Key double from,
            @Key double to) {}

    /** What a step may show besides the panels and the traces. */
    public enum Aid {
        EXTERIOR,
        STRENGTH,
        SWITCHES,
        GRID,
        COSTS,
        MYSTERY,
        /** A button that lets an optimiser hunt for the mystery too. */
        RACE
    }

    /** {@code answer} counts the choices from 1. A student's copy has none. */
    public record Prediction(
            @Key String question,
            @Key List<String> choices,
            @Key @Nullable Integer answer) {
        public Prediction {
            choices = List.copyOf(choices);
        }
    }

    public Step {
        show = List.copyOf(show);
        claims = List.copyOf(claims);
        sliders = List.copyOf(sliders);
        vary = List.copyOf(vary);
    }

    /** The model that its claims are about. */
    public Model solved() {
        return solution == null ? model : solution;
    }

    /** The data to be matched, if it has any: the traces of a full run of the solution. */
    public Optional<Traces> mystery(Study study, Monitor monitor) {
        return !show.contains(Aid.MYSTERY)
                ? Optional.empty()
                : Optional.of(
                        data != null
                                ? data.traces()
                                : study.run(solved(), Mode.FULL, monitor).traces());
    }

    /** What keeps it from being played, with the cure. {@code inCopy} tells that its answers were left out on purpose. */
    public Optional<String> fault(boolean inCopy) {
        if (predict != null
                && !inCopy
                && (predict.answer == null || predict.answer < 1 || predict.answer > predict.choices.size())) {
            return Optional.of(
                    "has a prediction whose answer is " + (predict.answer == null ? "missing" : predict.answer)
                            + ", but must be from 1 to " + predict.choices.size() + ", the number of choices.");
        }
        boolean solvable = solution != null || vary.stream().anyMatch(Draw::hidden);
        if (show.contains(Aid.MYSTERY) && !solvable && data == null) {
            return Optional.of("shows mystery data, but has nothing to make them from. Add \"solution\".");
        } else if (claims.stream()
                .anyMatch(claim -> claim.atLeast() == null && claim.atMost() == null && claim.within() == null)) {
            return Optional.of(
                    "has a claim with no bound, which could never fail. Add \"atLeast\", \"atMost\" or \"within\".");
        } else if (ask instanceof Question.Design && (claims.isEmpty() || (!solvable && !inCopy))) {
            return Optional.of(
                    "asks for a model, so it needs the \"claims\" that this must meet, and a \"solution\" that meets them. Add those.");
        }
        return Stream.concat(
                        sliders.stream().map(slider -> rangeFault("a slider", slider.key, slider.from, slider.to)),
                        vary.stream().map(draw -> rangeFault("a varied number", draw.key(), draw.from(), draw.to())))
                .flatMap(Optional::stream)
                .findFirst()
                .or(() -> ask == null ? Optional.empty() : ask.fault(this, inCopy));
    }

    private Optional<String> rangeFault(String what, String key, double from, double to) {
        return from < to && Double.isFinite(KeyPath.parse(key).in(model).number())
                ? Optional.empty()
                : Optional.of(
                        "has " + what + " for \"" + key
                                + "\", but that must be a number which the step's model gives, and \"from\" must lie below \"to\".");
    }
}

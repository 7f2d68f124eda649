package org.immersa.study.lesson;

import java.util.List;
import java.util.Optional;
import org.immersa.compute.Monitor;
import org.immersa.model.Key;
import org.immersa.model.Model;
import org.immersa.signal.Traces;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.immersa.study.teaching.Comparison;
import org.jspecify.annotations.Nullable;

/**
 * One page of a lesson, with all that the window shows for it.
 *
 * @param predict asked before the step's model is shown; its text follows the answer
 * @param solution the model that the task leads to. The claims are then about this one
 */
public record Step(
        @Key String title,
        @Key String text,
        @Key Model model,
        @Key(optional = true) Comparison run,
        @Key(absent = "p") String field,
        @Key(optional = true) List<Aid> show,
        @Key @Nullable Prediction predict,
        @Key(optional = true) String task,
        @Key @Nullable Model solution,
        @Key(optional = true) List<Claim> claims,
        @Key(optional = true) List<Slider> sliders) {
    /** A number of the model that the student sets. {@code key} is its path, as in "time.step". */
    public record Slider(
            @Key String label,
            @Key String key,
            @Key(optional = true) String unit,
            @Key double from,
            @Key double to) {}

    /** A step with no sliders. */
    public Step(
            String title,
            String text,
            Model model,
            Comparison run,
            String field,
            List<Aid> show,
            @Nullable Prediction predict,
            String task,
            @Nullable Model solution,
            List<Claim> claims) {
        this(title, text, model, run, field, show, predict, task, solution, claims, List.of());
    }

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

    /** {@code answer} counts the choices from 1. */
    public record Prediction(
            @Key String question,
            @Key List<String> choices,
            @Key int answer) {
        public Prediction {
            choices = List.copyOf(choices);
        }
    }

    public Step {
        show = List.copyOf(show);
        claims = List.copyOf(claims);
        sliders = List.copyOf(sliders);
    }

    /** The model that its claims are about. */
    public Model solved() {
        return solution == null ? model : solution;
    }

    /** The data to be matched, if it has any: the traces of a full run of the solution. */
    public Optional<Traces> mystery(Study study, Monitor monitor) {
        return show.contains(Aid.MYSTERY)
                ? Optional.of(study.run(solved(), Mode.FULL, monitor).traces())
                : Optional.empty();
    }
}

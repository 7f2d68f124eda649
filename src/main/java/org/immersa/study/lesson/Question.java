package org.immersa.study.lesson;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.immersa.model.BadInputException;
import org.immersa.model.Key;
import org.immersa.model.KeyPath;
import org.immersa.model.Model;
import org.immersa.model.Shape;
import org.immersa.model.Slot;
import org.immersa.model.Units;
import org.jspecify.annotations.Nullable;

/** What a step asks of a student while it is on show. */
public sealed interface Question {
    String question();

    /** As {@link Step#fault}. */
    Optional<String> fault(Step step, boolean inCopy);

    /**
     * Wants a number. The right one is given in one of three ways, and in a student's copy in none.
     *
     * @param unit an SI unit with no prefix, in which the answer and the tolerance are
     * @param key the path of a number in the step's solution
     * @param measure of a run of the step's solution, which {@code over} divides
     */
    record Quantity(
            @Key String question,
            @Key(optional = true) String unit,
            @Key double tolerance,
            @Key @Nullable Double answer,
            @Key @Nullable String key,
            @Key @Nullable Measure measure,
            @Key @Nullable Measure over)
            implements Question {
        @Override
        public Optional<String> fault(Step step, boolean inCopy) {
            if (!(tolerance > 0)) {
                return Optional.of("asks for a number with a tolerance of " + Units.plain(tolerance)
                        + ", but that must be above 0. Give it in the answer's unit.");
            } else if (!inCopy
                    && Stream.of(answer, key, measure)
                                    .filter(way -> way != null)
                                    .count()
                            != 1) {
                return Optional.of(
                        "asks for a number, so it needs just one of \"answer\", \"key\" and \"measure\". Give one.");
            } else if (key == null) {
                return Optional.empty();
            }
            Slot slot = KeyPath.parse(key).in(step.solved());
            return Double.isFinite(slot.number()) && slot.unit().equals(unit)
                    ? Optional.empty()
                    : Optional.of("asks for \"" + key + "\" in \"" + unit
                            + "\", but that must be a number which the model gives, in its own unit \"" + slot.unit()
                            + "\". Mend the key or the unit.");
        }

        /** A null answer leaves only what a student may see. */
        Quantity answered(@Nullable Double right) {
            return new Quantity(question, unit, tolerance, right, null, null, null);
        }

        public boolean accepts(double given) {
            return answer != null && Math.abs(given - answer) <= tolerance * (1 + 1e-9);
        }
    }

    /**
     * Wants a model that meets the step's claims.
     *
     * @param change the paths of what the student may change, such as "shapes.lens" or "materials.glass.vp"
     */
    record Design(@Key String question, @Key List<String> change) implements Question {
        public Design {
            change = List.copyOf(change);
        }

        @Override
        public Optional<String> fault(Step step, boolean inCopy) {
            return !change.isEmpty()
                            && change.stream()
                                    .allMatch(path ->
                                            KeyPath.parse(path).in(step.model()).value() != null)
                    ? Optional.empty()
                    : Optional.of(
                            "asks for a model, so \"change\" must list parts of the step's model, such as \"shapes.wall\". Name what may be changed.");
        }

        /** The step's model with only those of a student's changes that count. Throws if the student has deleted such a part. */
        public Model allowed(Model given, Model edited) {
            Model model = given;
            for (String text : change) {
                KeyPath path = KeyPath.parse(text);
                Object part = path.in(edited).value();
                // A body may move and grow. What it is made of counts only if its material is listed too.
                model = path.in(model)
                        .with(
                                path.in(given).value() instanceof Shape shape && part instanceof Shape moved
                                        ? shape.withGeometry(moved.geometry())
                                        : part);
            }
            return model;
        }

        /** Whether all of a student's changes count. */
        public boolean countsWhole(Model given, Model edited) {
            try {
                // The window fixes the time step when a material is edited.
                return allowed(given, edited).withTime(edited.time()).equals(edited)
                        && edited.time().duration() == given.time().duration();
            } catch (BadInputException e) {
                return false;
            }
        }
    }
}

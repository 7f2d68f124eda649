package org.immersa.study.job;

import java.util.AbstractList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.immersa.compute.Monitor;
import org.immersa.fd.scheme.Stability;
import org.immersa.model.BadInputException;
import org.immersa.model.KeyPath;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.model.Shots;
import org.immersa.model.Slot;
import org.immersa.model.Station;
import org.immersa.model.Time;
import org.immersa.model.Units;
import org.immersa.model.Validation;
import org.immersa.study.run.Outputs;
import org.jspecify.annotations.Nullable;

/** The variants of one model in which some of its numbers take every combination of their values. The last changes fastest. */
public final class Sweep {
    public static final int MOST_VARIANTS = 100_000;

    /** Variants times shots. */
    private static final int MOST_RUNS = 1_000_000;

    private final Model base;
    private final List<Variation> variations;
    private final int size;

    /** Throws {@link BadInputException} unless every variant is valid. */
    public Sweep(Model model, List<Variation> variations) {
        this.variations = List.copyOf(variations);
        Validation.require(model);
        double count = variations.stream()
                .mapToDouble(variation -> variation.values().size())
                .reduce(1, (a, b) -> a * b);
        if (variations.isEmpty() || count < 1 || count > MOST_VARIANTS || count * Shots.count(model) > MOST_RUNS) {
            throw new BadInputException("sweep: it has " + Units.plain(variations.isEmpty() ? 0 : count)
                    + " variants of " + Shots.count(model) + " shots, but needs 1 to " + MOST_VARIANTS
                    + " variants, and " + MOST_RUNS + " runs at most. Change the ranges.");
        } else if (model.stations().isEmpty()) {
            throw new BadInputException("sweep: the model has no receiver, and a misfit needs one. Add a receiver.");
        }
        size = (int) count;
        Set<KeyPath> seen = new HashSet<>();
        variations.forEach(variation -> BadInputException.naming("sweep", () -> require(model, variation, seen)));
        double step = Stability.automaticStep(model);
        boolean sameGrid = true;
        for (int index = 0; index < size; index++) {
            int place = index;
            Model variant = BadInputException.naming("sweep, at " + describe(index), () -> valid(model, place));
            sameGrid &= variant.grid().equals(model.grid());
            // One step must serve them all, or each would need its own library.
            if (step > Stability.safeStep(variant)) {
                step = Stability.automaticStep(variant);
            }
        }
        base = model.time().step() != null || !sameGrid
                ? model
                : model.withTime(new Time(model.time().duration(), step));
    }

    private static Slot require(Model model, Variation variation, Set<KeyPath> seen) {
        Slot slot = variation.path().in(model);
        String fault = !slot.isNumber()
                ? "is no number. Name a key that holds one."
                : !slot.felt()
                        ? "has no effect on the waves of this model, whose physics is \""
                                + Schema.choiceName(model.physics())
                                + "\". Vary a key that this physics reads, in a part that is in use and no void."
                        : !seen.add(slot.path()) ? "is varied twice. Give each number one range." : null;
        if (fault != null) {
            throw new BadInputException(variation.label() + " " + fault);
        }
        return slot;
    }

    private Model valid(Model model, int index) {
        Model variant = applied(model, index);
        Validation.require(variant);
        requireSurveyOf(model, variant, "it");
        return variant;
    }

    /**
     * The plan of the runs that the misfits are against. Throws {@link BadInputException} if they cannot be compared
     * with the variants'.
     *
     * @param plan of {@link #job}
     * @param reference null for the model as drawn, which is then run in the same way as its variants
     */
    public Plan referencePlan(Executor executor, Plan plan, @Nullable Model reference, Monitor monitor) {
        if (reference == null) {
            return plan.ofBase();
        }
        Plan own = executor.plan(Job.of(reference, null).with(plan.job().haste()), monitor);
        requireSurveyOf(base, reference, "sweep: the reference");
        return own;
    }

    private static void requireSurveyOf(Model model, Model other, String subject) {
        Function<Model, List<Object>> layout = each -> List.of(
                Shots.count(each),
                Shots.at(each, 0).stations().stream().map(Station::name).toList(),
                Outputs.columns(each));
        if (!layout.apply(model).equals(layout.apply(other))) {
            throw new BadInputException(
                    subject
                            + " has other receivers, components or shots than the model, so their traces have no misfit. Keep those the same.");
        }
    }

    /** The model as drawn, with the step that all variants share if they share a grid. */
    public Model base() {
        return base;
    }

    public List<Variation> variations() {
        return variations;
    }

    public int size() {
        return size;
    }

    /** Every shot of every variant, by one run that the planner chooses. */
    public Job job() {
        List<Job.Variant> variants = new AbstractList<>() {
            @Override
            public Job.Variant get(int index) {
                return new Job.Variant(describe(index), applied(base, index));
            }

            @Override
            public int size() {
                return size;
            }
        };
        return new Job(variants, base, null, true, Job.Haste.NONE, false);
    }

    public List<Double> values(int index) {
        Double[] values = new Double[variations.size()];
        int rest = index;
        for (int k = values.length - 1; k >= 0; k--) {
            List<Double> range = variations.get(k).values();
            values[k] = range.get(rest % range.size());
            rest /= range.size();
        }
        return List.of(values);
    }

    /** Any model that has the varied numbers, with the values of one variant. */
    public Model applied(Model model, int index) {
        Model variant = model;
        List<Double> values = values(index);
        for (int k = 0; k < values.size(); k++) {
            variant = variations.get(k).path().in(variant).withNumber(values.get(k));
        }
        return variant;
    }

    /** As "x = 1.2 and z = 0.8". */
    public String describe(int index) {
        List<Double> values = values(index);
        return IntStream.range(0, values.size())
                .mapToObj(k -> variations.get(k).label() + " = " + Units.plain(values.get(k)))
                .collect(Collectors.joining(" and "));
    }
}

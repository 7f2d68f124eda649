package org.immersa.study.job;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.compute.Monitor;
import org.immersa.fd.scheme.Stability;
import org.immersa.model.BadInputException;
import org.immersa.model.Gate;
import org.immersa.model.KeyPath;
import org.immersa.model.Model;
import org.immersa.model.Population;
import org.immersa.model.RangeChecks;
import org.immersa.model.Seeds;
import org.immersa.model.Shape;
import org.immersa.model.Shots;
import org.immersa.model.Slot;
import org.immersa.model.Station;
import org.immersa.model.Time;
import org.immersa.model.Units;
import org.immersa.model.Validation;
import org.immersa.study.Mode;
import org.immersa.study.advice.GridChoice;
import org.immersa.study.run.Outputs;
import org.jspecify.annotations.Nullable;

/**
 * The variants of one model. Its stepped keys take every combination of their values, the last changing fastest, and
 * then begin again. Its random keys are drawn afresh for each variant.
 *
 * <p>A variant is made when it is asked for, from the seed and its number alone. Nothing depends on the count, not even
 * the time step and the ratio of refinement that all share, so a longer sweep begins with the variants of a shorter one.
 */
public final class Sweep {
    /** Variants times shots. */
    private static final int MOST_RUNS = 1_000_000;

    /** What random variants share is decided by so many of the first, and as many with extreme values. */
    private static final int TRIALS = 64;

    /** An extreme value has this share of its distribution beyond it. */
    private static final double TAIL = 1e-3;

    private final Population population;
    private final List<Variation> variations;
    private final List<Slot> slots = new ArrayList<>();
    private final boolean ranges;
    private final int combinations;
    private final int size;
    private final Model base;
    private final boolean immersed;

    /**
     * Throws {@link BadInputException} for a sweep that could show nothing. If no key is random, every variant must be
     * valid.
     *
     * @param given ranges that take the place of the model's {@code variants.vary} and {@code variants.count}, if any
     */
    public Sweep(Model drawn, List<Variation> given) {
        Model model = drawn.withVariants(null);
        Validation.require(model);
        population = Population.of(drawn);
        ranges = !given.isEmpty();
        variations = ranges
                ? List.copyOf(given)
                : population.vary().entrySet().stream()
                        .map(key -> new Variation(key.getKey(), KeyPath.parse(key.getKey()), key.getValue()))
                        .toList();
        BadInputException.naming("sweep", () -> require(model));
        double product = variations.stream()
                .mapToDouble(variation -> Math.max(1, variation.distribution().size()))
                .reduce(1, (a, b) -> a * b);
        double count = ranges || population.count() == null ? product : population.count();
        if (Math.max(product, count) > Population.MOST_VARIANTS || count * Shots.count(model) > MOST_RUNS) {
            throw new BadInputException("sweep: it has " + Units.plain(Math.max(product, count)) + " variants of "
                    + Shots.count(model) + " shots, but needs 1 to " + Population.MOST_VARIANTS + " variants, and "
                    + MOST_RUNS + " runs at most. Change the ranges or the count.");
        }
        combinations = (int) product;
        size = (int) count;
        Shared shared = new Shared(model);
        if (isRandom()) {
            shared.tryDraws();
        } else {
            IntStream.range(0, combinations)
                    .forEach(index -> shared.serve(BadInputException.naming(
                            "sweep, at " + describe(index), () -> valid(model, values(index)))));
        }
        Model common = shared.model();
        // The full grid of a refined model is fine everywhere, and costs far more than a live exterior of its own.
        boolean refined = common.refinement() > 1 && Mode.usual(common) == Mode.LOCAL;
        immersed = refined || shared.isImmersed();
        base = refined && !shared.isImmersed() ? common.withLiveExterior() : common;
    }

    private Model require(Model model) {
        RangeChecks.firstFault(population).ifPresent(text -> {
            throw new BadInputException("variants." + text);
        });
        if (variations.isEmpty()) {
            throw new BadInputException(
                    "nothing is varied. Give a range, as with --vary, or give the model \"variants\" with a key to vary.");
        } else if (isRandom() && population.count() == null) {
            throw new BadInputException("variants.count is left out, but random draws need one. Add it.");
        } else if (model.stations().isEmpty()) {
            throw new BadInputException("the model has no receiver, and a sweep needs one. Add a receiver.");
        }
        Set<KeyPath> seen = new HashSet<>();
        for (Variation variation : variations) {
            Slot slot = variation.require(model);
            if (!seen.add(slot.path())) {
                throw new BadInputException(variation.label() + " is varied twice. Give each number one range.");
            }
            slots.add(slot);
        }
        Set<String> names = new HashSet<>();
        for (String name : columns()) {
            if (name.isBlank() || !names.add(name)) {
                throw new BadInputException("the name of the measure \"" + name
                        + "\" is empty or taken, but each column of the table needs its own. Rename it.");
            }
        }
        measures().forEach(gate -> Echo.require(model, gate));
        return model;
    }

    /** Finds what all variants share. With a time step or an exterior of its own, each would need its own library. */
    private final class Shared {
        private final Model model;
        private final Predicate<Model> alike;
        private double step;
        private int ratio;
        private boolean sameGrid = true;
        private int inside;
        private int outside;

        Shared(Model model) {
            this.model = model;
            step = Stability.automaticStep(model);
            ratio = model.refinement();
            // The step is settled later, and must not tell two exteriors apart here.
            Predicate<Model> sharing = Mode.usual(model) == Mode.LOCAL
                    ? Executor.sharingTheExteriorOf(stepped(model, 1))
                    : variant -> false;
            alike = variant -> sharing.test(stepped(variant, 1));
        }

        private Model stepped(Model variant, double fallback) {
            return variant.time().step() != null
                    ? variant
                    : variant.withTime(new Time(variant.time().duration(), fallback));
        }

        void tryDraws() {
            String firstFault = "";
            for (int trial = 0; trial < Math.max(TRIALS, combinations); trial++) {
                try {
                    serve(valid(model, values(trial)));
                } catch (BadInputException e) {
                    firstFault = trial == 0 ? "At " + describe(0) + ": " + e.getMessage() : firstFault;
                }
            }
            if (inside + outside == 0) {
                throw new BadInputException(
                        "sweep: none of the first " + TRIALS + " draws gives a valid model. " + firstFault);
            }
            for (int trial = 0; trial < TRIALS; trial++) {
                int number = trial;
                try {
                    suit(valid(model, values(number, k -> draw(number, k) < 0.5 ? TAIL : 1 - TAIL)));
                } catch (BadInputException e) {
                    // A variant with such values will not be run.
                }
            }
        }

        void serve(Model variant) {
            boolean shares = alike.test(variant);
            inside += shares ? 1 : 0;
            outside += shares ? 0 : 1;
            suit(variant);
        }

        private void suit(Model variant) {
            sameGrid &= variant.grid().equals(model.grid());
            if (step > Stability.safeStep(variant)) {
                step = Stability.automaticStep(variant);
            }
            if (population.raiseRefine()) {
                ratio = Math.max(ratio, GridChoice.withRatio(variant).refinement());
            }
        }

        /** The odd draw that reaches outside S_rec is run by itself, and does not slow the rest. */
        boolean isImmersed() {
            return isRandom() ? inside > outside : outside == 0;
        }

        Model model() {
            Model refined = ratio > model.refinement() ? model.withImmersionSetting("refine", ratio) : model;
            return sameGrid ? stepped(refined, step) : refined;
        }
    }

    private Model valid(Model model, List<Double> values) {
        Model variant = applied(model, values);
        Validation.require(variant);
        requireSurveyOf(model, variant, true, "it");
        return variant;
    }

    /** Each run validates its model. Where only shapes vary, a sound medium is all that the executor needs before that. */
    private Model variant(int index) {
        if (slots.stream().allMatch(slot -> slot.path().keys().get(0).equals("shapes"))) {
            Model variant = applied(base, index);
            if (Validation.hasMedium(variant)) {
                return variant;
            }
        }
        return valid(base, values(index));
    }

    /**
     * The plan of the runs that misfits, decibels and noise are measured against. Throws {@link BadInputException} if
     * they cannot be compared with the variants'.
     *
     * @param plan of {@link #job}
     * @param reference null for the model as drawn, with the shapes of {@code variants.reference} if it has any
     */
    public Plan referencePlan(Executor executor, Plan plan, @Nullable Model reference, Monitor monitor) {
        if (reference != null) {
            Plan own = executor.plan(Job.of(reference, null).with(plan.job().haste()), monitor);
            requireSurveyOf(base, reference, hasMisfit(), "sweep: the reference");
            measures().forEach(gate -> Echo.require(reference, gateIn(reference, gate)));
            return own;
        } else if (population.reference().isEmpty()) {
            return plan.of(base);
        }
        Stream<Shape> kept = IntStream.range(0, base.shapes().size())
                .filter(shape -> slots.stream().noneMatch(slot -> isWithin(slot, shape)))
                .mapToObj(base.shapes()::get);
        Model block = base.withShapes(
                Stream.concat(kept, population.reference().stream()).toList());
        return BadInputException.naming("variants.reference", () -> {
            executor.study().require(block, plan.mode(), monitor);
            // One run does not repay a library of its own.
            return plan.mode() == Mode.FULL
                            || Executor.sharingTheExteriorOf(base).test(block)
                    ? plan.of(block)
                    : executor.plan(Job.of(block.withLiveExterior(), null), monitor);
        });
    }

    private static boolean isWithin(Slot slot, int shape) {
        List<Object> keys = slot.path().keys();
        return keys.size() > 2 && keys.subList(0, 2).equals(List.of("shapes", shape));
    }

    /** A reference's echo may come at another time, so it may have a measure of the same name with its own gate. */
    static Gate gateIn(Model reference, Gate gate) {
        return Population.of(reference).measures().stream()
                .filter(own -> own.name().equals(gate.name()))
                .findFirst()
                .orElse(gate);
    }

    private static void requireSurveyOf(Model model, Model other, boolean sameShots, String subject) {
        Function<Model, List<Object>> layout = each -> List.of(
                sameShots ? Shots.count(each) : 0,
                Shots.at(each, 0).stations().stream().map(Station::name).toList(),
                Outputs.columns(each));
        if (!layout.apply(model).equals(layout.apply(other))) {
            throw new BadInputException(
                    subject
                            + " has other receivers, components or shots than the model, so their traces cannot be compared. Keep those the same.");
        }
    }

    /** The model as drawn, without its {@code variants}. It has the ratio that all share, and their step if they share a grid. */
    public Model base() {
        return base;
    }

    public Population population() {
        return population;
    }

    public List<Variation> variations() {
        return variations;
    }

    public List<Gate> measures() {
        return population.measures();
    }

    /** The headings of its table: the variant's number, each key that is varied, and each measure. */
    public List<String> columns() {
        return Stream.of(
                        Stream.of("variant"),
                        variations.stream().map(Variation::label),
                        measures().stream().map(Gate::name))
                .flatMap(names -> names)
                .toList();
    }

    public int size() {
        return size;
    }

    public int shots() {
        return Shots.count(base);
    }

    /** Whether it was given ranges, in place of the model's own variants. */
    public boolean hasRanges() {
        return ranges;
    }

    /** Whether each variant's traces are compared with the reference's. */
    public boolean hasMisfit() {
        return ranges || measures().isEmpty();
    }

    public boolean isRandom() {
        return variations.stream().anyMatch(Variation::isRandom);
    }

    /** Whether a variant's failure is that of a draw which gives no valid model. Chance brings some, so they fail no job. */
    public boolean isInvalidDraw(RuntimeException fault) {
        return isRandom() && fault instanceof BadInputException;
    }

    /**
     * Every shot of every variant. Without a fine grid, the runs are full ones if the variants differ outside S_rec. Asking for a draw that
     * gives no valid model, or running it, throws {@link BadInputException}.
     */
    public Job job() {
        List<Job.Variant> variants = new AbstractList<>() {
            @Override
            public Job.Variant get(int index) {
                return new Job.Variant(describe(index), variant(index));
            }

            @Override
            public int size() {
                return size;
            }
        };
        return new Job(variants, base, immersed ? null : Mode.FULL, true, Job.Haste.NONE, false);
    }

    /** In the order of the variations. */
    public List<Double> values(int index) {
        return values(index, k -> draw(index, k));
    }

    private List<Double> values(int index, IntToDoubleFunction randomShare) {
        Double[] values = new Double[variations.size()];
        int rest = index;
        for (int k = values.length - 1; k >= 0; k--) {
            int steps = variations.get(k).distribution().size();
            double share = steps == 0 ? randomShare.applyAsDouble(k) : (rest % steps + 0.5) / steps;
            values[k] = variations.get(k).at(share, slots.get(k).isWhole());
            rest /= Math.max(1, steps);
        }
        return List.of(values);
    }

    /** Above 0 and below 1. Each key has a stream of its own, so varying a further key leaves its draws as they were. */
    private double draw(int index, int key) {
        return Math.max(
                0x1p-53,
                Seeds.stream(population.seed(), index, slots.get(key).path().toString())
                        .nextDouble());
    }

    /** Any model that has the varied keys, with the values of one variant. */
    public Model applied(Model model, int index) {
        return applied(model, values(Objects.checkIndex(index, size)));
    }

    private Model applied(Model model, List<Double> values) {
        Model variant = model;
        for (int k = 0; k < values.size(); k++) {
            variant = variations.get(k).set(variant, values.get(k));
        }
        boolean setsSpacing = slots.stream().anyMatch(slot -> slot.path().equals(KeyPath.of("grid", "spacing")));
        return setsSpacing ? variant : GridChoice.keepingWalls(model, variant);
    }

    /** The unit of a variation's key, by its place among them. */
    public String unit(int variation) {
        return slots.get(variation).unit();
    }

    /** As "x = 1.2 and z = 0.8". A random variant is named by its number too. */
    public String describe(int index) {
        List<Double> values = values(index);
        String text = IntStream.range(0, values.size())
                .mapToObj(k ->
                        variations.get(k).label() + " = " + variations.get(k).text(values.get(k)))
                .collect(Collectors.joining(isRandom() ? ", " : " and "));
        return isRandom() ? "variant " + (index + 1) + " (" + text + ")" : text;
    }
}

package org.immersa.study;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.immersa.compute.Monitor;
import org.immersa.fd.scheme.Stability;
import org.immersa.model.BadInputException;
import org.immersa.model.Geometry;
import org.immersa.model.Model;
import org.immersa.model.Problem;
import org.immersa.model.Subject;
import org.immersa.model.Surfaces;
import org.immersa.model.Time;
import org.immersa.model.Units;
import org.immersa.model.Validation;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;

/** Local runs of every combination of one or two {@link Variation}s, all with one library. */
public final class ParameterSweep {
    public static final int MOST_VARIANTS = 100_000;

    /**
     * One finished variant.
     *
     * @param index its place in the sweep; the last variation changes fastest
     * @param misfit relative L2 over all receivers against the reference, for the worse of the units
     */
    public record Outcome(int index, List<Double> values, Result result, double misfit) {}

    private final Model base;
    private final List<Variation> variations;
    private final int size;

    /** Throws {@link BadInputException} unless every variant is valid and leaves the exterior alone. */
    public ParameterSweep(Model model, List<Variation> variations) {
        this.variations = List.copyOf(variations);
        long count = variations.stream()
                .mapToLong(variation -> variation.values().size())
                .reduce(1, (a, b) -> a * b);
        if (variations.isEmpty() || variations.size() > 2 || count < 1 || count > MOST_VARIANTS) {
            throw new BadInputException("sweep: it has " + variations.size() + " properties and " + count
                    + " variants, but needs one or two properties and 1 to " + MOST_VARIANTS
                    + " variants. Change the ranges.");
        }
        size = (int) count;
        requireValid(model, "");
        if (model.immersion() == null || model.stations().isEmpty()) {
            throw new BadInputException(
                    "sweep: the model needs a recording surface and at least one receiver. Add what it lacks.");
        }
        variations.forEach(variation -> requireKnown(model, variation));
        Predicate<Geometry> interior = Surfaces.inside(model);
        double step = Stability.automaticStep(model);
        for (int index = 0; index < size; index++) {
            Model variant = variant(model, index);
            String which = "sweep, at " + describe(index) + ": ";
            requireValid(variant, which);
            for (Variation variation : variations) {
                if (!interior.test(variant.shapes().get(variation.shape()).geometry())) {
                    throw new BadInputException(
                            which + new Subject(Subject.Kind.SHAPE, variation.shape()).describe(model)
                                    + " reaches the recording surface, but must stay inside it. Narrow the range, or enlarge the surface.");
                }
            }
            // One step must serve them all, or each would need its own library.
            if (step > Stability.safeStep(variant)) {
                step = Stability.automaticStep(variant);
            }
        }
        base = model.time().step() != null
                ? model
                : model.withTime(new Time(model.time().duration(), step));
    }

    /** The model as drawn, with the step that all variants share. */
    public Model base() {
        return base;
    }

    public List<Variation> variations() {
        return variations;
    }

    public int size() {
        return size;
    }

    public List<Double> values(int index) {
        int inner = variations.get(variations.size() - 1).values().size();
        return variations.size() == 1
                ? List.of(variations.get(0).values().get(index))
                : List.of(
                        variations.get(0).values().get(index / inner),
                        variations.get(1).values().get(index % inner));
    }

    public Model variant(int index) {
        return variant(base, index);
    }

    /**
     * Runs the chosen variants, one on each thread. The listener gets them in any order, from any thread.
     *
     * @param reference traces with the same receivers, at any sampling
     */
    public void run(Study study, Traces reference, IntPredicate chosen, Consumer<Outcome> listener, Monitor monitor) {
        study.require(base, Mode.LOCAL, monitor);
        study.library(base).ifPresent(library -> library.load(base, study.threads(), monitor));
        Study single = study.withThreads(1);
        int[] indices = IntStream.range(0, size).filter(chosen).toArray();
        monitor.forEach("Sweeping", indices.length, study.threads(), k -> {
            Result result = single.run(variant(indices[k]), Mode.LOCAL, monitor.quiet());
            listener.accept(new Outcome(indices[k], values(indices[k]), result, misfit(result.traces(), reference)));
        });
    }

    private static double misfit(Traces traces, Traces reference) {
        Traces resampled = reference.resampled(traces.interval(), traces.samples());
        if (!resampled.matches(traces)) {
            throw new BadInputException(
                    "sweep: the reference has other receivers or components than the model. Use a result with the same ones.");
        }
        return Misfit.overall(traces, resampled);
    }

    private Model variant(Model model, int index) {
        Model variant = model;
        List<Double> values = values(index);
        for (int k = 0; k < values.size(); k++) {
            variant = variations.get(k).applied(variant, values.get(k));
        }
        return variant;
    }

    /** As "x = 1.2 and z = 0.8". */
    public String describe(int index) {
        return IntStream.range(0, variations.size())
                .mapToObj(k -> variations.get(k).property() + " = "
                        + Units.plain(values(index).get(k)))
                .collect(Collectors.joining(" and "));
    }

    private static void requireKnown(Model model, Variation variation) {
        Set<String> known = Variation.properties(model, variation.shape()).keySet();
        if (!known.contains(variation.property())) {
            throw new BadInputException("sweep: " + new Subject(Subject.Kind.SHAPE, variation.shape()).describe(model)
                    + " has no property \"" + variation.property() + "\". Use one of " + String.join(", ", known)
                    + ".");
        }
    }

    private static void requireValid(Model model, String prefix) {
        Validation.of(model).stream().filter(Problem::isError).findFirst().ifPresent(problem -> {
            throw new BadInputException(prefix + problem.message());
        });
    }
}

package org.immersa.study.run;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.fd.grid.Stencils;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.immersion.library.LibrarySummary;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.model.Source;
import org.immersa.model.Station;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.jspecify.annotations.Nullable;

/**
 * What the runs of one shot made. A run that its mode leaves out is null. {@link #runs} says what each stands for.
 *
 * @param full the first run, of the whole model
 * @param local the second run, which is usually the immersed one
 * @param library the one that the second run used, if any
 * @param warnings reasons to doubt the result
 * @param illusion null unless the second run is the real world of a cloak, a hologram or a disguise
 * @param convergence null unless the shot was also run on a finer grid
 * @param choice why the exterior that was used was chosen, in a sentence; empty if the model names it
 */
public record Result(
        Model model,
        @Nullable Run full,
        @Nullable Run local,
        @Nullable LibraryUse library,
        List<String> warnings,
        @Nullable Illusion illusion,
        @Nullable Convergence convergence,
        String choice) {
    /** A receiver this much fainter than the loudest holds only what the stencils spread ahead of the waves. */
    private static final double SILENT = 1e-10;

    /**
     * The library behind a local run.
     *
     * @param summary its error is that for a survey of this run's kind
     * @param built whether this job had to build its core
     * @param estimatedError the likely relative L2 error of this run's worst receiver; 0 for an exact library
     */
    public record LibraryUse(Path folder, LibrarySummary summary, boolean built, double estimatedError) {}

    public static Result of(Model model, @Nullable Run full, @Nullable Run local, List<String> warnings) {
        return new Result(model, full, local, null, List.copyOf(warnings), null, null, "");
    }

    public Result with(@Nullable LibraryUse used) {
        return new Result(model, full, local, used, warnings, illusion, convergence, choice);
    }

    public Result with(Illusion outcome) {
        return new Result(model, full, local, library, warnings, outcome, convergence, choice)
                .warning(outcome.explanation().stream().toList());
    }

    public Result with(Convergence check) {
        return new Result(model, full, local, library, warnings, illusion, check, choice).warning(check.doubts());
    }

    /** The same result with a reason for its exterior, unless it has one. */
    public Result chosen(String reason) {
        return choice.isEmpty()
                ? new Result(model, full, local, library, warnings, illusion, convergence, reason)
                : this;
    }

    /** The exterior that its immersed run used, which is never {@code AUTO}. */
    public Immersion.Exterior exterior() {
        Immersion.Exterior named = Objects.requireNonNull(model.immersion()).exterior();
        if (named != Immersion.Exterior.AUTO) {
            return named;
        }
        return library == null ? Immersion.Exterior.LIVE : Immersion.Exterior.COMPRESSED;
    }

    /** The same result with further warnings. */
    public Result warning(List<String> more) {
        List<String> all = Stream.concat(warnings.stream(), more.stream()).toList();
        return new Result(model, full, local, library, all, illusion, convergence, choice);
    }

    /** The runs that were made, the first one first. */
    public Map<RunName, Run> runs() {
        Map<RunName, Run> runs = new LinkedHashMap<>();
        if (full != null) {
            runs.put(RunName.first(model), full);
        }
        if (local != null) {
            // A second solver is run only beside the first.
            runs.put(RunName.second(full == null ? model.withSolvers(model.solver(), null) : model), local);
        }
        return runs;
    }

    /** Whether {@code local} is the run of the model's second solver, and no immersed one. */
    public boolean comparesSolvers() {
        return full != null && local != null && model.compareWith() != null;
    }

    /** The local run's traces if there is an immersed one, else the full run's. */
    public Traces traces() {
        return Objects.requireNonNull(local != null && !comparesSolvers() ? local : full)
                .traces();
    }

    /** The largest {@link #errorByReceiver}; empty if there is none. */
    public OptionalDouble error() {
        return errorByReceiver().values().stream()
                .mapToDouble(Double::doubleValue)
                .max();
    }

    /**
     * The relative L2 error of the second run against the first, if both were made. It leaves out the receivers that hear
     * nothing, and in an illusion those inside S_rec.
     */
    public Map<String, Double> errorByReceiver() {
        Map<String, Double> errors = new LinkedHashMap<>();
        if (full != null && local != null) {
            for (int station : compared(full.traces(), true)) {
                errors.put(
                        full.traces().stations().get(station).name(),
                        Misfit.atStation(local.traces(), full.traces(), station));
            }
        }
        return errors;
    }

    /** The same result, with a warning that names the receivers at which the two runs cannot be compared. */
    public Result namingSilentReceivers() {
        List<Integer> silent = full == null || local == null ? List.of() : compared(full.traces(), false);
        return silent.isEmpty()
                ? this
                : warning(List.of(
                        "receiver \"" + traces().stations().get(silent.get(0)).name() + "\""
                                + (silent.size() > 1 ? " and " + (silent.size() - 1) + " more hear" : " hears")
                                + " nothing in the full run, so no relative error is measured there."
                                + " Lengthen the record, or move the receiver to where the waves go."));
    }

    /** Of the stations at which the runs should agree, those that hear a wave, or else those that do not. */
    private List<Integer> compared(Traces reference, boolean hearing) {
        double[] peaks = IntStream.range(0, reference.stations().size())
                .mapToDouble(reference::peak)
                .toArray();
        double floor = SILENT * Misfit.peak(peaks);
        Discretisation discretisation = Discretisation.of(model);
        double reach = Stencils.SINC_REACH * model.grid().spacing()
                + model.time().duration()
                        * model.materialsInUse().stream()
                                .flatMap(material -> material.extremes().stream())
                                .mapToDouble(discretisation::fastestSpeed)
                                .max()
                                .orElseThrow();
        List<Source> sources = model.pointSources();
        List<Station> stations = model.stations();
        IntPredicate hears = k -> peaks[k] > floor
                && stations.get(k)
                        .points()
                        .anyMatch(point -> sources.stream()
                                .anyMatch(source -> source.position().distance(point) <= reach));
        return IntStream.range(0, peaks.length)
                .filter(k -> (illusion == null || illusion.outside().contains(k)) && hears.test(k) == hearing)
                .boxed()
                .toList();
    }
}

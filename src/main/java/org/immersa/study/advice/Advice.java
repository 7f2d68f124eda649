package org.immersa.study.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.immersion.compressed.CompressedLibrary;
import org.immersa.immersion.library.Library;
import org.immersa.model.Grid;
import org.immersa.model.Immersion;
import org.immersa.model.Limits;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Output;
import org.immersa.model.Problem;
import org.immersa.model.Schema;
import org.immersa.model.Subject;
import org.immersa.model.Subject.Kind;
import org.immersa.model.Units;
import org.immersa.signal.Decimation;
import org.immersa.study.accuracy.ExpectedError;
import org.immersa.study.run.Outputs;

/** Checks of a valid model's size, sampling and library, each with its cure. */
public final class Advice {
    /** An expected error above the first gets a note, and above the second a warning. The cure aims at the third. */
    private static final double NOTED_ERROR = 0.1;

    private static final double WARNED_ERROR = 0.25;
    private static final double CURED_ERROR = 0.03;

    private Advice() {}

    public static List<Problem> onSize(Model model) {
        Discretisation discretisation = Discretisation.of(model);
        long steps = discretisation.lastStep(model.time().duration());
        if (steps < 2 || steps > Limits.STEPS) {
            return List.of(Problem.error(
                    model,
                    Subject.of(Kind.TIME),
                    "a duration of " + Units.plain(model.time().duration()) + " s at a step of "
                            + Units.plain(discretisation.step()) + " s gives " + steps
                            + " steps, but there must be from 2 to " + Limits.STEPS + ". Make the duration "
                            + (steps < 2 ? "longer." : "shorter.")));
        }
        double needed = Estimate.memoryBytes(model, discretisation);
        double available = 0.85 * (double) Runtime.getRuntime().maxMemory();
        if (needed > available) {
            Problem problem = Problem.error(
                    model,
                    Subject.of(Kind.GRID),
                    "a run needs " + Units.si(needed, "B") + " of memory, and " + Units.si(available, "B")
                            + " is available. Use a larger spacing, single precision or fewer receivers, or start Java with -Xmx"
                            + (int) (needed / 8e8 + 1) + "g.");
            return List.of(
                    discretisation.single()
                            ? problem
                            : problem.curedBy(
                                    "Use single precision",
                                    m -> m.withGrid(Schema.with(m.grid(), "precision", Grid.Precision.SINGLE))));
        }
        return List.of();
    }

    public static List<Problem> onComponents(Model model) {
        Output output = Output.of(model);
        List<String> available = Outputs.available(model);
        List<String> valid = output.components().stream()
                .filter(available::contains)
                .distinct()
                .toList();
        if (valid.equals(output.components())) {
            return List.of();
        }
        String fault = output.components().stream()
                .filter(name -> !available.contains(name))
                .findFirst()
                .map(name -> "\"" + name + "\", but this model records only " + String.join(", ", available)
                        + ". Use some of those, or turn on the output that adds it.")
                .orElse("a name twice, but each may come once. Remove the second.");
        return List.of(Problem.error(model, Subject.of(Kind.MODEL), "output.components has " + fault)
                .curedBy(
                        "Drop that name",
                        m -> Schema.with(m, "output", Schema.with(Output.of(m), "components", valid))));
    }

    /** What a grid makes of a model: its expected error, and the {@link Pitfalls}. */
    public static List<Problem> onGrid(Model model) {
        List<Problem> pitfalls = model.refinement() > 1 ? RefinementAdvice.of(model) : Pitfalls.of(model);
        if (pitfalls.stream().anyMatch(Problem::isError)) {
            return pitfalls;
        }
        return Stream.concat(onCarrying(model).or(() -> onExpectedError(model)).stream(), pitfalls.stream())
                .toList();
    }

    /** A grid needs two nodes a wavelength to hold a wave at all. It is refused if even a source's fastest wave gets fewer. */
    private static Optional<Problem> onCarrying(Model model) {
        Discretisation discretisation = Discretisation.of(model);
        double fastest = materialsInUse(model)
                .mapToDouble(discretisation::fastestSpeed)
                .max()
                .orElseThrow();
        double frequency = model.sources().stream()
                .mapToDouble(source -> source.wavelet().peakFrequency())
                .min()
                .orElseThrow();
        double wavelength = fastest / frequency;
        if (wavelength >= 2 * model.grid().spacing()) {
            return Optional.empty();
        }
        double spacing = Units.roundedDown(wavelength / 20, 2);
        return Optional.of(Pitfalls.withSpacing(
                Problem.error(
                        model,
                        Subject.of(Kind.GRID),
                        "spacing is " + Units.plain(model.grid().spacing()) + " m, but the longest wave at "
                                + Units.si(frequency, "Hz")
                                + " is " + Units.plain(wavelength, 2)
                                + " m, and a grid cannot carry one of under two spacings. Check the units, or use a spacing of "
                                + Units.plain(spacing) + " m."),
                spacing));
    }

    private static Optional<Problem> onExpectedError(Model model) {
        ExpectedError expected = ExpectedError.of(model);
        double error = expected.ofGrid();
        if (error <= NOTED_ERROR) {
            return Optional.empty();
        }
        double fine = Units.roundedDown(expected.spacingFor(CURED_ERROR), 2);
        double spacing = Pitfalls.fittingSpacing(model, fine).orElse(fine);
        return Optional.of(Pitfalls.withSpacing(
                new Problem(
                        error > WARNED_ERROR ? Problem.Severity.WARNING : Problem.Severity.NOTE,
                        Subject.of(Kind.GRID),
                        "grid: on cells of " + Units.si(model.grid().spacing(), "m")
                                + " the traces are likely to be off by " + Units.percent(error) + ". For "
                                + Units.percent(CURED_ERROR) + ", use a spacing of " + Units.plain(spacing, 10)
                                + " m, or a lower frequency.",
                        null),
                spacing));
    }

    public static List<Problem> onAccuracy(Model model) {
        List<Problem> problems = new ArrayList<>(onGrid(model));
        onInterval(model, Discretisation.of(model).step()).ifPresent(problems::add);
        Immersion immersion = model.immersion();
        if (immersion != null
                && immersion.scheme() == Immersion.Scheme.MPS
                && immersion.exterior().compresses()) {
            problems.add(new Problem(
                    Problem.Severity.NOTE,
                    Subject.of(Kind.IMMERSION),
                    "immersion: the " + Schema.choiceName(immersion.exterior())
                            + " exterior always uses injection. Scheme \"mps\" and its corners apply to the live and exact exteriors.",
                    new Problem.Cure(
                            "Use the live exterior",
                            m -> m.withImmersionSetting("exterior", Immersion.Exterior.LIVE))));
        }
        return problems;
    }

    private static Optional<Problem> onInterval(Model model, double step) {
        Double interval = Output.of(model).interval();
        if (interval == null) {
            return Optional.empty();
        }
        String given = "output.interval is " + Units.plain(interval) + " s";
        Subject subject = Subject.of(Kind.MODEL);
        if (interval < step / 16 || interval > model.time().duration() / 2) {
            return Optional.of(Problem.error(
                    model,
                    subject,
                    given + ", but must lie between " + Units.plain(step / 16, 3)
                            + " s and half the duration. Give a value in that range, or leave it out."));
        }
        double highest = model.sources().stream()
                .mapToDouble(source -> source.wavelet().highestFrequency())
                .max()
                .orElseThrow();
        double works = Units.roundedDown(Decimation.PASSED / highest, 2);
        return interval <= Decimation.PASSED / highest
                ? Optional.empty()
                : Optional.of(Problem.warning(
                                model,
                                subject,
                                given + ", so the anti-alias filter cuts the wavelets, which reach "
                                        + Units.si(highest, "Hz") + ". Use " + Units.plain(works) + " s or less.")
                        .curedBy(
                                "Sample every " + Units.si(works, "s"),
                                m -> Schema.with(m, "output", Schema.with(Output.of(m), "interval", works))));
    }

    /** A model that chooses its exterior is run live where its library will not do, and so gets no advice. */
    public static List<Problem> onLibrary(Model model, Library library) {
        if (model.choosesExterior()) {
            return List.of();
        }
        Immersion.Exterior other = Objects.requireNonNull(model.immersion()).exterior() == Immersion.Exterior.EXACT
                ? Immersion.Exterior.COMPRESSED
                : Immersion.Exterior.LIVE;
        return library
                .whyTooLarge()
                .filter(reason ->
                        !(library instanceof CompressedLibrary compressed && compressed.mayDoWithoutProbes(model)))
                .map(reason -> Problem.error(model, Subject.of(Kind.IMMERSION), reason)
                        .curedBy(
                                "Use the " + Schema.choiceName(other) + " exterior",
                                m -> m.withImmersionSetting("exterior", other)))
                .or(() -> onMissedTolerance(model, library))
                .stream()
                .toList();
    }

    /** Whether a finished library's trials missed a model's tolerance. */
    public static boolean missesTolerance(Model model, Library library) {
        double tolerance = Objects.requireNonNull(model.immersion()).tolerance();
        return library.measuredError(model)
                .filter(error -> !(error <= tolerance))
                .isPresent();
    }

    public static Optional<Problem> onMissedTolerance(Model model, Library library) {
        double tolerance = Objects.requireNonNull(model.immersion()).tolerance();
        return library.measuredError(model)
                .filter(error -> !(error <= tolerance) && library.missingSurveyRuns(model) == 0)
                .map(error -> Problem.warning(
                                model,
                                Subject.of(Kind.IMMERSION),
                                "the library's measured error is " + Units.plain(error, 2)
                                        + ", above the tolerance of " + Units.plain(tolerance)
                                        + ". Use a smaller tolerance, a shorter duration, or the exact or live exterior.")
                        .curedBy(
                                "Use the live exterior",
                                m -> m.withImmersionSetting("exterior", Immersion.Exterior.LIVE)));
    }

    /** The warning for a run in which so much of some trace came through the library that its error counts for more than in the trials. */
    public static Optional<Problem> onEstimatedError(Model model, double error) {
        double tolerance = Objects.requireNonNull(model.immersion()).tolerance();
        return error <= tolerance
                ? Optional.empty()
                : Optional.of(Problem.warning(
                        model,
                        Subject.of(Kind.IMMERSION),
                        "this run's estimated error is " + Units.plain(error, 2) + ", above the tolerance of "
                                + Units.plain(tolerance)
                                + ". Use a smaller tolerance, or the exact or live exterior."));
    }

    static Stream<Material> materialsInUse(Model model) {
        return model.materialsInUse().stream();
    }
}

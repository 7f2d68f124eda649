package org.immersa.study.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.immersa.fd.medium.HiddenGas;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.immersion.library.Library;
import org.immersa.model.Grid;
import org.immersa.model.Immersion;
import org.immersa.model.Limits;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Output;
import org.immersa.model.Phase;
import org.immersa.model.Problem;
import org.immersa.model.Schema;
import org.immersa.model.Subject;
import org.immersa.model.Subject.Kind;
import org.immersa.model.Units;
import org.immersa.signal.Decimation;
import org.immersa.study.run.Outputs;

/** Checks of a valid model's size, sampling and library, each with its cure. */
public final class Advice {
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

    /** What a grid makes of a model: its sampling, and the {@link Pitfalls}. */
    public static List<Problem> onGrid(Model model) {
        return model.refinement() > 1 ? RefinementAdvice.of(model) : onOneGrid(model);
    }

    static List<Problem> onOneGrid(Model model) {
        List<Problem> problems = new ArrayList<>();
        double wavelength = shortestWavelength(model, Discretisation.of(model));
        double points = wavelength / model.grid().spacing();
        double needed = pointsNeeded(model.grid().order());
        if (points < needed * (1 - 1e-6)) {
            double fine = Units.roundedDown(wavelength / needed, 2);
            double spacing = Pitfalls.fittingSpacing(model, fine).orElse(fine);
            problems.add(Pitfalls.withSpacing(
                    Problem.warning(
                            model,
                            Subject.of(Kind.GRID),
                            "the shortest wave gets " + Units.plain(points, 2) + " points per wavelength, and order "
                                    + model.grid().order() + " needs " + Units.plain(needed)
                                    + ", so it will disperse. Use a spacing of " + Units.plain(spacing, 10)
                                    + " m, or a lower frequency."),
                    spacing));
        }
        problems.addAll(Pitfalls.of(model));
        return problems;
    }

    public static List<Problem> onAccuracy(Model model) {
        List<Problem> problems = new ArrayList<>(onGrid(model));
        onInterval(model, Discretisation.of(model).step()).ifPresent(problems::add);
        Immersion immersion = model.immersion();
        if (immersion != null
                && immersion.scheme() == Immersion.Scheme.MPS
                && immersion.exterior() == Immersion.Exterior.COMPRESSED) {
            problems.add(new Problem(
                    Problem.Severity.NOTE,
                    Subject.of(Kind.IMMERSION),
                    "immersion: the compressed exterior always uses injection. Scheme \"mps\" and its corners apply to the live and exact exteriors.",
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

    public static List<Problem> onLibrary(Model model, Library library) {
        Immersion.Exterior other = Objects.requireNonNull(model.immersion()).exterior() == Immersion.Exterior.EXACT
                ? Immersion.Exterior.COMPRESSED
                : Immersion.Exterior.LIVE;
        return library
                .whyTooLarge()
                .map(reason -> Problem.error(model, Subject.of(Kind.IMMERSION), reason)
                        .curedBy(
                                "Use the " + Schema.choiceName(other) + " exterior",
                                m -> m.withImmersionSetting("exterior", other)))
                .or(() -> onMissedTolerance(model, library))
                .stream()
                .toList();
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

    /** At the highest frequency of the wavelets, where little energy is left. */
    private static double pointsNeeded(int order) {
        return switch (order) {
            case 2 -> 8;
            case 4 -> 5;
            case 6 -> 4;
            default -> 3.5;
        };
    }

    /** Sound in a gas counts only if a source or a receiver lies in it, since so little of it passes into anything denser. */
    static double shortestWavelength(Model model, Discretisation discretisation) {
        boolean unheardGas = model.hasContacts() && model.phases().contains(Phase.GAS) && !HiddenGas.isSurveyed(model);
        return materialsInUse(model)
                        .flatMap(material -> material.extremes().stream())
                        .filter(material -> !(unheardGas && isGas(model, material)))
                        .mapToDouble(discretisation::slowestSpeed)
                        .min()
                        .orElse(Double.POSITIVE_INFINITY)
                / model.sources().stream()
                        .mapToDouble(source -> source.wavelet().highestFrequency())
                        .max()
                        .orElseThrow();
    }

    private static boolean isGas(Model model, Material material) {
        return Phase.of(material, model.physics(), model.grid().spacing()) == Phase.GAS;
    }

    static Stream<Material> materialsInUse(Model model) {
        return model.materialsInUse().stream();
    }
}

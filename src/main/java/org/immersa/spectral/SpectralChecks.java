package org.immersa.spectral;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.immersa.model.Edges;
import org.immersa.model.Equation;
import org.immersa.model.Limits;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Problem;
import org.immersa.model.Schema;
import org.immersa.model.SolverKind;
import org.immersa.model.Source;
import org.immersa.model.SpectralSettings;
import org.immersa.model.Station;
import org.immersa.model.Subject;
import org.immersa.model.Subject.Kind;
import org.immersa.model.Units;

/** Says why the Fourier-Chebyshev solver cannot take a valid model, or why its result may be poor. */
public final class SpectralChecks {
    private static final String SOLVER = "the " + SolverKind.SPECTRAL.label() + " solver";
    private static final long MOST_NODES = 4_000_000;
    private static final int MOST_STRATA = 200;

    /** The largest ratio of densities or of moduli within one grid. Beyond it the derivatives ring more than they tell. */
    private static final double MOST_CONTRAST = 100;

    /** In cells: how far a filtered source spreads. */
    private static final double SOURCE_WIDTH = 5;

    private final Model model;
    private final List<Stratum> strata;

    private SpectralChecks(Model model) {
        this.model = model;
        strata = Stratum.of(model);
    }

    /** One error, or any number of warnings. */
    public static List<Problem> of(Model model) {
        SpectralChecks checks = new SpectralChecks(model);
        return checks.onKind()
                .or(() -> checks.strata.stream()
                        .flatMap(stratum -> checks.onMixture(stratum).stream())
                        .findFirst())
                .or(checks::onSize)
                .map(List::of)
                .orElseGet(() -> checks.onGrid(new SpectralGrid(model)));
    }

    private Optional<Problem> onKind() {
        if (!Set.of(Equation.ELASTIC, Equation.ACOUSTIC, Equation.POROELASTIC).contains(model.physics())) {
            return error(
                    Subject.of(Kind.MODEL),
                    "physics is \"" + Schema.choiceName(model.physics()) + "\", but " + SOLVER
                            + " takes only elastic, acoustic and poroelastic waves. Use finite differences.");
        }
        Edges edges = model.edges();
        if (edges.left().reflects() || edges.right().reflects()) {
            Edges open =
                    new Edges(edges.top(), edges.bottom(), Edges.Kind.ABSORBING, Edges.Kind.ABSORBING, edges.cells());
            return error(
                            Subject.of(Kind.EDGES),
                            (edges.left().reflects() ? "left" : "right") + " is \""
                                    + Schema.choiceName(edges.left().reflects() ? edges.left() : edges.right())
                                    + "\", but " + SOLVER
                                    + " wraps round along x, so both sides must absorb. Make them absorbing, or use finite differences.")
                    .map(problem -> problem.curedBy("Make the sides absorb", m -> Schema.with(m, "edges", open)));
        }
        for (int k = 0; k < model.sources().size(); k++) {
            if (Forcing.parts(model.sources().get(k).mechanism()).isEmpty()) {
                return error(
                        new Subject(Kind.SOURCE, k),
                        SOLVER + " has no such source. Use another type, or finite differences.");
            }
        }
        return strata.stream()
                .flatMap(stratum -> stratum.materials().stream())
                .filter(name -> model.material(name).vacuum())
                .findFirst()
                .flatMap(
                        name -> error(
                                subject(name),
                                "it is a vacuum, but " + SOLVER
                                        + " has free surfaces only at the model's top and bottom. Make one of those edges free, or use finite differences."));
    }

    private Optional<Problem> onMixture(Stratum stratum) {
        List<String> names = stratum.materials();
        String where =
                " between depths of " + Units.plain(stratum.top()) + " and " + Units.plain(stratum.bottom()) + " m";
        String first = kinds(names.get(0)).get(0);
        for (String name : names) {
            for (String kind : kinds(name)) {
                if (!kind.equals(first)) {
                    return error(
                            subject(name),
                            "it is " + kind + " and lies beside \"" + names.get(0) + "\", which is " + first + ","
                                    + where + ", but " + SOLVER
                                    + " joins such media only along a level line right across the model."
                                    + " Draw a level layer, or use finite differences.");
                }
            }
        }
        double contrast = Math.max(
                contrast(stratum, medium -> medium.biot().density()),
                contrast(stratum, medium -> medium.unrelaxed().c33()));
        return contrast <= MOST_CONTRAST
                ? Optional.empty()
                : error(
                        subject(names.get(names.size() - 1)),
                        "density or stiffness changes " + Units.plain(contrast, 3) + "-fold"
                                + where + ", but " + SOLVER + " takes at most " + Units.plain(MOST_CONTRAST)
                                + "-fold, except across a level line. Draw a level layer, or use finite differences.");
    }

    private double contrast(Stratum stratum, ToDoubleFunction<Constants> property) {
        var values = stratum.extremes(model).stream().mapToDouble(property).summaryStatistics();
        return values.getMax() / values.getMin();
    }

    private List<String> kinds(String name) {
        return new Stratum(0, 0, List.of(name))
                .extremes(model).stream()
                        .map(medium -> medium.isPorous() ? "porous" : medium.isFluid() ? "a fluid" : "a solid")
                        .toList();
    }

    private Optional<Problem> onSize() {
        double spacing = SpectralGrid.spacing(model, strata);
        double nodes = (model.grid().width() / spacing + 80) * (model.grid().depth() / spacing + 10 * strata.size());
        if (strata.size() > MOST_STRATA) {
            return error(
                    Subject.of(Kind.MODEL),
                    "it has " + strata.size() + " level layers, and " + SOLVER + " takes at most " + MOST_STRATA
                            + ". Merge some, or use finite differences.");
        }
        return nodes <= MOST_NODES
                ? Optional.empty()
                : error(
                        Subject.of(Kind.GRID),
                        "at a spacing of " + Units.plain(spacing, 3) + " m " + SOLVER + " needs "
                                + Units.plain(nodes, 2) + " nodes, and its limit is " + MOST_NODES
                                + ". Use a larger spectral.spacing, a lower frequency or a smaller model.");
    }

    private List<Problem> onGrid(SpectralGrid grid) {
        Subject time = Subject.of(Kind.TIME);
        if (grid.step() > grid.stableStep()) {
            return List.of(Problem.error(
                            model,
                            time,
                            "spectral.step is " + Units.plain(grid.step()) + " s, but the stability limit of "
                                    + SOLVER + " is " + Units.plain(Units.roundedDown(grid.stableStep(), 4))
                                    + " s. Use that, or leave the step out.")
                    .curedBy(
                            "Use a stable step",
                            m -> Schema.with(m, "spectral", Schema.with(m.spectral(), "step", null))));
        }
        SpectralGrid.Tier tightest = Collections.min(grid.tiers, Comparator.comparingDouble(grid::stableStep));
        double thickness = tightest.axis().bottom - tightest.axis().top;
        String thin = thickness < grid.spacing() / 2 && model.spectral().step() == null
                ? "the layer at a depth of " + Units.plain(tightest.axis().top) + " m is only "
                        + Units.plain(thickness, 3) + " m thick, so "
                : "";
        String needs = thin + SOLVER + " needs " + grid.steps() + " steps of " + Units.plain(grid.step(), 3) + " s";
        if (grid.steps() > Limits.STEPS) {
            return List.of(Problem.error(
                    model,
                    time,
                    needs + ", and the limit is " + Limits.STEPS + ". Shorten the record, or use finite differences."));
        }
        List<Problem> problems = new ArrayList<>();
        if (!thin.isEmpty()) {
            problems.add(Problem.warning(model, time, needs + ". It runs faster without that layer."));
        }
        double wavelength = SpectralGrid.shortestWavelength(model, strata);
        if (wavelength / grid.spacing() < 3) {
            problems.add(refined(
                    Subject.of(Kind.GRID),
                    "the shortest wave gets " + Units.plain(wavelength / grid.spacing(), 2)
                            + " points per wavelength, and " + SOLVER + " needs 3.",
                    wavelength / SpectralGrid.POINTS_PER_WAVELENGTH));
        }
        onNearField(grid.spacing(), grid.sources).ifPresent(problems::add);
        return problems;
    }

    private Optional<Problem> onNearField(double spacing, List<Source> sources) {
        for (int k = 0; k < model.receivers().size(); k++) {
            for (Station station : model.receivers().get(k).stations(model)) {
                for (Source source : sources) {
                    double distance = station.position().distance(new Point(source.x(), source.z()));
                    if (distance < SOURCE_WIDTH * spacing) {
                        return Optional.of(Problem.warning(
                                model,
                                new Subject(Kind.RECEIVER, k),
                                "it comes within "
                                        + Units.plain(distance, 3) + " m of a source, but " + SOLVER
                                        + " blurs a source over "
                                        + Units.plain(SOURCE_WIDTH * spacing, 2)
                                        + " m. Move it away, or use a smaller spectral.spacing."));
                    }
                }
            }
        }
        return Optional.empty();
    }

    private Problem refined(Subject subject, String text, double needed) {
        double spacing = Units.roundedDown(needed, 2);
        return Problem.warning(model, subject, text + " Use a spectral.spacing of " + Units.plain(spacing) + " m.")
                .curedBy(
                        "Use a spacing of " + Units.si(spacing, "m"),
                        m -> Schema.with(m, "spectral", new SpectralSettings(spacing, null)));
    }

    private Subject subject(String material) {
        return new Subject(
                Kind.MATERIAL, List.copyOf(model.materials().keySet()).indexOf(material));
    }

    private Optional<Problem> error(Subject subject, String text) {
        return Optional.of(Problem.error(model, subject, text));
    }
}

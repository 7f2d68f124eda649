package org.immersa.study.advice;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.immersa.fd.physics.Physics;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.scheme.Stability;
import org.immersa.immersion.refined.FineGrids;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Material;
import org.immersa.model.MaterialMap;
import org.immersa.model.Model;
import org.immersa.model.Phase;
import org.immersa.model.Point;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.model.Surfaces;
import org.immersa.model.Time;
import org.immersa.model.Units;
import org.immersa.model.Validation;
import org.immersa.study.accuracy.ExpectedError;
import org.immersa.study.run.Runner;

/** Chooses the cheapest spacing, order and ratio of refinement whose expected error meets {@code grid.tolerance}. */
public final class GridChoice {
    /** The choice aims at this share of the tolerance, both for each shape's own echo and for all errors together. */
    private static final double MARGIN = 0.7;

    /** The expected error can be half the true one, so that of the waves' travel gets no more of the tolerance than this. */
    private static final double TRAVEL_MARGIN = 0.5;

    /** The search for a spacing starts at so many nodes in the longest wavelength, and goes down. */
    private static final double FEWEST_NODES = 5;

    /** A body's echo is off by this times (k h)², where k is the wavenumber in the body at the peak frequency and h the spacing. */
    private static final double BODY_ERROR = 0.35;

    /** The echo of a hole or a crack is taken to be off by at least this over its size in cells. */
    private static final double FLAW_CELLS = 0.35;

    /** In radians of a wave in its liquid. The ringing of a longer crack is faint beside the echo of its faces. */
    private static final double LONGEST_RINGING = 40;

    private static final int LARGEST_RATIO = 16;

    /** The orders that are tried where none is given. */
    public static final List<Integer> ORDERS = List.of(4, 6, 8);

    /** An edited model keeps a grid that costs up to so many times the cheapest, since a new one needs a new library. */
    private static final double KEPT_WORK = 4;

    /** A model that is drawn on has at least so many nodes in its background's shortest wave, and so many cells across. */
    private static final double DRAWN_NODES = 5;

    private static final double DRAWN_CELLS = 40;

    /** To keep a wall on nodes, the spacing may fall to this share of itself. A run then takes twice as long. */
    private static final double LEAST_REFIT = 0.8;

    private GridChoice() {}

    /** The model on a grid that meets its tolerance, and that also shows every wave smoothly and has room for bodies to come. */
    public static Model forDrawing(Model model) {
        return withSpacing(model, ORDERS, true, largestToDrawOn(model));
    }

    private static double largestToDrawOn(Model model) {
        double highest = model.sources().stream()
                .mapToDouble(source -> source.wavelet().highestFrequency())
                .max()
                .orElseThrow();
        double wave = model.settled(model.background()).extremes().stream()
                        .mapToDouble(Physics.of(model)::slowestSpeed)
                        .min()
                        .orElse(0)
                / highest;
        return Math.min(
                wave > 0 ? wave / DRAWN_NODES : Double.POSITIVE_INFINITY,
                Math.min(model.grid().width(), model.grid().depth()) / DRAWN_CELLS);
    }

    /**
     * An edited model on a grid that suits it, which is its own unless that is too coarse or much too fine. Small shapes outside S_rec have
     * no say: {@link SmallShapes} offers them a fine grid, which is far cheaper.
     */
    public static Model following(Model model) {
        if (!Validation.passes(model) || !model.runsFiniteDifferencesAlone()) {
            return model;
        }
        Predicate<Geometry> inside = Surfaces.inside(model);
        Model judged = model.withTime(new Time(model.time().duration(), null))
                .withShapes(model.visibleShapes().stream()
                        .filter(shape -> inside.test(shape.geometry()) || !SmallShapes.isSmall(model, shape))
                        .toList());
        Model best = forDrawing(judged);
        Model alike = withSpacing(judged, List.of(model.grid().order()), true, largestToDrawOn(judged));
        // The error goes as the square of the spacing, and the choice has left a margin.
        double slack = 1 / Math.sqrt(MARGIN);
        double h = model.grid().spacing();
        boolean suffices = h <= slack * alike.grid().spacing()
                && h / model.refinement() <= slack * alike.grid().spacing() / alike.refinement()
                && Pitfalls.fittingSpacing(model, h).orElse(h) == h;
        return !Validation.passes(best) || (suffices && work(model) <= KEPT_WORK * work(best))
                ? model
                : best.withShapes(model.shapes());
    }

    /**
     * The model with a spacing, and with one of some orders. Its own spacing counts for nothing. A model with an error
     * gets a spacing at which validation names that error.
     *
     * @param refines whether the ratio is to be chosen too
     */
    public static Model withSpacing(Model model, List<Integer> orders, boolean refines) {
        return withSpacing(model, orders, refines, Double.POSITIVE_INFINITY);
    }

    private static Model withSpacing(Model model, List<Integer> orders, boolean refines, double largest) {
        Model fine = on(
                model,
                Math.min(largest, Math.max(model.grid().width(), model.grid().depth()) / 4000),
                orders.get(0));
        if (!Validation.passes(fine.withImmersion(null))) {
            return fine;
        }
        List<Model> choices = orders.stream()
                .flatMap(order -> atOrder(fine, order, refines, largest).stream())
                .toList();
        return choices.stream()
                .min(Comparator.comparingDouble(GridChoice::work))
                .orElse(fine);
    }

    private static Optional<Model> atOrder(Model fine, int order, boolean refines, double largest) {
        Discretisation discretisation = Discretisation.of(fine);
        double fastest = fine.materialsInUse().stream()
                .mapToDouble(discretisation::fastestSpeed)
                .max()
                .orElseThrow();
        if (fastest == 0) {
            return Optional.empty();
        }
        double start = Math.min(
                Math.min(largest, fastest / peakFrequency(fine) / FEWEST_NODES),
                Math.min(fine.grid().width(), fine.grid().depth()) / 16);
        // A fine grid takes care of the targets, so the coarse one need suit only what lies outside S_rec.
        boolean twoGrids = fine.immersion() != null && (refines || fine.refinement() > 1) && Validation.passes(fine);
        Predicate<Geometry> target = twoGrids ? Surfaces.inside(fine) : geometry -> false;
        Model world = on(fine, start, order)
                .withImmersion(null)
                .withShapes(fine.visibleShapes().stream()
                        .filter(shape -> !target.test(shape.geometry()))
                        .toList());
        double spacing = start;
        for (Shape shape : fine.visibleShapes()) {
            double ratio = !target.test(shape.geometry()) ? 1 : refines ? LARGEST_RATIO : fine.refinement();
            spacing = Math.min(spacing, ratio * spacingFor(fine, shape));
        }
        spacing = Math.min(spacing, ExpectedError.of(world).spacingFor(TRAVEL_MARGIN * tolerance(fine)));
        // Clearances are counted in cells, so a small S_rec can need a smaller spacing than the waves do. So can the
        // echoes of its targets, which travel on the coarse grid.
        for (int tries = 0; tries < 30; tries++, spacing *= 0.9) {
            double rounded = Units.roundedDown(spacing, 2);
            Model choice = on(fine, Pitfalls.fittingSpacing(fine, rounded).orElse(rounded), order);
            choice = refines ? withRatio(choice) : choice;
            if (Validation.passes(choice)
                    && (!twoGrids
                            || Surfaces.background(choice).shapes().stream()
                                    .noneMatch(shape -> target.test(shape.geometry())))
                    && ExpectedError.of(choice).ofGrid() <= aim(fine)) {
                return Optional.of(choice);
            }
        }
        return Optional.empty();
    }

    /**
     * An edited model whose free and rigid edges still lie on nodes, if they did before and the edit has moved one. Its cells shrink a
     * little for that. Otherwise a plate's thickness would change only by whole cells.
     */
    public static Model keepingWalls(Model before, Model edited) {
        Grid grid = edited.grid();
        double h = before.grid().spacing();
        boolean resized = grid.width() != before.grid().width()
                || grid.depth() != before.grid().depth();
        if (!resized || grid.spacing() != h || !Validation.hasMedium(edited) || !Pitfalls.wallsFit(before, h)) {
            return edited;
        }
        double spacing = Pitfalls.fittingSpacing(edited, h).orElse(0);
        if (spacing == h || spacing < LEAST_REFIT * h) {
            return edited;
        }
        Model fitted = on(edited, spacing, grid.order());
        Double step = edited.time().step();
        return step == null || step <= Stability.safeStep(fitted) ? fitted : edited;
    }

    /** The model with absorbing layers so thick that their echo of waves which graze them is within the tolerance. */
    public static Model withLayers(Model model) {
        Model thicker = model;
        for (int tries = 0;
                tries < 4
                        && Validation.passes(thicker)
                        && ExpectedError.of(thicker).ofLayers() > TRAVEL_MARGIN * tolerance(model);
                tries++) {
            thicker = Schema.with(
                    thicker,
                    "edges",
                    Schema.with(thicker.edges(), "cells", thicker.edges().cells() * 3 / 2));
        }
        return thicker;
    }

    /** The model with the least ratio at which the echoes of the shapes inside S_rec meet the tolerance; 1 if it cannot be refined. */
    public static Model withRatio(Model model) {
        if (model.immersion() == null) {
            return model;
        }
        Model refined = model.withImmersionSetting("refine", 2);
        double ratio = !Validation.passes(refined)
                ? 1
                : model.visibleShapes().stream()
                        .filter(shape -> Surfaces.interior(refined).test(shape.geometry()))
                        .mapToDouble(shape -> model.grid().spacing() / spacingFor(model, shape))
                        .max()
                        .orElse(1);
        return model.withImmersionSetting("refine", (int) Math.max(1, Math.min(LARGEST_RATIO, Math.ceil(ratio))));
    }

    /** In metres: the largest spacing at which a shape's own echo meets the tolerance, with a margin. */
    private static double spacingFor(Model model, Shape shape) {
        return spacingFor(model, shape, aim(model));
    }

    /** In metres: the spacing at which a shape's own echo has some error. */
    static double spacingFor(Model model, Shape shape, double error) {
        double hole = Pitfalls.holeSize(model, shape);
        if (Double.isFinite(hole) || shape.change() != null) {
            // A change is taken to be slight.
            return hole * error / Math.max(FLAW_CELLS, ExpectedError.ofEchoTimesCells(model, shape));
        }
        double wavenumber = 2
                * Math.PI
                * peakFrequency(model)
                / Discretisation.of(model).slowestSpeed(model.settled(shape.material()));
        double smooth = Math.sqrt(error / BODY_ERROR) / wavenumber;
        List<Point> outline =
                shape.geometry().bodies(model.grid()).stream().findFirst().orElse(List.of());
        if (!isLiquidInASolid(model, shape, outline)) {
            return smooth;
        }
        double size = Pitfalls.size(model, shape);
        boolean rings = MaterialMap.isSlender(outline) && size * wavenumber < LONGEST_RINGING;
        return Math.min(size * error / FLAW_CELLS, rings ? error / ExpectedError.OF_A_WET_CRACK / wavenumber : smooth);
    }

    private static boolean isLiquidInASolid(Model model, Shape shape, List<Point> outline) {
        Function<Material, Phase> phase =
                material -> Phase.of(material, model.physics(), model.grid().spacing());
        if (phase.apply(model.settled(shape.material()).extremes().get(0)) != Phase.LIQUID
                || !model.phases().contains(Phase.SOLID)) {
            return false;
        }
        MaterialMap map = new MaterialMap(model);
        return outline.stream().anyMatch(point -> phase.apply(map.without(shape, point.x(), point.z())) == Phase.SOLID);
    }

    private static double aim(Model model) {
        return MARGIN * tolerance(model);
    }

    static double tolerance(Model model) {
        return Objects.requireNonNullElse(model.grid().tolerance(), Grid.USUAL_TOLERANCE);
    }

    private static double peakFrequency(Model model) {
        return model.sources().stream()
                .mapToDouble(source -> source.wavelet().peakFrequency())
                .max()
                .orElseThrow();
    }

    private static Model on(Model model, double spacing, int order) {
        return model.withGrid(Schema.with(Schema.with(model.grid(), "spacing", spacing), "order", order));
    }

    /** Node updates, weighted by the length of the differences. */
    private static double work(Model model) {
        double coarse = (double) Discretisation.of(model).whole().box().size();
        double nodes =
                model.refinement() == 1 ? coarse : 2 * coarse + (double) FineGrids.nodes(model) * model.refinement();
        return nodes * Runner.steps(model) * (model.grid().order() + 4);
    }
}

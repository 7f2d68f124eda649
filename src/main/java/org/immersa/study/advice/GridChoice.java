package org.immersa.study.advice;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.immersion.refined.FineGrids;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.model.Surfaces;
import org.immersa.model.Units;
import org.immersa.model.Validation;
import org.immersa.study.run.Runner;

/** Chooses the cheapest spacing, order and ratio of refinement whose expected error meets {@code grid.tolerance}. */
public final class GridChoice {
    /** The expected error can be too low, so the choice aims at this share of the tolerance. */
    private static final double MARGIN = 0.7;

    /** The search for a spacing starts at so many nodes in the longest wavelength, and goes down. */
    private static final double FEWEST_NODES = 5;

    /** A body's echo is off by this times (k h)², where k is the wavenumber in the body at the peak frequency and h the spacing. */
    private static final double BODY_ERROR = 0.35;

    private static final int LARGEST_RATIO = 16;

    private GridChoice() {}

    /**
     * The model with a spacing, and with one of some orders. Its own spacing counts for nothing. A model with an error
     * gets a spacing at which validation names that error.
     *
     * @param refines whether the ratio is to be chosen too
     */
    public static Model withSpacing(Model model, List<Integer> orders, boolean refines) {
        Model fine = on(model, Math.max(model.grid().width(), model.grid().depth()) / 4000, orders.get(0));
        if (!Validation.passes(fine.withImmersion(null))) {
            return fine;
        }
        List<Model> choices = orders.stream()
                .flatMap(order -> atOrder(fine, order, refines).stream())
                .toList();
        return choices.stream()
                .min(Comparator.comparingDouble(GridChoice::work))
                .orElse(fine);
    }

    private static Optional<Model> atOrder(Model fine, int order, boolean refines) {
        Discretisation discretisation = Discretisation.of(fine);
        double fastest = fine.materialsInUse().stream()
                .mapToDouble(discretisation::fastestSpeed)
                .max()
                .orElseThrow();
        double start = Math.min(
                fastest / peakFrequency(fine) / FEWEST_NODES,
                Math.min(fine.grid().width(), fine.grid().depth()) / 16);
        // A fine grid takes care of the targets, so the coarse one need suit only what lies outside S_rec.
        boolean twoGrids = fine.immersion() != null && (refines || fine.refinement() > 1) && Validation.passes(fine);
        Predicate<Geometry> target = twoGrids ? Surfaces.inside(fine) : geometry -> false;
        Model world = on(fine, start, order)
                .withImmersion(null)
                .withShapes(fine.visibleShapes().stream()
                        .filter(shape -> !target.test(shape.geometry()))
                        .toList());
        double spacing = ExpectedError.of(world).spacingFor(aim(fine));
        for (Shape shape : fine.visibleShapes()) {
            double ratio = !target.test(shape.geometry()) ? 1 : refines ? LARGEST_RATIO : fine.refinement();
            spacing = Math.min(spacing, ratio * spacingFor(fine, shape));
        }
        // Clearances are counted in cells, so a small S_rec can need a smaller spacing than the waves do.
        for (int tries = 0; tries < 30; tries++, spacing *= 0.9) {
            double rounded = Units.roundedDown(spacing, 2);
            Model choice = on(fine, Pitfalls.fittingSpacing(fine, rounded).orElse(rounded), order);
            choice = refines ? withRatio(choice) : choice;
            if (Validation.passes(choice)
                    && (!twoGrids
                            || Surfaces.background(choice).shapes().stream()
                                    .noneMatch(shape -> target.test(shape.geometry())))) {
                return Optional.of(choice);
            }
        }
        return Optional.empty();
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

    /** In metres: the largest spacing at which a shape's own echo meets the tolerance. */
    private static double spacingFor(Model model, Shape shape) {
        double hole = Pitfalls.holeSize(model, shape);
        if (Double.isFinite(hole) || shape.change() != null) {
            // A change is taken to be slight.
            return hole * aim(model) / ExpectedError.FLAW_CELLS;
        }
        double wavenumber = 2
                * Math.PI
                * peakFrequency(model)
                / Discretisation.of(model).slowestSpeed(model.settled(shape.material()));
        return Math.sqrt(aim(model) / BODY_ERROR) / wavenumber;
    }

    private static double aim(Model model) {
        return MARGIN * Objects.requireNonNullElse(model.grid().tolerance(), Grid.USUAL_TOLERANCE);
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

package org.immersa.study.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.immersa.model.Edges;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.model.Problem;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.model.Subject;
import org.immersa.model.Surfaces;
import org.immersa.model.Units;
import org.immersa.model.Validation;
import org.immersa.model.World;

/** Offers a fine grid to a small shape whose echo the model's grid is too coarse for. */
public final class SmallShapes {
    /** A shape is small if its bounds cover at most this share of the model. */
    private static final double LARGEST_SHARE = 0.02;

    /** In cells, between a shape and the S_rec that is drawn round it. */
    private static final int ROOM = 2;

    /** In cells: an S_rec that would come this near a free or rigid edge is opened there. */
    private static final int NEAR_AN_EDGE = 4;

    private SmallShapes() {}

    /** The problems of a valid model, with the offer for its first such shape. It becomes the cure of a warning about that shape, or else a note. */
    public static List<Problem> offeredIn(Model model, List<Problem> problems) {
        if (!model.runsFiniteDifferencesAlone() || World.isIllusion(model)) {
            return problems;
        }
        Predicate<Geometry> interior = Surfaces.interior(model);
        for (int k = 0; k < model.shapes().size(); k++) {
            Shape shape = model.shapes().get(k);
            double spacing = model.grid().spacing() / (interior.test(shape.geometry()) ? model.refinement() : 1);
            if (shape.hidden()
                    || !isSmall(model, shape)
                    || spacing <= GridChoice.spacingFor(model, shape, GridChoice.tolerance(model))) {
                continue;
            }
            Model refined = refinedRound(model, shape).orElse(model);
            if (!refined.equals(model)) {
                return offered(model, new Subject(Subject.Kind.SHAPE, k), spacing, refined, problems);
            }
        }
        return problems;
    }

    private static List<Problem> offered(
            Model model, Subject subject, double spacing, Model refined, List<Problem> problems) {
        List<Problem> all = new ArrayList<>(problems);
        Problem problem = problems.stream()
                .filter(each -> each.subject().equals(subject) && each.cure() == null)
                .findFirst()
                .orElseGet(() -> new Problem(
                        Problem.Severity.NOTE,
                        subject,
                        subject.describe(model) + ": on cells of " + Units.si(spacing, "m")
                                + " its echo is likely to be off by more than "
                                + Units.percent(GridChoice.tolerance(model)) + ".",
                        null));
        all.remove(problem);
        all.add(problem.curedBy(
                "Refine " + refined.refinement() + " times round it", m -> m.withImmersion(refined.immersion())));
        return all;
    }

    static boolean isSmall(Model model, Shape shape) {
        Grid grid = model.grid();
        Geometry.Rectangle box = Surfaces.bounds(shape.geometry(), grid);
        return (box.right() - box.left()) * (box.bottom() - box.top()) <= LARGEST_SHARE * grid.width() * grid.depth();
    }

    /** An edit of a model, with surfaces that hold every shape that they held in the model. Empty if there is no room for such. */
    public static Optional<Model> keptInside(Model model, Model edit) {
        Predicate<Geometry> held = Surfaces.interior(model);
        Optional<Model> kept = Optional.of(edit);
        for (int k = 0; k < model.shapes().size(); k++) {
            Shape shape = edit.shapes().get(k);
            if (!shape.hidden() && held.test(model.shapes().get(k).geometry())) {
                kept = kept.flatMap(sofar -> withSurfacesRound(sofar, shape)
                        .filter(choice -> Validation.passes(choice)
                                && Surfaces.interior(choice).test(shape.geometry()))
                        .findFirst());
            }
        }
        return kept;
    }

    private static Optional<Model> refinedRound(Model model, Shape shape) {
        return withSurfacesRound(model, shape)
                .map(GridChoice::withRatio)
                .filter(choice -> choice.refinement() >= Math.max(2, model.refinement())
                        && Surfaces.interior(choice).test(shape.geometry()))
                .findFirst();
    }

    /** Ways to put a shape inside, the least change first: the model's own surfaces, a further S_rec, and one of its own enlarged. Some may be invalid. */
    private static Stream<Model> withSurfacesRound(Model model, Shape shape) {
        Immersion own = model.immersion();
        Geometry.Rectangle box = boxRound(model, shape);
        List<Immersion> choices = new ArrayList<>();
        if (own == null) {
            choices.add(Immersion.around(box));
        } else {
            choices.add(own);
            choices.add(Schema.with(
                    own,
                    "others",
                    Stream.concat(own.others().stream(), Stream.of(new Immersion.Domain(box, null)))
                            .toList()));
            for (int k = 0; k < own.domains().size(); k++) {
                Geometry.Rectangle other = Surfaces.bounds(own.domains().get(k).recording(), model.grid());
                choices.add(own.withDomain(
                        k,
                        new Immersion.Domain(
                                new Geometry.Rectangle(
                                        Math.min(box.left(), other.left()),
                                        Math.min(box.top(), other.top()),
                                        Math.max(box.right(), other.right()),
                                        Math.max(box.bottom(), other.bottom()),
                                        0),
                                null)));
            }
        }
        return choices.stream().map(model::withImmersion);
    }

    private static Geometry.Rectangle boxRound(Model model, Shape shape) {
        Grid grid = model.grid();
        Edges edges = model.edges();
        Geometry.Rectangle body = Surfaces.bounds(shape.geometry(), grid);
        double h = grid.spacing();
        return new Geometry.Rectangle(
                side(Math.floor(body.left() / h) - ROOM, 0, 1, edges.left(), h),
                side(Math.floor(body.top() / h) - ROOM, 0, 1, edges.top(), h),
                side(Math.ceil(body.right() / h) + ROOM, grid.columns() - 1, -1, edges.right(), h),
                side(Math.ceil(body.bottom() / h) + ROOM, grid.rows() - 1, -1, edges.bottom(), h),
                0);
    }

    /** In metres, for a side and the model's edge beyond it in cells. */
    private static double side(double line, int edge, int inward, Edges.Kind kind, double spacing) {
        boolean open = kind.reflects() && inward * (line - edge) <= NEAR_AN_EDGE;
        return Double.parseDouble(Units.plain((open ? edge : line) * spacing, 10));
    }
}

package org.immersa.study.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.Geometry;
import org.immersa.model.Model;
import org.immersa.model.Problem;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.model.Subject;
import org.immersa.model.Surfaces;

/** What its two grids make of a refined model. Each shape is judged by the grid that holds it. */
final class RefinementAdvice {
    private RefinementAdvice() {}

    static List<Problem> of(Model model) {
        Predicate<Geometry> interior = Surfaces.interior(model);
        // Hidden shapes keep the others' numbers.
        List<Problem> problems = new ArrayList<>(Pitfalls.of(model.withShapes(model.shapes().stream()
                .map(shape -> interior.test(shape.geometry()) ? Schema.with(shape, "hidden", true) : shape)
                .toList())));
        Set<Subject> named = problems.stream().map(Problem::subject).collect(Collectors.toSet());
        for (Problem problem :
                Pitfalls.of(Discretisation.of(model).refined(model.refinement()).model())) {
            if (!named.contains(problem.subject())) {
                problems.add(new Problem(
                        problem.severity(),
                        problem.subject(),
                        problem.message() + " This is of the fine grid, whose spacing is the model's over refine.",
                        null));
            }
        }
        for (int k = 0; k < model.shapes().size(); k++) {
            Shape shape = model.shapes().get(k);
            if (!shape.hidden() && !interior.test(shape.geometry()) && seemsATarget(model, shape.geometry())) {
                problems.add(Problem.warning(
                        model,
                        new Subject(Subject.Kind.SHAPE, k),
                        "it is not wholly inside S_rec, and so stays on the coarse grid. To refine it, move or"
                                + " enlarge S_rec until it is clear by a cell or two."));
            }
        }
        return problems;
    }

    /** Whether its middle lies in a recording surface that is at least half its size. A layer or a long wall is not. */
    private static boolean seemsATarget(Model model, Geometry geometry) {
        Geometry.Rectangle body = Surfaces.bounds(geometry, model.grid());
        double x = (body.left() + body.right()) / 2;
        double z = (body.top() + body.bottom()) / 2;
        return Surfaces.of(model).stream()
                .map(pair -> Surfaces.bounds(pair.recording(), model.grid()))
                .anyMatch(box -> size(body) <= 2 * size(box)
                        && x >= box.left()
                        && x <= box.right()
                        && z >= box.top()
                        && z <= box.bottom());
    }

    private static double size(Geometry.Rectangle box) {
        return Math.max(box.right() - box.left(), box.bottom() - box.top());
    }
}

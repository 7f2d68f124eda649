package org.immersa.study.advice;

import java.util.List;
import org.immersa.compute.LastAnswer;
import org.immersa.compute.Monitor;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Patch;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.medium.StepLimit;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.scheme.Stability;
import org.immersa.immersion.library.LibraryKey;
import org.immersa.model.Edges;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Model;
import org.immersa.model.Problem;
import org.immersa.model.Subject;
import org.immersa.model.Surfaces;
import org.immersa.model.Time;
import org.immersa.model.Units;

/** Holds a step that the user chose against the stability limit of the grid as rasterised. */
public final class StepCheck {
    /** By the key of the last background model that was looked at. An interior edit then costs only a local look. */
    private final LastAnswer<String, Double> backgroundLimit = new LastAnswer<>();

    public List<Problem> of(Model model, Monitor monitor) {
        Double step = model.time().step();
        if (step == null || step <= Stability.safeStep(model)) {
            return List.of();
        }
        Discretisation discretisation = Discretisation.of(model).withPrecision(Grid.Precision.DOUBLE);
        double limit = limit(discretisation, model, monitor);
        if (step <= limit) {
            return List.of();
        }
        double works = Stability.automaticStep(model);
        String rebuild = model.immersion() == null ? "" : " A new step needs a new library.";
        return List.of(Problem.error(
                        model,
                        Subject.of(Subject.Kind.TIME),
                        "step is " + Units.plain(step)
                                + " s, but the stability limit of this grid and these materials is "
                                + Units.plain(Units.roundedDown(limit, 4)) + " s. Use " + Units.plain(works)
                                + " s, or leave the step out." + rebuild)
                .curedBy("Use a stable step", m -> m.withTime(new Time(m.time().duration(), null))));
    }

    private double limit(Discretisation discretisation, Model model, Monitor monitor) {
        if (model.immersion() == null) {
            return limit(discretisation, model, discretisation.whole(), monitor);
        }
        double limit = backgroundLimit.to(
                LibraryKey.of(model),
                () -> limit(discretisation, Surfaces.background(model), discretisation.whole(), monitor));
        double h = model.grid().spacing();
        for (Surfaces pair : Surfaces.of(model)) {
            Geometry.Rectangle bounds = Surfaces.bounds(pair.recording(), model.grid());
            Box box = new Box((int) (bounds.left() / h), (int) (bounds.top() / h), (int) (bounds.right() / h), (int)
                    (bounds.bottom() / h));
            limit = Math.min(
                    limit,
                    limit(
                            discretisation,
                            model,
                            discretisation.whole().around(box.grown(8), Edges.Kind.TAPER, 4),
                            monitor));
        }
        return limit;
    }

    private static double limit(Discretisation discretisation, Model model, Patch patch, Monitor monitor) {
        return StepLimit.of(new Medium(discretisation, model, patch, monitor::checkpoint), monitor::checkpoint);
    }
}

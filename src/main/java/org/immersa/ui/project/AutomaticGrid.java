package org.immersa.ui.project;

import java.util.HashSet;
import java.util.Set;
import org.immersa.immersion.library.Library;
import org.immersa.model.Model;
import org.immersa.model.Units;
import org.immersa.model.Validation;
import org.immersa.study.advice.GridChoice;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Document;
import org.immersa.ui.context.Lane;

/** Keeps the grid of a new model suited to it through its edits, until the user gives a spacing, an order or a ratio. */
final class AutomaticGrid {
    private record Choice(double spacing, int order, int ratio) {
        Choice(Model model) {
            this(model.grid().spacing(), model.grid().order(), model.refinement());
        }
    }

    private final Context context;
    private final Lane lane;

    /** The grids that were chosen for the present document. Any other is the user's own, and undoing that returns to one of these. */
    private final Set<Choice> chosen = new HashSet<>();

    AutomaticGrid(Context context) {
        this.context = context;
        lane = context.tasks().lane();
        Document document = context.document();
        document.onOpen(chosen::clear);
        document.modelProperty().addListener((source, before, now) -> follow());
        document.dragging().addListener((source, before, now) -> follow());
    }

    /** Opens a model whose grid was chosen for it. */
    void open(Model model) {
        context.document().open(model, null);
        chosen.add(new Choice(model));
    }

    /** Another spacing would need another library, so while one is built, only the ratio may rise. */
    private Model following(Model model) {
        if (!Validation.passes(model)
                || context.study().library(model).flatMap(Library::summary).isEmpty()) {
            return GridChoice.following(model);
        }
        Model refined = GridChoice.withRatio(model);
        return refined.refinement() > model.refinement() ? refined : model;
    }

    private void follow() {
        Document document = context.document();
        Model model = document.model();
        boolean automatic = chosen.stream()
                .anyMatch(choice -> choice.equals(new Choice(model))
                        || (model.immersion() == null
                                && new Choice(choice.spacing, choice.order, 1).equals(new Choice(model))));
        // A pinned run can be compared only with one on the same grid.
        if (automatic
                && !document.dragging().get()
                && context.results().pinned().get() == null) {
            lane.submit(() -> following(model), suited -> {
                if (model.equals(document.model()) && !document.dragging().get() && !suited.equals(model)) {
                    chosen.add(new Choice(suited));
                    document.amend(suited);
                    context.shell()
                            .notices()
                            .tell("The grid follows the model: its cells are now "
                                    + Units.si(suited.grid().spacing(), "m")
                                    + (suited.refinement() > 1
                                            ? ", and " + suited.refinement() + " times finer in the box"
                                            : "")
                                    + ". To choose the cells yourself, type a spacing under Grid.");
                }
            });
        }
    }
}

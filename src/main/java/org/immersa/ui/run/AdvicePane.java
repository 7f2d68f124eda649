package org.immersa.ui.run;

import atlantafx.base.theme.Styles;
import java.util.List;
import javafx.beans.binding.BooleanBinding;
import javafx.geometry.VPos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.immersa.model.Problem;
import org.immersa.model.Schema;
import org.immersa.ui.context.Command;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Parts;
import org.immersa.ui.context.Take;
import org.immersa.ui.look.Controls;
import org.jspecify.annotations.Nullable;

/** Says what is wrong with the model, with a button for each cure, and what a run and its library cost. */
final class AdvicePane {
    private static final int MOST_PROBLEMS = 12;

    private final Context context;
    private final LibraryBuilds builds;
    private final VBox problems = new VBox(6);
    private final GridPane facts = new GridPane();
    private final VBox pane;
    private @Nullable Take measured;

    AdvicePane(Context context, LibraryBuilds builds, Command finerGrid) {
        this.context = context;
        this.builds = builds;
        Button build = Controls.button("Build the library", builds::build);
        build.setId("advice-build");
        build.getStyleClass().add(Styles.ACCENT);
        BooleanBinding canBuild = builds.canBuild();
        build.visibleProperty().bind(canBuild);
        build.managedProperty().bind(canBuild);
        facts.getStyleClass().add("facts");
        facts.getColumnConstraints()
                .add(new ColumnConstraints(Region.USE_PREF_SIZE, Region.USE_COMPUTED_SIZE, Region.USE_PREF_SIZE));
        VBox content = new VBox(6, problems, build, facts, finerGrid.textButton("Check on a finer grid"));
        content.getStyleClass().add("padded");
        ScrollPane scroll = Controls.scrolling(content);
        VBox.setVgrow(scroll, Priority.ALWAYS);
        pane = new VBox(Controls.label("Advice", "pane-title"), scroll);
        pane.setId("advice");
        context.results().problems().addListener((source, before, now) -> showProblems(now));
        builds.reviewProperty().addListener((source, before, now) -> showFacts());
        context.results().finished().addListener((source, before, now) -> {
            measured =
                    now == null ? null : context.results().preview().get() == null && !now.isDraft() ? now : measured;
            showFacts();
        });
        builds.task().addListener((source, before, now) -> showFacts());
        showProblems(List.of());
    }

    Node node() {
        return pane;
    }

    private void showProblems(List<Problem> all) {
        problems.getChildren()
                .setAll(all.stream().limit(MOST_PROBLEMS).map(this::card).toList());
        if (all.size() > MOST_PROBLEMS) {
            problems.getChildren().add(Controls.label("and " + (all.size() - MOST_PROBLEMS) + " more", "muted"));
        }
        Controls.show(problems, !all.isEmpty());
    }

    private Node card(Problem problem) {
        VBox card = new VBox(5, Controls.paragraph(Parts.message(context.model(), problem)));
        card.getStyleClass().addAll("problem", Schema.choiceName(problem.severity()));
        card.setOnMouseClicked(event -> context.document().select(List.of(problem.subject())));
        Problem.Cure cure = problem.cure();
        if (cure != null) {
            Button button = Controls.button(cure.label(), () -> {
                // The button goes with its problem, and would pass the keyboard on to a text field.
                context.shell().centre().requestFocus();
                context.document().edit(cure.label(), cure.edit());
            });
            button.getStyleClass().add("cure");
            card.getChildren().add(button);
        }
        return card;
    }

    private void showFacts() {
        ModelStatus review = builds.reviewProperty().get();
        if (review == null || context.document().dragging().get()) {
            return;
        }
        List<Facts.Fact> latest = Facts.of(
                review,
                context.results().finished().get(),
                measured,
                builds.task().get() != null);
        // They follow every run, so the labels are kept.
        List<Node> labels = facts.getChildren();
        labels.subList(Math.min(labels.size(), 2 * latest.size()), labels.size())
                .clear();
        for (int row = 0; row < latest.size(); row++) {
            if (2 * row == labels.size()) {
                Label name = Controls.label("", "muted");
                GridPane.setValignment(name, VPos.TOP);
                facts.addRow(row, name, Controls.paragraph(""));
            }
            ((Label) labels.get(2 * row)).setText(latest.get(row).name());
            ((Label) labels.get(2 * row + 1)).setText(latest.get(row).text());
        }
    }
}

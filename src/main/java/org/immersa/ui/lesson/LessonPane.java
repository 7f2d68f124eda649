package org.immersa.ui.lesson;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.event.ActionEvent;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.immersa.model.Equation;
import org.immersa.study.lesson.Claim;
import org.immersa.study.lesson.Step;
import org.immersa.ui.context.Context;
import org.immersa.ui.look.Controls;

/** The words of the open step, its prediction, its task and its checks. */
final class LessonPane {
    private final Context context;
    private final Player player;
    private final Homework homework;
    private final Comparisons comparisons;
    private final Label heading = Controls.paragraph("", "panel-title");
    private final Label progress = Controls.label("", "muted");
    private final VBox body = new VBox();
    private final VBox checks = new VBox();
    private final ScrollPane scroller = Controls.scrolling(body);
    private final Button back;
    private final Button next;
    private final BorderPane pane = new BorderPane(scroller);

    LessonPane(Context context, Player player, Comparisons comparisons, Homework homework) {
        this.homework = homework;
        this.context = context;
        this.player = player;
        progress.setMinWidth(Region.USE_PREF_SIZE);
        this.comparisons = comparisons;
        back = button("lesson-back", "Back", player::back);
        next = button("lesson-next", "Next", () -> {
            if (isEnd()) {
                player.leave();
            } else {
                player.next();
            }
        });

        Button again = Controls.iconButton("restore", "Put this step back as it was", player::restore);
        Button leave = Controls.iconButton("close", "Leave the lesson", player::leave);

        Stream.of(again, leave).forEach(button -> button.setFocusTraversable(false));
        // Space must go on playing and pausing after a click.
        pane.addEventHandler(
                ActionEvent.ACTION, event -> context.shell().centre().requestFocus());
        HBox top = Controls.row(heading, Controls.spring(), again, leave);
        HBox bottom = Controls.row(back, Controls.spring(), progress, Controls.spring(), next);
        Stream.of(top, bottom).forEach(bar -> bar.getStyleClass().add("lesson-bar"));
        body.getStyleClass().add("lesson-body");
        checks.getStyleClass().add("lesson-checks");
        checks.setId("lesson-checks");
        pane.setId("lesson");
        pane.setTop(top);
        pane.setBottom(bottom);
        player.page().addListener((source, before, now) -> {
            if (now != null) {
                show(now);
            }
        });
        player.verdicts().addListener((source, before, now) -> showChecks());
        player.afterEdit().addListener((source, before, now) -> showChecks());
    }

    Node node() {
        return pane;
    }

    private Page page() {
        return Objects.requireNonNull(player.page().get());
    }

    private boolean isEnd() {
        return page().isLast() && !page().asking() && player.neighbour(1).isEmpty();
    }

    private void show(Page page) {
        Step step = page.step();
        int number = player.course().indexOf(page.lesson()) + 1;
        heading.setText((number > 0 ? number + ". " : "") + page.lesson().title());
        progress.setText((page.index() + 1) + " of " + page.lesson().steps().size());
        back.setDisable(page.index() == 0 && player.neighbour(-1).isEmpty());
        next.setText(page.asking() ? "Show me" : isEnd() ? "Finish" : page.isLast() ? "Next lesson" : "Next");
        // Making a prediction is what a student should do, so the way round it does not stand out.
        next.getStyleClass().removeAll(Styles.ACCENT, Styles.FLAT);
        next.getStyleClass().add(page.asking() ? Styles.FLAT : Styles.ACCENT);
        next.setVisible(!(page.asking() && page.lesson().isCopy()));
        List<Node> parts = body.getChildren();
        parts.clear();
        Step.Prediction prediction = step.predict();
        if (prediction != null && page.asking()) {
            ask(prediction, parts);
        } else {
            if (page.index() == 0 && page.lesson().isCopy()) {
                parts.add(Controls.paragraph(
                        "The copy of " + player.work().student() + ". Your work is kept as you go.", "muted"));
            }
            parts.add(Controls.paragraph(step.title(), "lesson-title"));
            if (prediction != null) {
                parts.add(outcome(prediction, page.choice()));
            }
            tell(page, parts);
        }
        scroller.setVvalue(0);
    }

    private void ask(Step.Prediction prediction, List<Node> parts) {
        parts.add(Controls.paragraph("Predict", "lesson-title"));
        parts.add(Controls.paragraph(prediction.question()));
        for (int k = 1; k <= prediction.choices().size(); k++) {
            int choice = k;
            Button button = button("choice-" + k, prediction.choices().get(k - 1), () -> player.answer(choice));
            button.getStyleClass().add("lesson-choice");
            button.setWrapText(true);
            button.setMinSize(0, Region.USE_PREF_SIZE);
            parts.add(button);
        }
    }

    private static Label outcome(Step.Prediction prediction, int choice) {
        Integer answer = prediction.answer();
        if (answer == null) {
            return Controls.paragraph(
                    prediction.question() + " You predicted: "
                            + prediction
                                    .choices()
                                    .get(Math.max(
                                                    1,
                                                    Math.min(
                                                            choice,
                                                            prediction.choices().size()))
                                            - 1) + ".",
                    "lesson-note",
                    "plain");
        }
        boolean right = choice == answer;
        return Controls.paragraph(
                (right ? "Right: " : choice == Page.NO_CHOICE ? "The answer: " : "Not quite. The answer: ")
                        + prediction.choices().get(answer - 1) + ".",
                "lesson-note",
                right ? "right" : "plain");
    }

    private void tell(Page page, List<Node> parts) {
        Step step = page.step();
        Stream.of(step.text().split("\n\n", -1))
                .filter(text -> !text.isEmpty())
                .map(Controls::paragraph)
                .forEach(parts::add);
        if (!step.task().isEmpty()) {
            parts.add(Controls.paragraph("Try it: " + step.task(), "lesson-note", "task"));
        }
        if (step.show().contains(Step.Aid.SWITCHES)) {
            boolean fluid = step.model().physics() == Equation.ACOUSTIC;
            parts.add(new FlowPane(
                    14,
                    6,
                    toggle("switch-deformations", fluid ? "Monopoles" : "Deformations", comparisons.deformations()),
                    toggle("switch-forces", fluid ? "Dipoles" : "Forces", comparisons.forces())));
        }
        if (step.show().contains(Step.Aid.RACE)) {
            parts.add(player.race().controls(step));
        }
        step.sliders().forEach(slider -> parts.add(KeySlider.of(context, step, slider)));
        if (step.ask() != null) {
            parts.add(QuestionBox.of(context, player, step, step.ask()));
        }
        parts.add(checks);
        showChecks();
        if (step.solution() != null) {
            parts.add(button("lesson-solve", "Show the solution", player::solve));
        }
        if (page.isLast() && !page.lesson().idea().isEmpty()) {
            parts.add(Controls.paragraph("The idea: " + page.lesson().idea(), "lesson-note", "plain"));
        }
        if (page.isLast() && !context.shell().bare().get()) {
            Button save = button("lesson-save", "Save my work…", homework::saveWork);
            parts.add(
                    page.lesson().isCopy()
                            ? save
                            : new FlowPane(6, 6, save, button("lesson-again", "Start again", player::startAgain)));
        }
    }

    private void showChecks() {
        List<Claim> claims =
                player.page().get() == null ? List.of() : page().step().claims();
        List<Claim.Verdict> verdicts = player.verdicts().get();
        checks.getChildren().clear();
        for (int k = 0; k < claims.size(); k++) {
            Claim.Verdict verdict = verdicts.size() == claims.size() ? verdicts.get(k) : null;
            Node mark = Controls.icon(
                    verdict == null ? "timer-sand" : verdict.holds() ? "check-circle" : "close-circle-outline");
            mark.getStyleClass().add(verdict == null ? "waiting" : verdict.holds() ? "holds" : "fails");
            String measured = verdict == null
                    ? "Running…"
                    : (verdict.holds() ? "Measured: " : page().isTask() ? "Not yet: " : "Not so in this run: ")
                            + verdict.measured();
            VBox words = new VBox(Controls.paragraph(claims.get(k).text()));
            boolean edited = player.afterEdit().get().size() == claims.size();
            // A step that is reopened with the student's model has not been run as written.
            if (verdict != null || !edited) {
                words.getChildren().add(Controls.paragraph(measured, "muted"));
            } else {
                mark.setVisible(false);
            }
            if (edited) {
                words.getChildren()
                        .add(Controls.paragraph("With your change: "
                                + player.afterEdit().get().get(k).measured()));
            }
            checks.getChildren().add(new HBox(6, mark, words));
        }
    }

    private static CheckBox toggle(String id, String text, BooleanProperty state) {
        CheckBox box = new CheckBox(text);
        box.setId(id);
        box.selectedProperty().bindBidirectional(state);
        return box;
    }

    private static Button button(String id, String text, Runnable action) {
        Button button = Controls.button(text, action);
        button.setId(id);
        return button;
    }
}

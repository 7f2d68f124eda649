package org.immersa.ui.lesson;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.control.TextInputControl;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.model.Units;
import org.immersa.study.lesson.Draw;
import org.immersa.study.lesson.Lesson;
import org.immersa.study.lesson.Question;
import org.immersa.study.lesson.Step;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Parts;
import org.immersa.ui.look.Controls;
import org.jspecify.annotations.Nullable;

/** The words, questions and claims of one step of a lesson that is being written. */
final class StepPane {
    private final Context context;
    private final Supplier<Lesson> lesson;
    private final Consumer<Step> onChange;
    private final VBox parts = new VBox(4);
    private final VBox pane = new VBox(6);
    private Step step;

    StepPane(Context context, Supplier<Lesson> lesson, Step first, Consumer<Step> onChange) {
        this.context = context;
        this.lesson = lesson;
        this.onChange = onChange;
        step = first;
        TextArea text = new TextArea();
        text.setWrapText(true);
        text.setPrefRowCount(4);
        text.setMinHeight(VBox.USE_PREF_SIZE);
        MenuButton add = new MenuButton("Add to this step", Controls.icon("plus"));
        add.setId("step-add");
        add.getItems()
                .addAll(
                        item(
                                "A claim that is measured…",
                                () -> claim(step.claims().size())),
                        item("A prediction, with choices…", this::predict),
                        item("A question that wants a number…", () -> forms().quantity(null, ask -> set("ask", ask))),
                        item("A question that wants a model…", () -> forms().design(null, ask -> set("ask", ask))),
                        item(
                                "A number that differs for each student…",
                                () -> draw(step.vary().size())),
                        item("The present model, as the solution", () -> set("solution", context.model())));
        pane.getChildren()
                .addAll(
                        words(new TextField(), "title", "The step's title", step.title()),
                        words(text, "text", "What to see and understand", step.text()),
                        words(new TextField(), "task", "Something to try with the mouse", step.task()),
                        parts,
                        add);
        list();
    }

    Node node() {
        return pane;
    }

    private Node words(TextInputControl control, String key, String prompt, String value) {
        control.setText(value);
        control.setId("step-" + key);
        control.setPromptText(prompt);
        control.setAccessibleText(prompt);
        control.textProperty().addListener((source, before, now) -> set(key, now));
        return control;
    }

    private static MenuItem item(String text, Runnable action) {
        MenuItem item = new MenuItem(text);
        item.setOnAction(event -> action.run());
        return item;
    }

    private StepForms forms() {
        return new StepForms(context, lesson.get(), step);
    }

    private void set(String key, @Nullable Object value) {
        step = Schema.with(step, key, value);
        onChange.accept(step);
        list();
    }

    /** Replaces an element, appends one at the list's size, or with null removes one. */
    private <T> void set(String key, List<T> old, int index, @Nullable T element) {
        List<T> changed = new ArrayList<>(old);
        if (index < old.size()) {
            changed.remove(index);
        }
        if (element != null) {
            changed.add(index, element);
        }
        set(key, changed);
    }

    private void predict() {
        forms().prediction(step.predict(), predict -> set("predict", predict));
    }

    private void claim(int index) {
        forms().claim(
                        index < step.claims().size() ? step.claims().get(index) : null,
                        claim -> set("claims", step.claims(), index, claim));
    }

    private void draw(int index) {
        forms().draw(index < step.vary().size() ? step.vary().get(index) : null, draw -> {
            set("vary", step.vary(), index, draw);
            // Without its traces, a student would have nothing to find a hidden number from.
            if (draw.hidden() && !step.show().contains(Step.Aid.MYSTERY)) {
                set("show", step.show(), step.show().size(), Step.Aid.MYSTERY);
            }
        });
    }

    private void list() {
        parts.getChildren().clear();
        Step.Prediction predict = step.predict();
        if (predict != null) {
            row("help-circle-outline", predict.question(), this::predict, () -> set("predict", null));
        }
        if (step.ask() instanceof Question.Quantity asked) {
            row(
                    "numeric",
                    asked.question(),
                    () -> forms().quantity(asked, ask -> set("ask", ask)),
                    () -> set("ask", null));
        } else if (step.ask() instanceof Question.Design design) {
            row(
                    "shape-outline",
                    design.question(),
                    () -> forms().design(design, ask -> set("ask", ask)),
                    () -> set("ask", null));
        }
        for (int k = 0; k < step.claims().size(); k++) {
            int index = k;
            row(
                    "check-circle-outline",
                    step.claims().get(k).text(),
                    () -> claim(index),
                    () -> set("claims", step.claims(), index, null));
        }
        for (int k = 0; k < step.vary().size(); k++) {
            int index = k;
            Draw draw = step.vary().get(k);
            row(
                    "dice-5-outline",
                    Parts.phrase(step.model(), draw.key()) + ", " + Units.plain(draw.from()) + " to "
                            + Units.plain(draw.to()) + (draw.hidden() ? ", hidden" : ""),
                    () -> draw(index),
                    () -> set("vary", step.vary(), index, null));
        }
        Model solution = step.solution();
        if (solution != null) {
            row(
                    "key-outline",
                    "The solution",
                    () -> context.document().edit("showing the solution", model -> solution),
                    () -> set("solution", null));
        }
        if (solution != null
                || step.vary().stream().anyMatch(Draw::hidden)
                || step.show().contains(Step.Aid.MYSTERY)) {
            CheckBox mystery = new CheckBox("Plot the solution's traces as mystery data");
            mystery.setWrapText(true);
            mystery.setSelected(step.show().contains(Step.Aid.MYSTERY));
            mystery.setOnAction(event -> {
                int place = step.show().indexOf(Step.Aid.MYSTERY);
                set("show", step.show(), place < 0 ? step.show().size() : place, place < 0 ? Step.Aid.MYSTERY : null);
            });
            parts.getChildren().add(mystery);
        }
    }

    private void row(String icon, String text, Runnable edit, Runnable remove) {
        Button button = Controls.button(text, edit);
        button.setGraphic(Controls.icon(icon));
        button.setMnemonicParsing(false);
        button.setWrapText(true);
        button.setMinSize(0, Button.USE_PREF_SIZE);
        button.getStyleClass().add("lesson-choice");
        HBox.setHgrow(button, Priority.ALWAYS);
        parts.getChildren().add(Controls.row(button, Controls.iconButton("close", "Remove it from the step", remove)));
    }
}

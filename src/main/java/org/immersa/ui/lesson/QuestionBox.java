package org.immersa.ui.lesson;

import java.util.Optional;
import java.util.stream.Collectors;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;
import org.immersa.study.lesson.Question;
import org.immersa.study.lesson.Step;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Parts;
import org.immersa.ui.look.Controls;
import org.immersa.ui.look.ShownUnit;
import org.jspecify.annotations.Nullable;

/** A step's question, with the field for a number or the rule for a model. */
final class QuestionBox {
    private QuestionBox() {}

    static Node of(Context context, Player player, Step step, Question ask) {
        Label news = Controls.paragraph("");
        news.setId("answer-news");
        VBox box = new VBox(6, Controls.paragraph(ask.question(), "lesson-question"));
        box.getStyleClass().addAll("lesson-note", "plain");
        if (ask instanceof Question.Quantity asked) {
            box.getChildren().add(field(player, asked, unit(asked, step.model()), news));
        } else if (ask instanceof Question.Design design) {
            // The binding lets go of the document once the box is off the screen.
            news.textProperty()
                    .bind(context.document()
                            .modelProperty()
                            .when(news.sceneProperty().isNotNull())
                            .map(model -> design.countsWhole(step.model(), model)
                                    ? "Your model is kept as your answer."
                                    : "Only changes to "
                                            + design.change().stream()
                                                    .map(path -> Parts.phrase(step.model(), path))
                                                    .collect(Collectors.joining(" and "))
                                            + " count. Undo the others, or put the step back."));
        }
        box.getChildren().add(news);
        return box;
    }

    /** A length or a time is asked for in the unit of the axis that the student reads it from. */
    private static ShownUnit unit(Question.Quantity asked, Model model) {
        ShownUnit unit =
                switch (asked.unit()) {
                    case "m" -> ShownUnit.ofLengths(model.grid());
                    case "s" -> ShownUnit.suiting(model.time().duration(), "s");
                    default -> ShownUnit.suiting(10 * asked.tolerance(), asked.unit());
                };
        return unit.prefix().startsWith("×") || asked.unit().contains("/") ? ShownUnit.plain(asked.unit()) : unit;
    }

    private static Node field(Player player, Question.Quantity asked, ShownUnit shown, Label news) {
        Double kept = player.entry().number();
        TextField field = new TextField(kept == null ? "" : shown.number(kept, 12));
        field.setId("answer");
        field.setAccessibleText(asked.question());
        field.setPrefColumnCount(6);
        HBox.setHgrow(field, Priority.ALWAYS);
        news.setText(verdict(asked, kept, shown, false));
        field.textProperty().addListener((source, before, now) -> {
            try {
                Double value = now.isBlank() ? null : shown.parse(now);
                player.note("number", value);
                news.setText(verdict(asked, value, shown, false));
            } catch (BadInputException e) {
                player.note("number", null);
                news.setText(e.getMessage());
            }
        });
        Runnable check = () -> Optional.ofNullable(player.entry().number())
                .ifPresent(value -> news.setText(verdict(asked, value, shown, true)));
        field.setOnAction(event -> check.run());
        HBox row = Controls.row(field, Controls.label(shown.symbol()));
        if (asked.answer() != null) {
            row.getChildren().add(Controls.button("Check", check));
        }
        return row;
    }

    private static String verdict(Question.Quantity asked, @Nullable Double value, ShownUnit unit, boolean judged) {
        if (value == null) {
            return "Give it to within " + unit.format(asked.tolerance(), 3) + ".";
        } else if (!judged || asked.answer() == null) {
            return "Your answer is " + unit.format(value, 6) + ".";
        }
        return asked.accepts(value)
                ? "Right: it is " + unit.format(asked.answer(), 4) + "."
                : "Not yet: that is more than " + unit.format(asked.tolerance(), 3) + " off.";
    }
}

package org.immersa.ui.project;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.event.ActionEvent;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Control;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.BadInputException;
import org.immersa.model.Equation;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Problem;
import org.immersa.model.Schema;
import org.immersa.model.Subject;
import org.immersa.model.Units;
import org.immersa.model.Validation;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Lane;
import org.immersa.ui.inspector.MaterialLibrary;
import org.immersa.ui.look.Controls;
import org.immersa.ui.look.ShownUnit;
import org.immersa.ui.look.Words;
import org.jspecify.annotations.Nullable;

/** Asks for a size, a material and a frequency, and shows the grid that follows from them. */
final class NewModelDialog {
    private static final String SIZE = "2 m";
    private static final String FREQUENCY = "10 kHz";

    /** What the form says under its fields, and the model unless that is a refusal. */
    private record Outcome(String message, @Nullable Model model) {}

    private final Context context;
    private final Lane lane;
    private final Consumer<Model> opener;
    private final ComboBox<Equation> physics =
            Controls.choice("The wave equation", each -> Words.of(Schema.choiceName(each)));
    private final ComboBox<String> material = Controls.choice("What fills the model", Function.identity());
    private final ComboBox<Surroundings> edges =
            Controls.choice("An open edge absorbs waves, and a free one reflects them", choice -> choice.label);
    /** The number of a transducer's elements; 0 for a point source. */
    private final ComboBox<Integer> start = Controls.choice(
            "What makes and records the waves",
            elements -> elements == 0
                    ? "A source and a receiver"
                    : elements == 1 ? "An ultrasonic probe" : "An array of " + elements + " elements");

    private final TextField width = new TextField(SIZE);
    private final TextField depth = new TextField(SIZE);
    private final TextField frequency = new TextField(FREQUENCY);
    private final Label summary = Controls.paragraph("", "muted");
    private final BooleanProperty refused = new SimpleBooleanProperty();
    private final MaterialLibrary library;
    private @Nullable Model created;

    NewModelDialog(Context context, Consumer<Model> opener) {
        this.opener = opener;
        this.context = context;
        lane = context.tasks().lane();
        library = new MaterialLibrary(context.settings().folder());
    }

    void show() {
        GridPane grid = new GridPane();
        grid.setHgap(12);
        grid.setVgap(8);
        row(grid, "Physics", physics);
        row(grid, "Width", width);
        row(grid, "Depth", depth);
        row(grid, "Material", material);
        row(grid, "Edges", edges);
        Controls.offer(edges, List.of(Surroundings.values()));
        row(grid, "Frequency", frequency);
        row(grid, "Start with", start);
        Controls.offer(start, List.of(0, 1, 32));
        edges.valueProperty().addListener((source, before, now) -> {
            if (now == Surroundings.PLATE && start.getValue() == 0) {
                start.setValue(1);
            }
        });
        start.valueProperty().addListener((source, before, now) -> offerASpecimen());
        summary.setPrefSize(340, 64);
        summary.setAlignment(Pos.TOP_LEFT);
        grid.add(summary, 0, grid.getRowCount(), 2, 1);
        physics.valueProperty()
                .addListener((source, before, now) -> Controls.offer(
                        material,
                        library.suiting(now).entrySet().stream()
                                .filter(offer -> NewModel.carriesWaves(now, offer.getValue()))
                                .map(Map.Entry::getKey)
                                .toList()));
        Controls.offer(physics, List.of(Equation.values()));
        Stream.<ObservableValue<?>>of(
                        physics.valueProperty(),
                        material.valueProperty(),
                        edges.valueProperty(),
                        start.valueProperty(),
                        width.textProperty(),
                        depth.textProperty(),
                        frequency.textProperty())
                .forEach(input -> input.addListener((source, before, now) -> derive()));
        derive();

        Dialog<ButtonType> dialog = context.shell().dress(new Dialog<>(), "New model");
        ButtonType create = new ButtonType("Create", ButtonBar.ButtonData.OK_DONE);
        dialog.getDialogPane().setContent(grid);
        dialog.getDialogPane().getButtonTypes().addAll(create, ButtonType.CANCEL);
        Node button = dialog.getDialogPane().lookupButton(create);
        button.disableProperty().bind(refused);
        // The summary may lag behind the last keystroke, so the model is made from the form itself.
        button.addEventFilter(ActionEvent.ACTION, event -> {
            created = trial().get().model();
            if (created == null) {
                event.consume();
            }
        });
        dialog.setOnHidden(event -> {
            if (create.equals(dialog.getResult()) && created != null) {
                opener.accept(created);
            }
        });
        dialog.show();
        width.requestFocus();
    }

    private static void row(GridPane grid, String label, Control control) {
        control.setId("new-" + label.toLowerCase(Locale.ROOT).replace(' ', '-'));
        control.setMaxWidth(Double.MAX_VALUE);
        GridPane.setHgrow(control, Priority.ALWAYS);
        grid.addRow(grid.getRowCount(), new Label(label), control);
    }

    /** Sizes that are still the first ones, which suit a seismic source, give way to those of a steel plate. */
    private void offerASpecimen() {
        if (start.getValue() > 0
                && physics.getValue() == Equation.ELASTIC
                && List.of(width.getText(), depth.getText(), frequency.getText())
                        .equals(List.of(SIZE, SIZE, FREQUENCY))) {
            width.setText("60 mm");
            depth.setText("25 mm");
            frequency.setText("2 MHz");
            material.setValue(material.getSelectionModel().getSelectedIndex() == 0 ? "steel" : material.getValue());
            edges.setValue(edges.getValue() == Surroundings.OPEN ? Surroundings.PLATE : edges.getValue());
        }
    }

    /** Choosing a grid takes too long to be done between two keystrokes on the window's thread. */
    private void derive() {
        refused.set(false);
        Supplier<Outcome> trial = trial();
        lane.submit(trial::get, outcome -> {
            summary.setText(outcome.message());
            refused.set(outcome.model() == null);
        });
    }

    /** Reads the form now, and leaves the rest to any thread. */
    private Supplier<Outcome> trial() {
        Material filling = library.suiting(physics.getValue()).get(material.getValue());
        if (filling == null) {
            return () -> new Outcome("", null);
        }
        try {
            ShownUnit metres = ShownUnit.plain("m");
            NewModel asked = new NewModel(
                    physics.getValue(),
                    metres.parse(width.getText()),
                    metres.parse(depth.getText()),
                    material.getValue(),
                    filling,
                    ShownUnit.plain("Hz").parse(frequency.getText()),
                    edges.getValue());
            int elements = start.getValue();
            return () -> outcome(asked, elements);
        } catch (BadInputException e) {
            return () -> new Outcome(String.valueOf(e.getMessage()), null);
        }
    }

    private static Outcome outcome(NewModel asked, int elements) {
        try {
            Model model = elements == 0 ? asked.model() : asked.inspected(elements);
            String nodes = model.grid().columns() + " × " + model.grid().rows() + " nodes, ";
            for (Problem problem : Validation.of(model)) {
                if (problem.isError()) {
                    throw new BadInputException(
                            problem.subject().kind() == Subject.Kind.GRID
                                    ? "That needs " + nodes
                                            + "which is too many. Use a lower frequency or a smaller size."
                                    : Controls.capitalised(Words.sentence(problem.message())));
                }
            }
            Discretisation discretisation = Discretisation.of(model);
            return new Outcome(
                    nodes + Units.si(model.grid().spacing(), "m") + " apart. "
                            + discretisation.lastStep(model.time().duration()) + " steps of "
                            + Units.si(discretisation.step(), "s") + " make a record of "
                            + Units.si(model.time().duration(), "s")
                            + ". Any field takes a unit, such as 40 mm or 2 MHz.",
                    model);
        } catch (BadInputException e) {
            return new Outcome(String.valueOf(e.getMessage()), null);
        }
    }
}

package org.immersa.ui.exchange;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Control;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.control.TextInputControl;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.stage.DirectoryChooser;
import javafx.stage.Window;
import org.immersa.model.BadInputException;
import org.immersa.study.system.Home;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Lane;
import org.immersa.ui.look.Controls;
import org.jspecify.annotations.Nullable;

/** A dialog that tries its settings in the background as they are typed, and says what would come of them. */
public final class FormDialog {
    /**
     * What the settings lead to.
     *
     * @param accept what the dialog's button does; null if the settings will not do
     * @param preview runs on the window's thread as soon as the outcome is known
     */
    public record Outcome(String message, @Nullable Runnable accept, Runnable preview) {
        public static Outcome of(List<String> notes, Runnable accept) {
            return new Outcome(String.join("\n", notes), accept, () -> {});
        }

        /** The outcome of a trial, or else the message about its bad input. */
        static Outcome tried(Supplier<Outcome> trial) {
            try {
                return trial.get();
            } catch (BadInputException e) {
                return new Outcome(Controls.capitalised(String.valueOf(e.getMessage())), null, () -> {});
            }
        }

        Outcome showing(Runnable shown) {
            return new Outcome(message, accept, shown);
        }
    }

    private final Dialog<ButtonType> dialog;
    private final ButtonType confirm;
    private final Lane lane;
    private final GridPane grid = new GridPane();
    private final HBox body = new HBox(18, grid);
    private final Label message = Controls.paragraph("");
    private Supplier<Supplier<Outcome>> reader = () -> () -> new Outcome("", null, () -> {});
    private @Nullable Runnable accept;
    private int trials;
    private double messageRoom;

    public FormDialog(Context context, String title, String verb) {
        dialog = context.shell().dress(new Dialog<>(), title);
        lane = context.tasks().lane();
        confirm = new ButtonType(verb, ButtonBar.ButtonData.OK_DONE);
        grid.setHgap(12);
        grid.setVgap(8);
        HBox.setHgrow(grid, Priority.ALWAYS);
        body.setMinHeight(Control.USE_PREF_SIZE);
        message.setId("form-message");
        // The theme caps dialogs at 600 pixels, too few for a form beside a picture.
        dialog.getDialogPane().setStyle("-fx-max-width: 1000");
        dialog.getDialogPane().getButtonTypes().addAll(confirm, ButtonType.CANCEL);

        dialog.setOnHidden(event -> {
            if (confirm.equals(dialog.getResult()) && accept != null) {
                accept.run();
            }
        });
    }

    public TextField text(String label, String value, String prompt) {
        TextField field = new TextField(value);
        field.setPromptText(prompt);
        return row(label, watched(field, field.textProperty()));
    }

    public <T> ComboBox<T> choice(String label, List<T> items, Function<T, String> name) {
        return row(label, choiceBox(label, items, name));
    }

    /** It is not yet in the form, as with {@link #flag}. */
    public <T> ComboBox<T> choiceBox(String help, List<T> items, Function<T, String> name) {
        ComboBox<T> box = Controls.choice(help, name);
        Controls.offer(box, items);
        return watched(box, box.valueProperty());
    }

    /** A row with the path of a folder, and a button that browses for one. */
    public TextField folder(String label, String path) {
        TextField folder = new TextField(path);
        folder.setId("form-path");
        HBox.setHgrow(folder, Priority.ALWAYS);
        row(
                label,
                Controls.row(
                        watched(folder, folder.textProperty()),
                        Controls.button(
                                "Browse…",
                                () -> Optional.ofNullable(new DirectoryChooser()
                                                .showDialog(folder.getScene().getWindow()))
                                        .map(File::getPath)
                                        .ifPresent(folder::setText))));
        return folder;
    }

    /** A folder that was typed. A bare name lies in {@code within}, since the user of a window does not know its working directory. */
    public static Path folderIn(Path within, String typed) {
        Path path = ExchangeFeature.path(typed);
        return (path.startsWith("~") ? Home.user().resolve(Path.of("~").relativize(path)) : within.resolve(path))
                .toAbsolutePath();
    }

    public CheckBox flag(String text, boolean selected) {
        CheckBox box = new CheckBox(text);
        box.setSelected(selected);
        return watched(box, box.selectedProperty());
    }

    public <N extends Node> N row(String label, N node) {
        node.setId("form-" + label.toLowerCase(Locale.ROOT).replace(' ', '-'));
        if (node instanceof Control control) {
            control.setMaxWidth(Double.MAX_VALUE);
        }
        GridPane.setHgrow(node, Priority.ALWAYS);
        Label name = new Label(label);
        name.setMinWidth(Control.USE_PREF_SIZE);
        grid.addRow(grid.getRowCount(), name, node);
        return node;
    }

    /** Puts a picture to the right of the fields. */
    void beside(Node picture) {
        body.getChildren().add(picture);
    }

    /**
     * Shows the dialog.
     *
     * @param messageLines the room that the message gets at first; it grows, and never shrinks
     * @param settings reads the controls on the window's thread, and returns the trial to make in the background
     */
    public void show(double width, int messageLines, Supplier<Supplier<Outcome>> settings) {
        reader = settings;
        message.setAlignment(Pos.TOP_LEFT);
        VBox content = new VBox(12, body, message);
        messageRoom = messageLines * 19;
        message.setPrefHeight(messageRoom);
        content.setPrefWidth(width);
        content.setStyle("-fx-padding: 1em 1em 0 1em");
        dialog.getDialogPane().setContent(content);
        retry();
        dialog.show();
        // Its controls find their heights only once they have been styled in the open window.
        Platform.runLater(this::fit);
        // A form that starts with something to type is ready for that. Any other leaves Enter to its button.
        (grid.getChildren().size() > 1 && grid.getChildren().get(1) instanceof TextInputControl first ? first : body)
                .requestFocus();
    }

    public <C extends Control> C watched(C control, ObservableValue<?> value) {
        value.addListener((source, before, now) -> {
            if (dialog.isShowing()) {
                retry();
            }
        });
        return control;
    }

    private void retry() {
        int trial = ++trials;
        allow(null);
        Supplier<Outcome> work = reader.get();
        lane.submit(() -> Outcome.tried(work), outcome -> {
            if (trial == trials) {
                message.setText(outcome.message);
                message.getStyleClass().setAll("label", outcome.accept == null ? "fault" : "muted");
                message.setPrefHeight(Control.USE_COMPUTED_SIZE);
                double needed = message.prefHeight(message.getWidth() > 0 ? message.getWidth() : -1);
                message.setPrefHeight(Math.max(messageRoom, needed));
                if (needed > messageRoom) {
                    messageRoom = needed;
                    fit();
                }
                outcome.preview.run();
                allow(outcome.accept);
            }
        });
    }

    private void fit() {
        Optional.ofNullable(message.getScene()).map(Scene::getWindow).ifPresent(Window::sizeToScene);
    }

    private void allow(@Nullable Runnable action) {
        accept = action;
        dialog.getDialogPane().lookupButton(confirm).setDisable(action == null);
    }
}

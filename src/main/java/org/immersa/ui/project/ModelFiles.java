package org.immersa.ui.project;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.StringProperty;
import javafx.scene.control.Alert;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.TextInputControl;
import javafx.stage.FileChooser;
import org.immersa.io.ModelFile;
import org.immersa.io.Samples;
import org.immersa.model.Model;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Document;

/** Opens and saves the document, and remembers the recent files. */
final class ModelFiles {
    private static final int MOST_RECENT = 10;

    private final Context context;
    private final Document document;
    private final StringProperty recent;

    ModelFiles(Context context) {
        this.context = context;
        document = context.document();
        recent = context.settings().text("recent", "");
    }

    /** One path on each line, the latest first. */
    StringProperty recent() {
        return recent;
    }

    void chooseAndOpen() {
        context.shell().chooseFile(chooser("Open a model"), false).ifPresent(this::open);
    }

    /** The file is read first, so that one which cannot be opened costs the user nothing. */
    void open(Path file) {
        context.tasks()
                .start(
                        "Opening " + file.getFileName(),
                        monitor -> ModelFile.read(file),
                        model -> context.shell().confirmDiscard(() -> {
                            document.open(model, file);
                            remember(file);
                        }));
    }

    void save(Runnable then) {
        document.file().ifPresentOrElse(file -> write(file, then), () -> saveAs(then));
    }

    void saveAs(Runnable then) {
        FileChooser chooser = chooser("Save the model");
        String title = document.model()
                .title()
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N}]+", "-")
                .replaceAll("^-|-$", "");
        chooser.setInitialFileName(document.file()
                .map(file -> file.getFileName().toString())
                .orElse((title.isEmpty() ? "model" : title) + ".json"));
        context.shell().chooseFile(chooser, true).ifPresent(file -> {
            Path named = file.resolveSibling(file.getFileName() + ".json");
            // The chooser has asked about overwriting only the name as it was typed.
            write(file.getFileName().toString().contains(".") || Files.exists(named) ? file : named, then);
        });
    }

    /** The opening sample asks for its body to be dragged, and that alone is nothing to save. */
    static boolean holdsWork(Document document) {
        Model opened = document.opened();
        Model now = document.model();
        return document.isModified()
                && !(document.file().isEmpty()
                        && opened.equals(Samples.read(ProjectFeature.OPENING_SAMPLE))
                        && !now.shapes().isEmpty()
                        && now.withShape(
                                        0,
                                        now.shapes()
                                                .get(0)
                                                .withGeometry(
                                                        opened.shapes().get(0).geometry()))
                                .equals(opened));
    }

    void confirmDiscard(Runnable then) {
        commitTyping();
        if (!holdsWork(document)) {
            then.run();
            return;
        }
        ButtonType save = new ButtonType("Save", ButtonBar.ButtonData.YES);
        ButtonType discard = new ButtonType("Don't save", ButtonBar.ButtonData.NO);
        Alert question = context.shell()
                .dress(
                        new Alert(
                                Alert.AlertType.NONE,
                                "Save the changes to " + document.name() + "?",
                                save,
                                discard,
                                ButtonType.CANCEL),
                        "Unsaved changes");
        question.setOnHidden(event -> Platform.runLater(() -> {
            if (save.equals(question.getResult())) {
                save(then);
            } else if (discard.equals(question.getResult())) {
                then.run();
            }
        }));
        question.show();
    }

    void remember(Path file) {
        recent.set(Stream.concat(
                        Stream.of(file.toAbsolutePath().toString()),
                        recent.get().lines())
                .distinct()
                .limit(MOST_RECENT)
                .collect(Collectors.joining("\n")));
    }

    /** A field hands over its text when it loses the focus. */
    private void commitTyping() {
        if (context.shell().stage().getScene().getFocusOwner() instanceof TextInputControl) {
            context.shell().root().requestFocus();
        }
    }

    private void write(Path file, Runnable then) {
        commitTyping();
        Model model = document.model();
        int opening = document.openings();
        context.tasks()
                .start(
                        "Saving " + file.getFileName(),
                        monitor -> {
                            ModelFile.write(file, model);
                            return file;
                        },
                        written -> {
                            remember(file);
                            if (opening == document.openings()) {
                                document.markSaved(model, file);
                                then.run();
                            }
                        });
    }

    private static FileChooser chooser(String title) {
        FileChooser chooser = new FileChooser();
        chooser.setTitle(title);
        chooser.getExtensionFilters()
                .addAll(
                        new FileChooser.ExtensionFilter("Immersa models", "*.json"),
                        new FileChooser.ExtensionFilter("All files", "*"));
        return chooser;
    }
}

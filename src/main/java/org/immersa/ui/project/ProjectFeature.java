package org.immersa.ui.project;

import java.io.File;
import java.nio.file.Path;
import javafx.application.Platform;
import javafx.scene.control.Menu;
import javafx.scene.input.TransferMode;
import org.immersa.ui.context.Command;
import org.immersa.ui.context.Commands;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Feature;
import org.immersa.ui.context.Shell;

/** The File menu's entries for the model itself, files dropped on the window, and autosaving. */
public final class ProjectFeature implements Feature {
    /** What the window shows when it is given no model. */
    public static final String OPENING_SAMPLE = "round-trip";

    @Override
    public void install(Context context) {
        ModelFiles files = new ModelFiles(context);
        Shell shell = context.shell();
        shell.setDiscardGuard(files::confirmDiscard);
        context.document().file().ifPresent(files::remember);
        AutomaticGrid grid = new AutomaticGrid(context);
        Commands commands = context.commands();
        Command samples = new Command("samples", "Samples…", () -> new SampleGallery(context).show())
                .shortcut("Shift+Shortcut+O")
                .icon("view-grid-outline");
        commands.add(
                "File",
                new Command(
                                "new",
                                "New model…",
                                () -> shell.confirmDiscard(() -> new NewModelDialog(context, grid::open).show()))
                        .shortcut("Shortcut+N"),
                new Command("open", "Open…", files::chooseAndOpen).shortcut("Shortcut+O"),
                samples);
        Menu recent = commands.menu("File/Open recent");
        Runnable list = () -> {
            recent.getItems()
                    .setAll(files.recent()
                            .get()
                            .lines()
                            .map(path -> new Command("recent", path, () -> files.open(Path.of(path))).menuItem())
                            .toList());
            recent.setDisable(recent.getItems().isEmpty());
        };
        files.recent().addListener((source, before, now) -> list.run());
        list.run();
        commands.add(
                "File",
                new Command("save", "Save", () -> files.save(() -> {})).shortcut("Shortcut+S"),
                new Command("save-as", "Save as…", () -> files.saveAs(() -> {})).shortcut("Shift+Shortcut+S"));

        shell.stage().titleProperty().bind(context.document().title().concat(" – Immersa"));
        new Recovery(context).start(shell.stage().titleProperty());
        shell.root().setOnDragOver(event -> {
            if (event.getDragboard().hasFiles()) {
                event.acceptTransferModes(TransferMode.COPY);
            }
        });
        shell.root().setOnDragDropped(event -> {
            event.getDragboard().getFiles().stream()
                    .findFirst()
                    .map(File::toPath)
                    .ifPresent(file -> Platform.runLater(() -> {
                        if (shell.fileOpeners().stream().noneMatch(opener -> opener.test(file))) {
                            files.open(file);
                        }
                    }));
            event.setDropCompleted(true);
        });
    }
}

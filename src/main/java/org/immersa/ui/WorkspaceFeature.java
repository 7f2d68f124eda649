package org.immersa.ui;

import java.util.List;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.MenuItem;
import javafx.scene.control.Tab;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.immersa.model.Schema;
import org.immersa.ui.context.Command;
import org.immersa.ui.context.Commands;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Feature;
import org.immersa.ui.context.Shell;
import org.immersa.ui.context.Workspace;
import org.immersa.ui.look.Controls;

/** The rail of workspaces, the first tab of each, and the order of the menus. It follows all features that add commands. */
final class WorkspaceFeature implements Feature {

    @Override
    public void install(Context context) {
        Shell shell = context.shell();
        Commands commands = context.commands();
        List<Workspace> all = List.of(Workspace.values());
        Command[] choices = all.stream()
                .map(each -> Command.option(
                                "workspace-" + Schema.choiceName(each), each.title(), shell.workspace(), each)
                        .icon(each.icon())
                        .shortcut("Shortcut+F" + (each.ordinal() + 1)))
                .toArray(Command[]::new);
        commands.add("View/Workspace", choices);
        sortMenus(commands);

        Region gap = new Region();
        VBox.setVgrow(gap, Priority.ALWAYS);
        Stream.of(choices).map(WorkspaceFeature::railButton).forEach(shell.rail()::add);
        shell.rail().addAll(gap, railButton(commands.get("samples")));
        all.stream()
                .filter(each -> !each.isForDrawing())
                .forEach(each -> shell.addFirstTab(each, firstTab(commands, each)));
    }

    private static void sortMenus(Commands commands) {
        commands.sort("File", "new, open, samples, Open recent", "save, save-as", "Import, Export, *", "quit");
        commands.sort(
                "Edit", "undo, redo", "cut, copy, paste, duplicate, delete, select-all", "Arrange, Materials", "*");
        commands.sort(
                "Draw",
                "tool-select, Body, Box",
                "tool-source, tool-receiver, tool-line, tool-transducer, Sampler",
                "*");
        commands.sort("View", "Workspace, Panes, Panels, Zoom", "Model, Colours, Overlays, Plot", "*");
        commands.sort("Run", "run, pause, stop, auto-run", "Playback, pin", "*");
        commands.sort("Study", "sweep, detection, invert, *", "shots, reverse", "reflection, dispersion, pick-green");
        commands.sort(
                "Lessons",
                "Course, Assignments, Go to, lesson-open, lesson-save-work",
                "For lecturers, Teaching aids, *");
    }

    private static Node railButton(Command command) {
        ButtonBase button = command.button();
        button.setText(command.name());
        return button;
    }

    /** A card for each command of the workspace's menu that says what it is for. */
    private static Tab firstTab(Commands commands, Workspace workspace) {
        FlowPane cards = new FlowPane(10, 10);
        for (MenuItem item : commands.menu(workspace.title()).getItems()) {
            if (item.getUserData() instanceof Command command
                    && !command.about().isEmpty()) {
                cards.getChildren().add(command.card());
            }
        }
        VBox page = new VBox(
                Controls.label(workspace.title(), "start-title"),
                Controls.paragraph(workspace.purpose(), "muted"),
                cards);
        page.getStyleClass().add("start");
        Tab tab = new Tab("Start", Controls.scrolling(page));
        tab.setClosable(false);
        return tab;
    }
}

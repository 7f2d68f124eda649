package org.immersa.ui.editor;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.TilePane;
import javafx.scene.layout.VBox;
import org.controlsfx.control.SegmentedButton;
import org.immersa.model.Edges;
import org.immersa.model.Point;
import org.immersa.model.Schema;
import org.immersa.model.Transducer;
import org.immersa.ui.context.Command;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Feature;
import org.immersa.ui.context.Tool;
import org.immersa.ui.context.Workspace;
import org.immersa.ui.look.Controls;
import org.immersa.ui.look.Words;
import org.jspecify.annotations.Nullable;

/** The tools, the Draw and Edit menus, the scene list, and the drawing of the model on the panels. */
public final class EditorFeature implements Feature {
    @Override
    public void install(Context context) {
        Editor editor = new Editor(context);
        ObjectProperty<Tool> tool = context.display().tool();
        tool.set(editor.selectTool);
        tool.addListener((source, before, now) -> {
            before.abandon();
            // The editor's own tools need the large picture. Another feature's tool stays with its tab.
            if (!now.equals(editor.selectTool)
                    && now.getClass().getPackage().equals(getClass().getPackage())
                    && !context.shell().workspace().get().isForDrawing()) {
                context.shell().workspace().set(Workspace.MODEL);
            }
            context.shell().centre().requestFocus();
            if (!(now instanceof DrawTool drawing && drawing.form().canBeSurface())) {
                editor.role.set(Editor.Role.BODY);
            }
        });
        context.document().onOpen(editor::backToSelecting);
        context.display().overlays().add(0, new ModelOverlay(context));
        new EditCommands(editor).install();
        context.shell().root().addEventHandler(KeyEvent.KEY_PRESSED, event -> escape(editor, event));

        Map<Form, Tool> drawTools = new EnumMap<>(Form.class);
        List<Command> drawing = new ArrayList<>(List.of(Command.option("tool-select", "Select", tool, editor.selectTool)
                .shortcut("V")
                .icon("cursor-default-outline")));
        for (Form form : Form.values()) {
            Tool drawTool = new DrawTool(editor, form);
            String name = Schema.choiceName(form);
            drawTools.put(form, drawTool);
            drawing.add(Command.option("tool-" + name, Words.of(name), tool, drawTool)
                    .shortcut(form.key)
                    .icon(form.icon));
        }
        List<Command> survey = List.of(
                Command.option("tool-source", "Source", tool, SurveyTools.source(editor))
                        .shortcut("S")
                        .icon("star-outline"),
                Command.option("tool-receiver", "Receiver", tool, SurveyTools.receiver(editor))
                        .shortcut("T")
                        .icon("triangle-down-outline"),
                Command.option("tool-line", "Receiver line", tool, SurveyTools.line(editor))
                        .shortcut("Shift+T")
                        .icon("dots-horizontal"),
                Command.option("tool-transducer", "Transducer", tool, new TransducerTool(editor))
                        .shortcut("U")
                        .icon("access-point"),
                Command.option("tool-sampler", "Sampler", tool, SurveyTools.sampler(editor))
                        .shortcut("Q")
                        .icon("crosshairs"));
        List<Command> roles = List.of(
                Command.option("role-body", "Draw a body", editor.role, Editor.Role.BODY),
                Command.option(
                                "role-recording",
                                "Draw the box: S_rec, the recording surface",
                                editor.role,
                                Editor.Role.RECORDING)
                        .shortcut("I"),
                Command.option("role-emitting", "Draw S_emt, the emitting surface", editor.role, Editor.Role.EMITTING)
                        .shortcut("Shift+I")
                        .enabledWhen(context.document().modelProperty().map(model -> model.immersion() != null)));
        editor.role.addListener((source, before, now) -> {
            if (now != Editor.Role.BODY
                    && !(tool.get() instanceof DrawTool chosen && chosen.form().canBeSurface())) {
                tool.set(drawTools.get(Form.RECTANGLE));
            }
        });
        context.commands().add("Draw", drawing.get(0));
        context.commands().add("Draw/Body", drawing.stream().skip(1).toArray(Command[]::new));
        context.commands().add("Draw/Box", roles.toArray(Command[]::new));
        survey.forEach(command ->
                context.commands().add(command.id().equals("tool-sampler") ? "Draw/Sampler" : "Draw", command));
        addSamplerCommands(editor);
        context.commands()
                .add(
                        "Draw",
                        Command.toggle("snap", "Snap to the nodes", editor.snapping)
                                .shortcut("G"));

        context.shell()
                .left()
                .addAll(
                        palette(
                                context,
                                Stream.concat(drawing.stream(), survey.stream()).toList(),
                                roles),
                        Controls.label("Scene", "pane-title"),
                        new SceneList(context, editor.menu).node());
        Label hint = Controls.label("", "muted");
        hint.textProperty()
                .bind(Bindings.createStringBinding(
                        () -> tool.get().hint(), tool, context.shell().workspace()));
        context.shell().statusBar().add(0, hint);
    }

    private static void addSamplerCommands(Editor editor) {
        ObjectProperty<@Nullable Point> sampler = editor.context.display().sampler();
        editor.context
                .commands()
                .add(
                        "Draw/Sampler",
                        new Command("keep-sampler", "Keep the sampler as a receiver", () -> {
                                    SurveyTools.addReceiver(editor, sampler.get());
                                    sampler.set(null);
                                })
                                .enabledWhen(sampler.isNotNull()),
                        new Command("remove-sampler", "Remove the sampler", () -> sampler.set(null))
                                .enabledWhen(sampler.isNotNull()));
    }

    private static void escape(Editor editor, KeyEvent event) {
        if (event.getCode() == KeyCode.ESCAPE) {
            Tool tool = editor.context.display().tool().get();
            if (tool.equals(editor.selectTool) && !editor.document.dragging().get()) {
                editor.document.select(List.of());
            }
            tool.abandon();
            editor.backToSelecting();
            editor.context.display().redrawPanels();
        }
    }

    private static Node palette(Context context, List<Command> tools, List<Command> roles) {
        TilePane tiles = new TilePane(tools.stream().map(Command::button).toArray(Node[]::new));
        tiles.getStyleClass().add("palette");
        // The Draw menu always has the transducer. Its tile takes a row, so it waits for a model with a use for one.
        Node transducer = tiles.lookup("#tool-transducer");
        transducer
                .visibleProperty()
                .bind(context.document()
                        .modelProperty()
                        .map(model -> model.edges().top() == Edges.Kind.FREE
                                || !Transducer.in(model).isEmpty()));
        transducer.managedProperty().bind(transducer.visibleProperty());
        SegmentedButton segments = new SegmentedButton();
        segments.setToggleGroup(null);
        List<ToggleButton> buttons = IntStream.range(0, roles.size())
                .mapToObj(k -> (ToggleButton)
                        roles.get(k).textButton(List.of("Body", "Box", "S_emt").get(k)))
                .toList();
        // The two surfaces are told apart only where the panels name them.
        Runnable offer = () -> {
            boolean named = !context.lit().getValue() && context.model().immersion() != null;
            buttons.get(1).setText(named ? "S_rec" : "Box");
            List<ToggleButton> offered = buttons.subList(0, named ? 3 : 2);
            if (!segments.getButtons().equals(offered)) {
                segments.getButtons().setAll(offered);
            }
        };
        Stream.<ObservableValue<?>>of(context.lit(), context.document().modelProperty())
                .forEach(input -> input.addListener((source, before, now) -> offer.run()));
        offer.run();
        VBox palette = new VBox(6, tiles, segments);
        palette.getStyleClass().add("padded");
        context.shell().workspace().addListener((source, before, now) -> Controls.show(palette, now.isForDrawing()));
        return palette;
    }
}

package org.immersa.ui.help;

import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.Button;
import javafx.scene.control.MenuItem;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.text.Text;
import javafx.scene.text.TextFlow;
import javafx.stage.WindowEvent;
import org.immersa.io.Samples;
import org.immersa.model.Geometry;
import org.immersa.model.Model;
import org.immersa.model.Subject;
import org.immersa.ui.context.Command;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Outlines;
import org.immersa.ui.context.Overlay;
import org.immersa.ui.context.View;
import org.immersa.ui.context.Viewport;
import org.immersa.ui.look.Controls;
import org.immersa.ui.look.Look;
import org.immersa.ui.project.ProjectFeature;

/** The model's description over the panels, whole, with a button for each command that it names. On the opening sample it leads to lesson 1, and the body asks to be dragged. */
final class Caption implements Overlay {
    private final Context context;
    private final TextFlow words = new TextFlow();
    private String written = "";
    private final String openingTitle =
            Samples.read(ProjectFeature.OPENING_SAMPLE).title();

    Caption(Context context) {
        this.context = context;
        words.setId("caption");
        words.setMinWidth(0);
        HBox.setHgrow(words, Priority.ALWAYS);
        // A row would ask the words for their height at their full length, so they are given no length of their own.
        words.setPrefWidth(0);
        Button lesson = Controls.button(
                "Start lesson 1", () -> context.commands().get("lesson-first").run());
        lesson.setId("start-lesson");
        lesson.setFocusTraversable(false);
        BooleanProperty closed = new SimpleBooleanProperty();
        Button close = Controls.iconButton("close", "Close the caption", () -> closed.set(true));
        close.setFocusTraversable(false);
        HBox bar = Controls.row(words, lesson, close);
        bar.setFillHeight(false);
        bar.getStyleClass().add("caption");
        Runnable update = () -> {
            write(context.model().description().replace('\n', ' '));
            Controls.show(lesson, context.model().title().equals(openingTitle));
            // A lesson has words of its own.
            Controls.show(
                    bar,
                    !written.isBlank()
                            && !closed.get()
                            && context.shell().sidePane().get() == null);
        };
        Stream.<ObservableValue<?>>of(
                        context.document().modelProperty(), context.shell().sidePane(), closed)
                .forEach(input -> input.addListener((source, before, now) -> update.run()));
        context.document().onOpen(() -> closed.set(false));
        // By then every feature has added its commands.
        context.shell().stage().addEventHandler(WindowEvent.WINDOW_SHOWING, event -> update.run());
        context.shell().setCaption(bar);
        context.display().overlays().add(this);
    }

    /** A path through the menus, such as "Study &gt; Sweep", becomes a button that runs its command. */
    private void write(String description) {
        if (description.equals(written)) {
            return;
        }
        written = description;
        words.getChildren().clear();
        Map<String, MenuItem> paths = context.commands().paths();
        Matcher path = Pattern.compile(paths.entrySet().stream()
                        .filter(each -> each.getValue().getUserData() instanceof Command)
                        .map(Map.Entry::getKey)
                        .sorted(Comparator.comparing(String::length).reversed())
                        .map(Pattern::quote)
                        .collect(Collectors.joining("|")))
                .matcher(description);
        int from = 0;
        while (path.find()) {
            Command command =
                    (Command) Objects.requireNonNull(paths.get(path.group())).getUserData();
            Button button = Controls.button(command.name(), command::run);
            button.setId("caption-" + command.id());
            button.setFocusTraversable(false);
            words.getChildren().addAll(new Text(description.substring(from, path.start())), button);
            from = path.end();
        }
        words.getChildren().add(new Text(description.substring(from)));
    }

    @Override
    public void paint(GraphicsContext pen, Viewport viewport, View view) {
        Model model = context.model();
        if (view == View.FULL
                && model.title().equals(openingTitle)
                && model.equals(context.document().opened())
                && !model.shapes().isEmpty()
                && context.document().selection().isEmpty()) {
            Look look = context.display().look().getValue();
            Geometry.Rectangle body =
                    Outlines.bounds(context.document().figure().points(Subject.of(Subject.Kind.SHAPE)));
            look.badge(
                    pen,
                    "↑ drag me",
                    viewport.pixelX(body.centre().x()) + 22 * look.scale(),
                    viewport.pixelY(body.bottom()) + 12 * look.scale(),
                    look.selection());
        }
    }
}

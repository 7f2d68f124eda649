package org.immersa.ui.help;

import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import org.immersa.io.Samples;
import org.immersa.model.Geometry;
import org.immersa.model.Model;
import org.immersa.model.Subject;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Outlines;
import org.immersa.ui.context.Overlay;
import org.immersa.ui.context.View;
import org.immersa.ui.context.Viewport;
import org.immersa.ui.look.Controls;
import org.immersa.ui.look.Look;
import org.immersa.ui.project.ProjectFeature;

/** One line over the panels that says what the model shows. On the opening sample it leads to lesson 1, and the body asks to be dragged. */
final class Caption implements Overlay {
    private final Context context;
    private final String openingTitle =
            Samples.read(ProjectFeature.OPENING_SAMPLE).title();

    Caption(Context context) {
        this.context = context;
        Label text = new Label();
        text.setId("caption");
        text.setMinWidth(0);
        Button lesson = Controls.button(
                "Start lesson 1", () -> context.commands().get("lesson-first").run());
        lesson.setId("start-lesson");
        lesson.setFocusTraversable(false);
        HBox bar = Controls.row(text, Controls.spring(), lesson);
        bar.getStyleClass().add("caption");
        Runnable update = () -> {
            String description = context.model().description().replace('\n', ' ');
            text.setText(description);
            Controls.explain(text, description);
            Controls.show(lesson, context.model().title().equals(openingTitle));
            // A lesson has words of its own.
            Controls.show(
                    bar, !description.isBlank() && context.shell().sidePane().get() == null);
        };
        Stream.<ObservableValue<?>>of(
                        context.document().modelProperty(), context.shell().sidePane())
                .forEach(input -> input.addListener((source, before, now) -> update.run()));
        update.run();
        context.shell().centre().setTop(bar);
        context.display().overlays().add(this);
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

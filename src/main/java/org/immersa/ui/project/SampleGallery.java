package org.immersa.ui.project;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.Set;
import javafx.application.Platform;
import javafx.geometry.Insets;
import javafx.geometry.Rectangle2D;
import javafx.scene.Node;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.TilePane;
import javafx.scene.layout.VBox;
import org.immersa.io.Samples;
import org.immersa.model.Model;
import org.immersa.ui.context.Camera;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Figure;
import org.immersa.ui.context.Viewport;
import org.immersa.ui.editor.FigurePainter;
import org.immersa.ui.look.Controls;
import org.immersa.ui.look.Look;

/** The samples, each with a thumbnail and its sentence on what to look for. */
final class SampleGallery {
    private static final double THUMBNAIL = 112;

    private final Context context;
    private final Dialog<ButtonType> dialog;
    private final TilePane cards = new TilePane(8, 8);

    SampleGallery(Context context) {
        this.context = context;
        dialog = context.shell().dress(new Dialog<>(), "Samples");
    }

    void show() {
        cards.setPadding(new Insets(2));
        ScrollPane scroll = Controls.scrolling(cards);
        scroll.setPrefSize(970, 520);
        dialog.getDialogPane().setContent(scroll);
        dialog.getDialogPane().getButtonTypes().add(ButtonType.CLOSE);
        dialog.setResizable(true);
        dialog.show();
        context.jobs()
                .start(
                        "Reading the samples",
                        monitor -> Samples.names().stream()
                                .sorted(Comparator.comparing(name -> !name.equals(ProjectFeature.OPENING_SAMPLE)))
                                .map(name -> new Figure(Samples.read(name)))
                                .toList(),
                        figures -> addCards(new ArrayDeque<>(figures)));
    }

    /** One at a time, so that the window answers in between. */
    private void addCards(Deque<Figure> left) {
        if (dialog.isShowing() && !left.isEmpty()) {
            cards.getChildren().add(card(left.remove()));
            Platform.runLater(() -> addCards(left));
        }
    }

    private Node card(Figure figure) {
        Model model = figure.model();
        Label description = Controls.label(model.description(), "muted");
        description.setWrapText(true);
        VBox words = new VBox(3, Controls.label(model.title(), "panel-title"), description);
        words.setPrefSize(320, THUMBNAIL);
        words.setMinHeight(THUMBNAIL);
        words.setMaxHeight(THUMBNAIL);
        Button card = Controls.button("", () -> {
            dialog.close();
            context.shell().confirmDiscard(() -> context.document().open(model, null));
        });
        card.setGraphic(new HBox(10, thumbnail(figure), words));
        card.setAccessibleText(model.title());
        Controls.explain(card, model.title() + "\n" + model.description());
        card.getStyleClass().add("sample");
        return card;
    }

    private Canvas thumbnail(Figure figure) {
        Canvas canvas = new Canvas(THUMBNAIL, THUMBNAIL);
        GraphicsContext pen = canvas.getGraphicsContext2D();
        Look look = new Look(context.display().dark().get(), 0.6);
        Viewport viewport = Camera.WHOLE.viewport(figure.model().grid(), new Rectangle2D(0, 0, THUMBNAIL, THUMBNAIL));
        viewport.clip(pen);
        pen.setFill(look.unlit());
        pen.fillRect(0, 0, THUMBNAIL, THUMBNAIL);
        new FigurePainter(pen, look, viewport).paint(figure, Set.of());
        return canvas;
    }
}

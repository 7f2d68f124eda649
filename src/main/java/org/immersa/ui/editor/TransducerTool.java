package org.immersa.ui.editor;

import java.util.List;
import javafx.scene.Cursor;
import javafx.scene.canvas.GraphicsContext;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Schema;
import org.immersa.model.Source;
import org.immersa.model.Starters;
import org.immersa.model.Transducer;
import org.immersa.ui.context.Tool;
import org.immersa.ui.context.Viewport;
import org.immersa.ui.look.Controls;
import org.jspecify.annotations.Nullable;

/** Places a transducer. Its outline follows the pointer from seat to seat. */
final class TransducerTool implements Tool {
    /** In a fluid, a surface farther away than this leaves the transducer floating. */
    static final double REACH_PIXELS = 10;

    private final Editor editor;
    private @Nullable Source draft;

    TransducerTool(Editor editor) {
        this.editor = editor;
    }

    @Override
    public String hint() {
        return "Click near a free edge or a surface, or in a fluid, to place a transducer.";
    }

    @Override
    public Cursor hover(Pointer pointer) {
        draft = seated(editor.placed(pointer), pointer.metres(REACH_PIXELS));
        editor.context.display().redrawPanels();
        return Cursor.CROSSHAIR;
    }

    @Override
    public void press(Pointer pointer) {
        add(seated(editor.placed(pointer), pointer.metres(REACH_PIXELS)));
    }

    @Override
    public void finish() {
        add(seated(editor.middleOfView(), 0));
    }

    @Override
    public void abandon() {
        draft = null;
    }

    @Override
    public void paint(GraphicsContext pen, Viewport viewport) {
        if (draft != null) {
            Marks.transducer(pen, editor.look(), viewport, draft, List.of(), true);
        }
    }

    /** A second one is like the first, but only receives, which makes a pitch-catch pair. */
    private Source seated(Point point, double reach) {
        Model model = editor.context.model();
        Source source = Transducer.in(model).stream()
                .findFirst()
                .map(first -> {
                    Transducer like = Transducer.of(first).orElseThrow();
                    return Schema.with(
                            first,
                            "spread",
                            Schema.with(Schema.with(like, "role", Transducer.Role.RECEIVE), "angle", 0 - like.angle()));
                })
                .orElseGet(() -> Starters.transducer(
                        model,
                        (model.sources().isEmpty()
                                        ? SurveyTools.firstSource(model)
                                        : model.sources().get(0))
                                .wavelet()
                                .peakFrequency(),
                        1));
        return Seat.near(model, source, point, reach).holding(source);
    }

    private void add(Source source) {
        Model before = editor.context.model();
        editor.add("Add transducer", model -> Edits.added(model, source));
        if (!Transducer.in(before).isEmpty()) {
            editor.context
                    .shell()
                    .notices()
                    .tell("This transducer only receives, for pitch-catch. Its Role can make it send too.");
        } else if (!before.sources().isEmpty()) {
            editor.context
                    .shell()
                    .notices()
                    .offer(
                            "The model's other sources fire too, and the transducer hears them.",
                            Controls.button(
                                    "Remove the other sources and receivers",
                                    () -> editor.document.edit(
                                            "Remove the other sources",
                                            model -> model.withSources(Transducer.in(model))
                                                    .withReceivers(List.of()))));
        }
    }
}

package org.immersa.ui.wavefield;

import java.util.List;
import java.util.Optional;
import javafx.geometry.Insets;
import javafx.geometry.Rectangle2D;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import javafx.scene.shape.FillRule;
import javafx.scene.text.TextAlignment;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Point;
import org.immersa.plot.Range;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Outlines;
import org.immersa.ui.context.Overlay;
import org.immersa.ui.context.View;
import org.immersa.ui.context.Viewport;
import org.immersa.ui.look.Hairlines;
import org.immersa.ui.look.Look;
import org.immersa.ui.look.ShownUnit;
import org.jspecify.annotations.Nullable;

/** Draws all of a panel but its wave: axes, overlays and the tool's handles. */
final class PanelPainter {
    private static final String OUTDATED = "outdated";

    private PanelPainter() {}

    /** The room round the model for the axes, and on top for the marks of sources and receivers on the surface. */
    static Insets margins(Look look) {
        return new Insets(
                Math.round(7 * look.scale()), 3, Math.round(16 * look.scale()), Math.round(26 * look.scale()));
    }

    /** All but the outlines in {@code lit} is dimmed, if there are any. */
    static void paint(
            GraphicsContext pen,
            Context context,
            Viewport viewport,
            View view,
            Rasteriser.@Nullable Legend legend,
            List<List<Point>> lit) {
        Look look = context.display().look().getValue();
        Rectangle2D frame = viewport.frame();
        pen.clearRect(0, 0, pen.getCanvas().getWidth(), pen.getCanvas().getHeight());
        pen.save();
        viewport.clip(pen);
        if (legend != null && !legend.lit().isEmpty()) {
            veil(pen, look.unlit(), viewport, legend.lit());
        } else if (!lit.isEmpty()) {
            veil(pen, look.dusk(), viewport, lit);
        }
        for (Overlay overlay : context.display().overlays()) {
            pen.save();
            overlay.paint(pen, viewport, view);
            pen.restore();
        }
        pen.restore();
        axes(pen, look, viewport, unit(context.model().grid()));
        for (Overlay overlay : context.display().overlays()) {
            pen.save();
            overlay.paintMarks(pen, viewport);
            pen.restore();
        }
        boolean waveShows = context.display().overlays().stream()
                .allMatch(overlay -> overlay.title(view).isEmpty());
        if (view == View.DIFFERENCE && legend != null && waveShows && legend.gain() == 0) {
            verdict(context)
                    .ifPresent(words ->
                            badge(pen, look, frame, words, words.equals(OUTDATED) ? look.muted() : look.good()));
        }
        pen.save();
        context.display().tool().get().paint(pen, viewport);
        pen.restore();
    }

    /** The words on a blank difference. The agreement was measured on the run's own model, and says nothing of an edited one. */
    static Optional<String> verdict(Context context) {
        return Optional.ofNullable(context.results().shown().get())
                .flatMap(take -> Agreement.of(take)
                        .filter(Agreement::isClose)
                        .map(agreement -> take.model().equals(context.model()) ? agreement.words() : OUTDATED));
    }

    /** In a narrow picture it takes two lines. */
    private static void badge(GraphicsContext pen, Look look, Rectangle2D frame, String words, Color colour) {
        String[] lines = (look.width(words) + 12 * look.scale() > frame.getWidth()
                        ? words.replace(" to ", " to\n")
                        : words)
                .split("\n", -1);
        for (int k = 0; k < lines.length; k++) {
            look.badge(
                    pen,
                    lines[k],
                    frame.getMinX() + frame.getWidth() / 2,
                    frame.getMaxY() - 0.1 * frame.getHeight() - 17 * look.scale() * (lines.length - k - 0.5),
                    colour);
        }
    }

    /** The margin has room for three digits, so axes turn to kilometres sooner than the inspector does. */
    private static ShownUnit unit(Grid grid) {
        return grid.depth() >= 1000 ? ShownUnit.suiting(grid.depth(), "m") : ShownUnit.ofLengths(grid);
    }

    /** Covers all that is not simulated. */
    private static void veil(GraphicsContext pen, Color colour, Viewport viewport, List<List<Point>> lit) {
        Rectangle2D frame = viewport.frame();
        pen.setFill(colour);
        if (lit.size() == 1 && Outlines.isUprightRectangle(lit.get(0))) {
            // Four plain fills cost far less than one path.
            Geometry.Rectangle box = Outlines.bounds(lit.get(0));
            double left = Math.rint(viewport.pixelX(box.left()));
            double top = Math.rint(viewport.pixelY(box.top()));
            double right = Math.rint(viewport.pixelX(box.right()));
            double bottom = Math.rint(viewport.pixelY(box.bottom()));
            fillWithin(pen, frame, frame.getMinX(), frame.getMinY(), frame.getMaxX(), top);
            fillWithin(pen, frame, frame.getMinX(), bottom, frame.getMaxX(), frame.getMaxY());
            fillWithin(pen, frame, frame.getMinX(), top, left, bottom);
            fillWithin(pen, frame, right, top, frame.getMaxX(), bottom);
            return;
        }
        pen.beginPath();
        pen.rect(frame.getMinX(), frame.getMinY(), frame.getWidth(), frame.getHeight());
        for (List<Point> outline : lit) {
            pen.moveTo(
                    viewport.pixelX(outline.get(0).x()),
                    viewport.pixelY(outline.get(0).z()));
            outline.forEach(point -> pen.lineTo(viewport.pixelX(point.x()), viewport.pixelY(point.z())));
            pen.closePath();
        }
        pen.setFillRule(FillRule.EVEN_ODD);
        pen.fill();
        pen.setFillRule(FillRule.NON_ZERO);
    }

    private static void fillWithin(
            GraphicsContext pen, Rectangle2D frame, double left, double top, double right, double bottom) {
        double x = Math.max(left, frame.getMinX());
        double y = Math.max(top, frame.getMinY());
        pen.fillRect(
                x,
                y,
                Math.max(0, Math.min(right, frame.getMaxX()) - x),
                Math.max(0, Math.min(bottom, frame.getMaxY()) - y));
    }

    private static void axes(GraphicsContext pen, Look look, Viewport viewport, ShownUnit unit) {
        Rectangle2D frame = viewport.frame();
        double em = 11 * look.scale();
        Point from = viewport.point(frame.getMinX() - 0.5, frame.getMinY() - 0.5);
        Point to = viewport.point(frame.getMaxX() + 0.5, frame.getMaxY() + 0.5);
        Hairlines lines = new Hairlines(pen, Look.faded(look.muted(), 0.7));
        lines.around(frame);
        String xTitle = "x (" + unit.symbol() + ")";
        look.write(pen, xTitle, frame.getMaxX() + 2, frame.getMaxY() + 0.85 * em, TextAlignment.RIGHT, look.ink());
        for (double tick : new Range(from.x(), to.x()).ticks(frame.getWidth() / (4 * em), 0)) {
            double x = Math.floor(viewport.pixelX(tick)) + 0.5;
            lines.upright(x, frame.getMaxY(), frame.getMaxY() + 3);
            if (x < frame.getMaxX() - look.width(xTitle) - em) {
                look.write(
                        pen, unit.number(tick, 5), x, frame.getMaxY() + 0.85 * em, TextAlignment.CENTER, look.muted());
            }
        }
        look.write(pen, "z", frame.getMinX() - 7, frame.getMaxY() - em / 2, TextAlignment.RIGHT, look.ink());
        for (double tick : new Range(from.z(), to.z()).ticks(frame.getHeight() / (4 * em), 0)) {
            double y = Math.floor(viewport.pixelY(tick)) + 0.5;
            lines.level(frame.getMinX() - 3, frame.getMinX(), y);
            if (y < frame.getMaxY() - 1.6 * em) {
                look.write(
                        pen,
                        unit.number(tick, 5),
                        frame.getMinX() - 4,
                        Math.max(y, em / 2),
                        TextAlignment.RIGHT,
                        look.muted());
            }
        }
    }
}

package org.immersa.ui.inspection;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.geometry.Rectangle2D;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.image.Image;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import org.immersa.imaging.EchoImage;
import org.immersa.imaging.Pixels;
import org.immersa.io.imaging.ImageFiles;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Point;
import org.immersa.model.Subject;
import org.immersa.plot.ColourKey;
import org.immersa.plot.Graph;
import org.immersa.ui.context.Figure;
import org.immersa.ui.context.Viewport;
import org.immersa.ui.look.Controls;
import org.immersa.ui.look.Look;
import org.immersa.ui.look.ShownUnit;
import org.immersa.ui.look.Words;
import org.jspecify.annotations.Nullable;

/** An image, ready for a plot and for the panels. Any thread may make one. */
record ShownImage(
        Graph chart, @Nullable ImageFiles files, @Nullable Image film) {
    private static final int MOST_WARNINGS = 4;

    static ShownImage message(String text) {
        return new ShownImage(Graph.message(Controls.capitalised(Words.sentence(text))), null, null);
    }

    static ShownImage of(ImageFiles files, String note) {
        EchoImage image = files.image();
        Pixels pixels = image.pixels();
        ColourKey key = ImageFiles.key();
        Graph chart = files.graph().noting(note.isEmpty() ? image.method() : note);
        int[] colours = IntStream.range(0, pixels.columns() * pixels.rows())
                .map(k -> {
                    double position = files.position(k % pixels.columns(), k / pixels.columns());
                    return Double.isNaN(position) ? 0 : key.map().argb(position);
                })
                .toArray();
        WritableImage film = new WritableImage(pixels.columns(), pixels.rows());
        film.getPixelWriter()
                .setPixels(
                        0,
                        0,
                        pixels.columns(),
                        pixels.rows(),
                        PixelFormat.getIntArgbInstance(),
                        colours,
                        0,
                        pixels.columns());
        return new ShownImage(chart, files, film);
    }

    /** What was found wrong with the traces, or with their runs; empty if nothing was. */
    String warnings() {
        return files == null
                ? ""
                : files.warnings().stream()
                        .limit(MOST_WARNINGS)
                        .map(Words::sentence)
                        .map(Controls::capitalised)
                        .collect(Collectors.joining(" "));
    }

    /** A line for each indication, the strongest first. */
    List<String> indications() {
        if (files == null) {
            return List.of();
        }
        ImageFiles own = files;
        ShownUnit unit = unit(own.image().pixels());
        String digits = digits(own.image().pixels());
        return own.image().indications().stream()
                .map(peak -> String.format(
                                Locale.ROOT,
                                digits + ", " + digits + " %s   %.1f dB",
                                own.own(peak.at()).x() / unit.factor(),
                                own.own(peak.at()).z() / unit.factor(),
                                unit.symbol(),
                                peak.db())
                        .replace('-', '\u2212'))
                .toList();
    }

    private static ShownUnit unit(Pixels pixels) {
        return ShownUnit.ofLengths(
                new Grid(pixels.right() - pixels.left(), pixels.bottom() - pixels.top(), 1, 4, Grid.Precision.SINGLE));
    }

    /** The format of a length, to about a pixel. */
    private static String digits(Pixels pixels) {
        return (pixels.x(1) - pixels.x(0)) / unit(pixels).factor() < 0.02 ? "%.3f" : "%.1f";
    }

    /** The width and height of an indication, by its place in the list; empty if there is none. */
    String size(int number) {
        if (files == null || number < 0 || number >= files.image().indications().size()) {
            return "";
        }
        Pixels pixels = files.image().pixels();
        Geometry.Rectangle extent = files.image().indications().get(number).extent();
        ShownUnit unit = unit(pixels);
        return String.format(
                Locale.ROOT,
                digits(pixels) + " × " + digits(pixels) + " %s at \u22126 dB",
                (extent.right() - extent.left()) / unit.factor(),
                (extent.bottom() - extent.top()) / unit.factor(),
                unit.symbol());
    }

    /** Lays it over the model, with a box round one indication; a negative number picks none. */
    void paint(GraphicsContext pen, Viewport viewport, Look look, Figure figure, int picked) {
        if (files == null || film == null) {
            return;
        }
        Pixels pixels = files.image().pixels();
        double left = viewport.pixelX(pixels.x(-0.5));
        double top = viewport.pixelY(pixels.z(-0.5));
        // The waves are veiled, since two colour scales on one panel cannot be read.
        Rectangle2D frame = viewport.frame();
        pen.setFill(Look.faded(look.paper(), 0.85));
        pen.fillRect(frame.getMinX(), frame.getMinY(), frame.getWidth(), frame.getHeight());
        pen.drawImage(
                film,
                left,
                top,
                viewport.pixelX(pixels.x(pixels.columns() - 0.5)) - left,
                viewport.pixelY(pixels.z(pixels.rows() - 0.5)) - top);
        look.stroke(pen, Look.of(0xf778ba), 1.2);
        for (List<Point> outline : figure.visible().stream()
                .filter(subject -> subject.kind() == Subject.Kind.SHAPE)
                .flatMap(shape -> figure.bodies(shape).stream())
                .toList()) {
            viewport.trace(pen, outline, true);
            pen.stroke();
        }
        if (!size(picked).isEmpty()) {
            Geometry.Rectangle extent = files.image().indications().get(picked).extent();
            double x = viewport.pixelX(extent.left());
            double y = viewport.pixelY(extent.top());
            double width = viewport.pixelX(extent.right()) - x;
            look.stroke(pen, look.series(1), 2);
            pen.strokeRect(x, y, width, viewport.pixelY(extent.bottom()) - y);
            look.badge(pen, size(picked), x + width / 2, y - 16 * look.scale(), look.series(1));
        }
    }
}

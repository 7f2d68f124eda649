package org.immersa.plot.page;

import java.awt.Shape;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.imageio.ImageIO;
import org.immersa.model.Schema;

/** A page of SVG. Lettering stays text, so that it can be edited, and whatever it says is escaped. */
public final class SvgPage implements Page {
    /** In characters. libxml2 refuses a run of text of more than ten million bytes. */
    private static final Pattern PIECE = Pattern.compile("(?s).{1,100000}");

    private final StringBuilder svg = new StringBuilder();
    private int clips;

    private SvgPage() {}

    /** A line on its origin becomes the description, and a longer record the metadata. */
    public static void write(OutputStream out, Drawing drawing, String origin, String record) throws IOException {
        SvgPage page = new SvgPage();
        page.add("""
                <?xml version="1.0" encoding="UTF-8"?>
                <svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="%1$.0fpt" height="%2$.0fpt" \
                viewBox="0 0 %1$.0f %2$.0f" font-family="Helvetica, Arial, sans-serif" font-size="%3$.0f" stroke-linejoin="round">
                <desc>%4$s</desc>
                <metadata>%5$s</metadata>""", drawing.width(), drawing.height(), LETTERS, escaped(origin), inPieces(record));
        page.fill(new Rectangle2D.Double(0, 0, drawing.width(), drawing.height()), PAPER);
        drawing.drawOn(page);
        out.write(page.svg.append("</svg>\n").toString().getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public void line(Shape shape, int colour, double width, double dash) {
        add(
                "<path d=\"%s\" fill=\"none\" stroke=\"#%06x\" stroke-width=\"%.2f\"%s/>",
                path(shape), colour, width, dash > 0 ? " stroke-dasharray=\"" + dash + "\"" : "");
    }

    @Override
    public void fill(Shape shape, int colour) {
        add("<path d=\"%s\" fill=\"#%06x\"/>", path(shape), colour);
    }

    @Override
    public void text(String text, double x, double y, Anchor anchor, int colour, double size) {
        add(
                "<text transform=\"translate(%.2f %.2f)%s\" text-anchor=\"%s\" fill=\"#%06x\" font-size=\"%.1f\">%s</text>",
                x,
                y,
                anchor == Anchor.UPRIGHT ? " rotate(-90)" : "",
                Schema.choiceName(anchor == Anchor.UPRIGHT ? Anchor.MIDDLE : anchor),
                colour,
                size,
                escaped(text));
    }

    @Override
    public void image(BufferedImage image, Rectangle2D area) {
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        try {
            ImageIO.write(image, "png", png);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        add(
                "<image x=\"%.2f\" y=\"%.2f\" width=\"%.2f\" height=\"%.2f\" preserveAspectRatio=\"none\" xlink:href=\"data:image/png;base64,%s\"/>",
                area.getX(),
                area.getY(),
                area.getWidth(),
                area.getHeight(),
                Base64.getEncoder().encodeToString(png.toByteArray()));
    }

    @Override
    public void clipped(Rectangle2D area, Runnable drawing) {
        add(
                "<clipPath id=\"clip%1$d\"><path d=\"%2$s\"/></clipPath><g clip-path=\"url(#clip%1$d)\">",
                ++clips, path(area));
        drawing.run();
        svg.append("</g>\n");
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not among the dependencies.
    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }

    private static String path(Shape shape) {
        StringBuilder path = new StringBuilder();
        double[] point = new double[6];
        for (PathIterator parts = shape.getPathIterator(null, 0.05); !parts.isDone(); parts.next()) {
            int kind = parts.currentSegment(point);
            path.append(
                    kind == PathIterator.SEG_CLOSE
                            ? "Z"
                            : (kind == PathIterator.SEG_MOVETO ? "M" : "L") + (double) Math.round(100 * point[0]) / 100
                                    + " " + (double) Math.round(100 * point[1]) / 100);
        }
        return path.toString();
    }

    /** Empty comments end each run of text, and a reader of the element's text passes over them. */
    private static String inPieces(String text) {
        return PIECE.matcher(text)
                .results()
                .map(piece -> escaped(piece.group()))
                .collect(Collectors.joining("<!---->"));
    }

    /** XML cannot hold most control characters, even escaped. */
    private static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("[\\x00-\\x08\\x0b\\x0c\\x0e-\\x1f\\ufffe\\uffff]", "\ufffd");
    }
}

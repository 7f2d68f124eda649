package org.immersa.plot.page;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import java.util.TreeMap;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** A page of pixels, drawn by Java2D with no display. */
public final class RasterPage implements Page {
    private final Graphics2D graphics;

    private RasterPage(Graphics2D graphics) {
        this.graphics = graphics;
    }

    /** The resolution goes into the file, with a line on its origin as "Software" and a longer record as "Comment". */
    public static void writePng(OutputStream out, Drawing drawing, int dpi, String origin, String record)
            throws IOException {
        double scale = dpi / 72.0;
        BufferedImage image = render(
                drawing, scale, (int) Math.round(drawing.width() * scale), (int) Math.ceil(drawing.height() * scale));
        writePng(out, image, dpi, origin, record);
    }

    /** The same for a picture that is already in pixels. */
    public static void writePng(OutputStream out, BufferedImage image, int dpi, String origin, String record)
            throws IOException {
        ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
        IIOMetadata metadata = writer.getDefaultImageMetadata(ImageTypeSpecifier.createFromRenderedImage(image), null);
        IIOMetadataNode root = new IIOMetadataNode(metadata.getNativeMetadataFormatName());
        String perMetre = String.valueOf(Math.round(dpi / 0.0254));
        child(
                root,
                "pHYs",
                Map.of("pixelsPerUnitXAxis", perMetre, "pixelsPerUnitYAxis", perMetre, "unitSpecifier", "meter"));
        IIOMetadataNode texts = child(root, "iTXt", Map.of());
        new TreeMap<>(Map.of("Software", origin, "Comment", record))
                .forEach((keyword, text) -> child(
                        texts,
                        "iTXtEntry",
                        Map.of(
                                "keyword",
                                keyword,
                                "compressionFlag",
                                "FALSE",
                                "compressionMethod",
                                "0",
                                "languageTag",
                                "",
                                "translatedKeyword",
                                "",
                                "text",
                                text)));
        metadata.mergeTree(root.getNodeName(), root);
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            writer.setOutput(stream);
            writer.write(new IIOImage(image, null, metadata));
        } finally {
            writer.dispose();
        }
    }

    public static IIOMetadataNode child(IIOMetadataNode parent, String name, Map<String, String> attributes) {
        IIOMetadataNode child = new IIOMetadataNode(name);
        attributes.forEach(child::setAttribute);
        parent.appendChild(child);
        return child;
    }

    /** The pixels of a rendered page, row by row; not a copy. */
    public static int[] pixels(BufferedImage page) {
        return ((java.awt.image.DataBufferInt) page.getRaster().getDataBuffer()).getData();
    }

    /** {@code scale} is in pixels a point. */
    public static BufferedImage render(Drawing drawing, double scale, int width, int height) {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.setBackground(Color.WHITE);
        graphics.clearRect(0, 0, width, height);
        graphics.scale(scale, scale);
        graphics.setRenderingHints(Map.of(
                RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON,
                RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON,
                RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE,
                RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR));
        drawing.drawOn(new RasterPage(graphics));
        graphics.dispose();
        return image;
    }

    @Override
    public void line(Shape shape, int colour, double width, double dash) {
        graphics.setColor(new Color(colour));
        graphics.setStroke(new BasicStroke(
                (float) width,
                BasicStroke.CAP_BUTT,
                BasicStroke.JOIN_ROUND,
                1,
                dash > 0 ? new float[] {(float) dash} : null,
                0));
        graphics.draw(shape);
    }

    @Override
    public void fill(Shape shape, int colour) {
        graphics.setColor(new Color(colour));
        graphics.fill(shape);
    }

    @Override
    public double width(String text, double size) {
        graphics.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 1).deriveFont((float) size));
        return graphics.getFont()
                .getStringBounds(text, graphics.getFontRenderContext())
                .getWidth();
    }

    @Override
    public void text(String text, double x, double y, Anchor anchor, int colour, double size) {
        double width = width(text, size);
        AffineTransform before = graphics.getTransform();
        graphics.translate(x, y);
        graphics.rotate(anchor == Anchor.UPRIGHT ? -Math.PI / 2 : 0);
        graphics.setColor(new Color(colour));
        graphics.drawString(
                text, (float) (anchor == Anchor.START ? 0 : anchor == Anchor.END ? -width : -width / 2), 0f);
        graphics.setTransform(before);
    }

    @Override
    public void image(BufferedImage image, Rectangle2D area) {
        graphics.drawImage(
                image,
                new AffineTransform(
                        area.getWidth() / image.getWidth(),
                        0,
                        0,
                        area.getHeight() / image.getHeight(),
                        area.getX(),
                        area.getY()),
                null);
    }

    @Override
    public void clipped(Rectangle2D area, Runnable drawing) {
        graphics.setClip(area);
        drawing.run();
        graphics.setClip(null);
    }
}

package org.immersa.plot.field;

import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Component;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.MaterialMap;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Units;
import org.immersa.model.World;
import org.immersa.plot.Axis;
import org.immersa.plot.ColourKey;
import org.immersa.plot.ColourMap;
import org.immersa.plot.ColourScale;
import org.immersa.plot.PlotArea;
import org.immersa.plot.Range;
import org.immersa.plot.page.Drawing;
import org.immersa.plot.page.Page;
import org.immersa.study.run.RunName;

/**
 * Labelled pictures of a wavefield over its model, at true aspect ratio. Full and immersed views share one colour
 * scale and the difference has its own, unless it is round-off; both hold for the whole record, as in the window.
 */
public final class FieldFigure {
    private static final double DEEPEST_SHADE = 0.12;

    private static final double LEFT = 40;
    private static final double RIGHT = 10;
    private static final double GAP = 14;
    private static final double HEADING = 18;
    private static final double CAPTION = 14;

    /** The axis and the colour bar under a panel. */
    private static final double FOOT = 62;

    private static final double TALLEST = 400;
    private static final double TALLEST_ON_SCREEN = 260;
    private static final int MOST_PIXELS_A_SIDE = 2100;
    private static final int NO_FIELD = 0xe4e4e4;

    /** A difference below this share of the waves is round-off, which magnified would look like failure. */
    private static final double ROUND_OFF = 1e-5;

    private final Model model;
    private final boolean twoSolvers;
    private final String localTitle;
    private final Component component;
    private final ColourScale waves;
    private final ColourScale difference;

    /** The title of a difference that is not magnified because it is round-off; else empty. */
    private final String agreement;

    /** The nodes shown, of which every {@code stride}th becomes a pixel. */
    private final Box box;

    private final int stride;

    /** By pixel, a factor up to 1: darker where the medium's impedance is higher. */
    private final double[] shade;

    /** The same for the full run, which in an illusion has other bodies. */
    private final double[] fullShade;

    private final int across;
    private final int down;
    private final double panelWidth;
    private final double panelHeight;

    /**
     * @param sample any of the frames that it will draw
     * @param localTitle in place of "Immersed", unless it is empty
     * @param forScreen whether it must be wider than high, as a slide is
     */
    public FieldFigure(
            Model model,
            Component component,
            FieldFrame sample,
            FieldLevels levels,
            String localTitle,
            boolean forScreen) {
        this.localTitle = localTitle;
        this.model = model;
        this.component = component;
        waves = new ColourScale(ColourScale.roundLimit(levels.waves()), ColourScale.boostFor(model));
        double share = levels.differencePeak() / waves.limit();
        agreement = share < ROUND_OFF ? "Identical to " + (int) Math.min(16, -Math.log10(share)) + " digits" : "";
        difference = agreement.isEmpty()
                ? new ColourScale(ColourScale.roundLimit(levels.difference()), waves.boost())
                : waves;
        List<FieldView> views = sample.views();
        twoSolvers = views.stream().anyMatch(view -> view.kind() == FieldView.Kind.COMPARED);
        box = views.get(0).box();
        stride = Math.max(box.columns(), box.rows()) / MOST_PIXELS_A_SIDE + 1;
        double[] real = impedances(World.REAL.of(model));
        double[] imitated = World.isIllusion(model) ? impedances(World.VIRTUAL.of(model)) : real;
        // A void stays unshaded, or one crack would darken all the rest.
        DoubleSummaryStatistics range = Stream.of(real, imitated)
                .flatMapToDouble(Arrays::stream)
                .filter(value -> value > 0)
                .summaryStatistics();
        shade = shade(real, range);
        fullShade = shade(imitated, range);
        double aspect = (box.rows() - 1.0) / (box.columns() - 1);
        across = aspect >= 0.55 ? views.size() : forScreen ? Math.min(2, views.size()) : 1;
        down = (views.size() + across - 1) / across;
        panelWidth = Math.min(
                (Drawing.WIDTH - LEFT - RIGHT - GAP * (across - 1)) / across,
                (forScreen ? TALLEST_ON_SCREEN : TALLEST) / aspect);
        panelHeight = panelWidth * aspect;
    }

    /** {@code footer} is a line to write underneath, or empty. */
    public Drawing of(FieldFrame frame, String footer) {
        double rowHeight = CAPTION + panelHeight + FOOT;
        return new Drawing() {
            @Override
            public double height() {
                return HEADING + down * rowHeight + (footer.isEmpty() ? 0 : 12);
            }

            @Override
            public void drawOn(Page page) {
                double left = LEFT + (WIDTH - LEFT - RIGHT - across * panelWidth - (across - 1) * GAP) / 2;
                page.text(model.title(), LEFT, 12, Page.Anchor.START);
                page.text(
                        "t = " + Units.clock(frame.time(), model.time().duration()),
                        WIDTH - RIGHT,
                        12,
                        Page.Anchor.END);
                for (int k = 0; k < frame.views().size(); k++) {
                    int row = k / across;
                    drawPanel(
                            page,
                            frame.views().get(k),
                            k % across == 0,
                            new Rectangle2D.Double(
                                    left + k % across * (panelWidth + GAP),
                                    HEADING + CAPTION + row * rowHeight,
                                    panelWidth,
                                    panelHeight));
                }
                if (!footer.isEmpty()) {
                    page.text(footer, LEFT, height() - 5, Page.Anchor.START);
                }
            }
        };
    }

    private void drawPanel(Page page, FieldView view, boolean first, Rectangle2D frame) {
        double spacing = model.grid().spacing();
        PlotArea area = new PlotArea(
                frame.getX(),
                frame.getY(),
                frame.getWidth(),
                frame.getHeight(),
                Axis.of("x", "m", new Range(box.left() * spacing, box.right() * spacing)),
                Axis.of("z", "m", new Range(box.top() * spacing, box.bottom() * spacing))
                        .down());
        ColourScale scale = view.kind() == FieldView.Kind.DIFFERENCE ? difference : waves;
        BufferedImage image = image(view, scale);
        double pixel = stride * panelWidth / (box.columns() - 1);
        page.clipped(frame, () -> {
            // A node lies at the centre of its pixel.
            page.image(
                    image,
                    new Rectangle2D.Double(
                            frame.getX() - pixel / 2,
                            frame.getY() - pixel / 2,
                            pixel * image.getWidth(),
                            pixel * image.getHeight()));
            new ModelMarks((view.kind() == FieldView.Kind.FULL ? World.VIRTUAL : World.REAL).of(model), area)
                    .drawOn(page);
        });
        page.line(frame, Page.INK, 0.5, 0);
        page.text(title(view.kind()), frame.getCenterX(), frame.getY() - 4, Page.Anchor.MIDDLE);
        drawAxes(page, area, first);
        double barWidth = Math.max(100, Math.min(220, panelWidth - 24));
        drawBar(
                page,
                scale,
                new Rectangle2D.Double(frame.getCenterX() - barWidth / 2, frame.getMaxY() + 28, barWidth, 6));
    }

    /** They are marked in the user's own coordinates. */
    private void drawAxes(Page page, PlotArea area, boolean withDepth) {
        Point origin = model.grid().toWorld(new Point(0, 0));
        Axis x = area.x().shifted(origin.x());
        Axis z = area.y().shifted(origin.z());
        for (double tick : x.ticks(area.width() / 34)) {
            double at = area.pixelX(tick - origin.x());
            page.line(new Line2D.Double(at, area.bottom(), at, area.bottom() + 2.5), Page.INK, 0.5, 0);
            page.text(x.mark(tick), at, area.bottom() + 11, Page.Anchor.MIDDLE);
        }
        page.text(x.title(), area.frame().getCenterX(), area.bottom() + 22, Page.Anchor.MIDDLE);
        for (double tick : withDepth ? z.ticks(area.height() / 18) : new double[0]) {
            double at = area.pixelY(tick - origin.z());
            page.line(new Line2D.Double(area.left() - 2.5, at, area.left(), at), Page.INK, 0.5, 0);
            page.text(z.mark(tick), area.left() - 4, at + 3, Page.Anchor.END);
        }
        page.text(withDepth ? z.title() : "", area.left() - 29, area.frame().getCenterY(), Page.Anchor.UPRIGHT);
    }

    private String title(FieldView.Kind kind) {
        if (kind == FieldView.Kind.DIFFERENCE && !agreement.isEmpty()) {
            return agreement;
        } else if (World.isIllusion(model)) {
            return kind == FieldView.Kind.FULL
                    ? RunName.IMITATED.title()
                    : kind == FieldView.Kind.LOCAL ? RunName.REAL.title() : "Real minus imitated" + gain();
        }
        return switch (kind) {
            case FULL -> twoSolvers ? model.solver().label() : "Full model";
            case LOCAL -> localTitle.isEmpty() ? "Immersed" : localTitle;
            case COMPARED -> model.solvers().get(1).label();
            case DIFFERENCE ->
                (twoSolvers || !localTitle.isEmpty() ? "Second minus first" : "Immersed minus full") + gain();
        };
    }

    /** The difference has a scale of its own, and would else look as loud as the waves. */
    private String gain() {
        double gain = waves.limit() / difference.limit();
        return gain > 1.5 ? " × " + Units.plain(gain, 2) : "";
    }

    private void drawBar(Page page, ColourScale scale, Rectangle2D bar) {
        ColourKey key = ColourKey.of(ColourMap.BLUE_RED, scale, true, component.name(), component.unit());
        page.image(key.ramp(false), bar);
        page.line(bar, Page.INK, 0.4, 0);
        key.marks()
                .forEach((position, text) -> page.text(
                        text,
                        bar.getX() + key.fraction(position) * bar.getWidth(),
                        bar.getMaxY() + 10,
                        Page.Anchor.MIDDLE));
        page.text(key.title(), bar.getCenterX(), bar.getMaxY() + 21, Page.Anchor.MIDDLE);
    }

    private BufferedImage image(FieldView view, ColourScale scale) {
        int width = pixels(box.columns());
        int[] colours = new int[shade.length];
        Arrays.setAll(colours, k -> {
            float value = view.at(box.left() + k % width * stride, box.top() + k / width * stride);
            int rgb = Float.isNaN(value) ? NO_FIELD : ColourMap.BLUE_RED.argb(scale.position(value));
            return shaded(rgb, (view.kind() == FieldView.Kind.FULL ? fullShade : shade)[k]);
        });
        BufferedImage image = new BufferedImage(width, pixels(box.rows()), BufferedImage.TYPE_INT_RGB);
        image.setRGB(0, 0, width, image.getHeight(), colours, 0, width);
        return image;
    }

    private static int shaded(int rgb, double shade) {
        return (int) ((rgb >> 16 & 255) * shade) << 16
                | (int) ((rgb >> 8 & 255) * shade) << 8
                | (int) ((rgb & 255) * shade);
    }

    private double[] impedances(Model world) {
        MaterialMap materials = new MaterialMap(world);
        Discretisation discretisation = Discretisation.of(model);
        double pixel = model.grid().spacing();
        int width = pixels(box.columns());
        double[] impedance = new double[width * pixels(box.rows())];
        Arrays.setAll(impedance, k -> {
            int row = k / width;
            double value = discretisation.impedance(
                    materials.at((box.left() + k % width * stride) * pixel, (box.top() + row * stride) * pixel));
            return Double.isFinite(value) ? value : 0;
        });
        return impedance;
    }

    private static double[] shade(double[] impedance, DoubleSummaryStatistics range) {
        return Arrays.stream(impedance)
                .map(value -> value <= range.getMin()
                        ? 1
                        : 1 - DEEPEST_SHADE * (value - range.getMin()) / (range.getMax() - range.getMin()))
                .toArray();
    }

    private int pixels(int nodes) {
        return (nodes + stride - 2) / stride + 1;
    }
}

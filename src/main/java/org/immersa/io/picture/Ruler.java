package org.immersa.io.picture;

import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.stream.IntStream;
import org.immersa.model.Units;

/** An axis: values from {@code from} to {@code to}, in a unit, laid between two places on the page. */
record Ruler(double from, double to, String unit, double start, double end) {
    private static final double TICK = 2.5;

    double place(double value) {
        return start + (value - from) / (to - from) * (end - start);
    }

    /** The same axis with every value larger by an amount. */
    Ruler shifted(double amount) {
        return new Ruler(from + amount, to + amount, unit, start, end);
    }

    /** Ticks and numbers under a frame, and the quantity's name below them. */
    void drawBelow(Page page, Rectangle2D frame, String name) {
        for (double tick : ticks(45)) {
            page.line(
                    new Line2D.Double(place(tick), frame.getMaxY(), place(tick), frame.getMaxY() + TICK),
                    Page.INK,
                    0.5,
                    0);
            page.text(number(tick), place(tick), frame.getMaxY() + 11, Page.Anchor.MIDDLE);
        }
        page.text(label(name), frame.getCenterX(), frame.getMaxY() + 22, Page.Anchor.MIDDLE);
    }

    void drawLeft(Page page, Rectangle2D frame, String name) {
        for (double tick : ticks(24)) {
            page.line(new Line2D.Double(frame.getX() - TICK, place(tick), frame.getX(), place(tick)), Page.INK, 0.5, 0);
            page.text(number(tick), frame.getX() - 4, place(tick) + 3, Page.Anchor.END);
        }
        page.text(label(name), frame.getX() - 29, frame.getCenterY(), Page.Anchor.UPRIGHT);
    }

    /** As "time (ms)". */
    String label(String name) {
        return name + " (" + (prefix().size == 1 ? unit : prefix().unit) + ")";
    }

    /** A value in the label's unit. */
    String number(double value) {
        // Far from zero, more digits are needed to tell two ticks apart.
        int more = (int) Math.log10(Math.max(1, Math.abs(from / (to - from))));
        return Units.plain(value / prefix().size, 4 + more).replace('-', '\u2212');
    }

    private record Prefix(double size, String unit) {}

    /** A prefix would be ambiguous on a unit such as m² or 1/s, which gets a power of ten instead. */
    private Prefix prefix() {
        int power = 3 * (int) Math.floor(Math.log10(Math.max(Math.abs(from), Math.abs(to))) / 3 + 1e-9);
        double size = Math.pow(10, power);
        return new Prefix(
                size,
                Math.abs(power) <= 12 && unit.matches("[A-Za-z]+(/.*)?")
                        ? Units.si(size, unit).substring(2)
                        : "1e" + power + " " + unit);
    }

    /** Round values, about {@code gap} points apart. */
    private double[] ticks(double gap) {
        double step = ColourScale.roundLimit(Math.abs((to - from) / (end - start)) * gap * 0.75);
        return IntStream.rangeClosed((int) Math.ceil(Math.min(from, to) / step - 1e-6), (int)
                        Math.floor(Math.max(from, to) / step + 1e-6))
                .mapToDouble(k -> k * step)
                .toArray();
    }
}

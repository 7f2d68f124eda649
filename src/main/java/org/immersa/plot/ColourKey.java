package org.immersa.plot;

import java.awt.image.BufferedImage;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.immersa.model.Units;

/**
 * The key to an image's colours.
 *
 * @param from the lowest position on the map that is in use: -1, or 0 for values with no sign
 * @param marks the texts to write at positions on the map
 */
public record ColourKey(ColourMap map, double from, Map<Double, String> marks, String title) {
    /** Marks zero, the limit, and the round value nearest half way. */
    public static ColourKey of(ColourMap map, ColourScale scale, boolean signed, String name, String unit) {
        Units.Prefix prefix = Units.Prefix.suiting(scale.limit(), unit);
        double between = ColourScale.roundLimit(scale.value(0.4));
        Map<Double, String> marks = new TreeMap<>();
        DoubleStream.of(-scale.limit(), -between, 0, between, scale.limit())
                .filter(value -> signed || value >= 0)
                .forEach(value -> marks.put(
                        Math.rint(1e6 * scale.position(value)) / 1e6, Units.plain(value / prefix.factor(), 2)));
        return new ColourKey(map, signed ? -1 : 0, marks, prefix.titled(name, unit));
    }

    /** How far along the bar a position on the map lies, from 0 to 1. */
    public double fraction(double position) {
        return (position - from) / (1 - from);
    }

    /** The bar, lying with its low end on the left or standing with it at the foot. */
    public BufferedImage ramp(boolean standing) {
        BufferedImage ramp = new BufferedImage(standing ? 1 : 255, standing ? 255 : 1, BufferedImage.TYPE_INT_ARGB);
        IntStream.range(0, 255)
                .forEach(k ->
                        ramp.setRGB(standing ? 0 : k, standing ? 254 - k : 0, map.argb(from + (1 - from) * k / 254)));
        return ramp;
    }
}

package org.immersa.imaging;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.immersa.model.BadInputException;

/**
 * The path by which an image assumes that each echo came, such as LT-T. L is a longitudinal leg and T a transverse one.
 * The legs before the hyphen lead to the pixel, and those after it back. Two legs on one side meet at the back wall.
 */
public record ImagingView(String out, String back) {
    public static final ImagingView DIRECT = new ImagingView("L", "L");
    public static final ImagingView SHEAR = new ImagingView("T", "T");
    /** The direct and half-skip views, and the full skips without conversion. */
    public static final List<ImagingView> USUAL = Stream.of(
                    "L-L", "L-T", "T-T", "LL-L", "LL-T", "LT-L", "LT-T", "TL-L", "TL-T", "TT-L", "TT-T", "LL-LL",
                    "TT-TT")
            .map(ImagingView::parse)
            .toList();

    public static ImagingView parse(String name) {
        String[] sides = name.toUpperCase(Locale.ROOT).split("-", -1);
        if (!name.matches("(?i)[LT]{1,2}-[LT]{1,2}")) {
            throw new BadInputException(
                    "the view is \"" + name
                            + "\", but must be one or two of L and T on each side of a hyphen. Use L-L for the direct path, or such as LT-T for a half skip.");
        }
        return new ImagingView(sides[0], sides[1]);
    }

    public boolean skips() {
        return out.length() + back.length() > 2;
    }

    public boolean shears() {
        return (out + back).contains("T");
    }

    /** Whether the way back is the way out, reversed. */
    boolean isSymmetric() {
        return out.equals(backFromReceiver());
    }

    String backFromReceiver() {
        return new StringBuilder(back).reverse().toString();
    }

    @Override
    public String toString() {
        return out + "-" + back;
    }
}

package org.immersa.ui.look;

import org.immersa.model.Units;

/** Gains as they are written beside a name. */
public final class Gains {
    private Gains() {}

    /** The power of ten that lifts a weak curve to at most half the peak of those beside it; 0 if it needs none. */
    public static int decades(double peak, double weak) {
        return weak > 0 ? (int) Math.max(0, Math.floor(Math.log10(0.5 * peak / weak))) : 0;
    }

    /** " × 100" or " × 1e12"; nothing for no gain. */
    public static String text(int decades) {
        return decades == 0 ? "" : " × " + (decades < 4 ? Units.plain(Math.pow(10, decades)) : "1e" + decades);
    }
}

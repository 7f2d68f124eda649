package org.immersa.ui.look;

import org.immersa.model.Units;

/** Gains as they are written beside a name. */
public final class Gains {
    private Gains() {}

    /** " × 100" or " × 1e12"; nothing for no gain. */
    public static String text(int decades) {
        return decades == 0 ? "" : " × " + (decades < 4 ? Units.plain(Math.pow(10, decades)) : "1e" + decades);
    }
}

package org.immersa.io.format;

import org.immersa.model.BadInputException;
import org.immersa.model.Units;

/** Sizes past which an imported file is refused before it is taken apart. All lie well above real use. */
public final class FileLimits {
    public static final long BINARY_BYTES = 1_000_000_000;
    public static final long TABLE_BYTES = 200_000_000;
    public static final long VALUES = 100_000_000;

    private FileLimits() {}

    /** The count, if it is allowed. A double, since a header's sizes may multiply past any integer. */
    public static int values(double count) {
        if (count > VALUES) {
            throw new BadInputException("it holds " + Units.plain(count) + " values, and the limit is " + VALUES
                    + ". Cut it or thin it first.");
        }
        return (int) count;
    }
}

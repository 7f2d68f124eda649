package org.immersa.ui.editor;

import java.util.function.Function;
import org.immersa.model.Point;

/**
 * A point by which a geometry or a receiver spread is reshaped.
 *
 * @param movedTo the record that results when the handle is at a place
 */
record Handle(Point at, Kind kind, Function<Point, Object> movedTo) {
    enum Kind {
        SIZE,
        VERTEX,
        TURN
    }
}

package org.immersa.hybrid;

import org.immersa.model.Point;

/** The field that the background would carry if it held no bodies, at one frequency. */
interface Incident {
    void addTo(Motion motion, Point point);
}

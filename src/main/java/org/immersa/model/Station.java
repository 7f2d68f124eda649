package org.immersa.model;

import org.immersa.signal.Traces;

/** One recording position, under the name that its traces carry. */
public record Station(String name, Point position) {
    /** As traces carry it. */
    public Traces.Station traced() {
        return new Traces.Station(name, position.x(), position.z());
    }
}

package org.immersa.model;

import java.util.stream.Stream;
import org.immersa.signal.Traces;
import org.jspecify.annotations.Nullable;

/**
 * One recording position, under the name that its traces carry.
 *
 * @param aperture what a transducer reads round that position; null for a point
 */
public record Station(String name, Point position, @Nullable Aperture aperture) {
    /** A point receiver. */
    public Station(String name, Point position) {
        this(name, position, null);
    }

    /** As traces carry it. */
    public Traces.Station traced() {
        return new Traces.Station(name, position.x(), position.z());
    }

    /** Every place at which it reads the field. */
    public Stream<Point> points() {
        return aperture == null
                ? Stream.of(position)
                : aperture.segments().stream()
                        .flatMap(segment -> segment.taps().stream())
                        .map(Aperture.Tap::position);
    }
}

package org.immersa.model;

import java.util.List;
import java.util.Map;

/**
 * How a transducer turns the field on its face into one trace. Each segment's taps are summed, and the segments are
 * then delayed, weighted and summed in turn.
 *
 * @param sensitivity the factor of each recorded component, by its name, in the component "signal"
 */
public record Aperture(List<Segment> segments, Map<String, Double> sensitivity) {
    /** The component that is a transducer's output. */
    public static final String SIGNAL = "signal";

    public record Tap(Point position, double weight) {}
    /** A part of the face that acts at one instant. Its delay is in seconds, and never negative. */
    public record Segment(List<Tap> taps, double weight, double delay) {}
}

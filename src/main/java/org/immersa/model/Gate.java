package org.immersa.model;

import org.jspecify.annotations.Nullable;

/** One measure of a variant: the highest point of a trace's envelope between two times, over all shots. */
public record Gate(
        @Key(help = "The heading of its column.") String name,

        @Key(optional = true, help = "Left empty, the loudest of all.")
        String receiver,

        @Key(optional = true, help = "Left empty, a transducer's signal, or else the first component.")
        String component,

        @Key(unit = "s", absent = "0", atLeast = 0) double from,

        @Key(unit = "s", above = 0, help = "Left empty, the end of the record.") @Nullable
        Double to,

        @Key(absent = "peak") Quantity quantity) {

    /** What is told of the highest point. */
    public enum Quantity {
        /** Its height, in the unit of the trace. */
        PEAK,
        /** Its height against that of the reference. */
        DECIBELS,
        /** In seconds from the start of the record. */
        TIME,
        /** The number of its shot, from 1. */
        SHOT
    }
}

package org.immersa.model;

/** A series of shots in which the transducers stay in place, and fire in another way for each. */
public sealed interface Scan {
    /** The beam is steered through even steps of angle, one for each shot. */
    record Sector(
            @Key(unit = "°", absent = "-30", atLeast = -89, atMost = 89, help = "The first shot's angle.")
            double from,

            @Key(unit = "°", absent = "30", atLeast = -89, atMost = 89, help = "The last shot's angle.")
            double to)
            implements Scan {}
    /** Each element of an array fires in turn, while all record. There are as many shots as elements. */
    record FullMatrix() implements Scan {}
}

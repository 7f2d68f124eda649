package org.immersa.io.observed;

import org.immersa.model.Point;
import org.jspecify.annotations.Nullable;

/**
 * One trace of a file, with all that the file tells of it. No one may change the samples.
 *
 * @param shot the file's number for its shot; 0 if there is none
 * @param source in the file's coordinates, with a z of NaN if the file gives no depths; null if it is not told
 * @param receiver likewise
 * @param name its heading in a table, or its receiver's name; empty if it has neither
 * @param component such as "vz"; empty if it is not told
 * @param start the time of the first sample, in seconds
 * @param pulseTime when the middle of the pulse left the source, in seconds; 0 if that is not known
 * @param dead whether the file marks it as holding no measurement
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
public record ObservedTrace(
        int shot,
        @Nullable Point source,
        @Nullable Point receiver,
        String name,
        String component,
        double start,
        double pulseTime,
        boolean dead,
        double[] samples) {

    /** A trace of which a file tells no more than a name. */
    static ObservedTrace unplaced(String name, double start, double[] samples) {
        return new ObservedTrace(0, null, null, name, "", start, 0, false, samples);
    }

    ObservedTrace placed(int newShot, @Nullable Point newSource, @Nullable Point newReceiver) {
        return new ObservedTrace(newShot, newSource, newReceiver, name, component, start, pulseTime, dead, samples);
    }

    ObservedTrace timed(double newStart, double newPulseTime) {
        return new ObservedTrace(shot, source, receiver, name, component, newStart, newPulseTime, dead, samples);
    }

    /** As a table's header would have it, such as "near.vx". */
    String heading() {
        return name.isEmpty() || component.isEmpty() ? name : name + "." + component;
    }
}

package org.immersa.study.run;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.immersa.model.Key;

/**
 * How far a run's traces are likely to be from those of the continuous equations. All errors are relative L2.
 *
 * @param spacing of the finer grid, in metres
 * @param byReceiver with the components of one unit taken together
 * @param byTrace by names such as "near.vz"
 * @param byArrival by receiver, in order of time
 * @param doubts what a finer grid does not cure, or the estimate cannot see
 */
public record Convergence(
        double spacing,
        Map<String, Double> byReceiver,
        Map<String, Double> byTrace,
        Map<String, List<Arrival>> byArrival,
        List<String> doubts) {
    /**
     * One pulse at a receiver, judged by itself.
     *
     * @param time of its peak, in seconds
     * @param db its level against the receiver's strongest pulse
     */
    public record Arrival(
            @Key double time, @Key double db, @Key double error) {}

    /** The estimate at the worst receiver. */
    public double worst() {
        return Collections.max(byReceiver.values());
    }

    public String worstReceiver() {
        return Collections.max(byReceiver.entrySet(), Map.Entry.comparingByValue())
                .getKey();
    }
}

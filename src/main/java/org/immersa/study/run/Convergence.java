package org.immersa.study.run;

import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * How far a run's traces are likely to be from those of the continuous equations. All errors are relative L2.
 *
 * @param spacing of the finer grid, in metres
 * @param byReceiver with the components of one unit taken together
 * @param byTrace by names such as "near.vz"
 * @param doubts what a finer grid does not cure, or the estimate cannot see
 */
public record Convergence(
        double spacing, Map<String, Double> byReceiver, Map<String, Double> byTrace, List<String> doubts) {
    /** The estimate at the worst receiver. */
    public double worst() {
        return Collections.max(byReceiver.values());
    }

    public String worstReceiver() {
        return Collections.max(byReceiver.entrySet(), Map.Entry.comparingByValue())
                .getKey();
    }
}

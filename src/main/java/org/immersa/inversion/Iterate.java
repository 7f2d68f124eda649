package org.immersa.inversion;

import java.util.List;
import org.immersa.model.Model;

/**
 * The state after one iteration. Number 0 is the start.
 *
 * @param stage what was being compared
 * @param misfit the weighted sum of squared residuals at all frequencies, over that of the start
 * @param values the fitted numbers in order; empty for an image
 * @param observed the scattered waves of the traces in {@link Inversion#preview}, which change with an estimated wavelet or gain
 * @param modelled the same, of this model
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
public record Iterate(
        int number,
        String stage,
        double misfit,
        List<Double> values,
        Model model,
        double[][] observed,
        double[][] modelled) {}

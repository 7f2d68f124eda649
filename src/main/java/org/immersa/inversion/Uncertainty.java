package org.immersa.inversion;

/**
 * The parts of a fitted number's error, each as one standard deviation in the number's unit.
 *
 * @param noise from the scatter of the residuals; infinite if the data does not determine the number
 * @param grid how far the number would move on an exact grid
 * @param model from what the model leaves unexplained, and from small errors of its speeds, gain and timing
 */
public record Uncertainty(double noise, double grid, double model) {
    public double total() {
        return Math.sqrt(noise * noise + grid * grid + model * model);
    }
}

package org.immersa.study.advice;

import java.util.OptionalInt;
import org.immersa.compute.RealArray;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.immersion.refined.FineGrids;
import org.immersa.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * The figures of a model before it runs. Times come from typical speeds, corrected by this machine's earlier runs.
 *
 * @param courant the fastest speed in the model times step over spacing
 * @param library null without immersion, or with the live exterior
 */
public record Estimate(
        int columns,
        int rows,
        double step,
        double safeStep,
        int steps,
        double courant,

        long memoryBytes,
        double fullSeconds,
        @Nullable LibraryEstimate library) {

    /** A local run counts as faster only below this share of the full run's time. Nearer than that, the clock's noise would decide. */
    public static final double LEAST_GAIN = 0.67;

    /** The cost of the library and of a local run with it. Once it is built, its size and build time are the real ones. */
    public record LibraryEstimate(
            boolean built, long diskBytes, long memoryBytes, double buildSeconds, double localSeconds) {
        /** After how many local runs the build has paid for itself; empty if a local run is no faster. */
        public OptionalInt runsToPayOff(double fullSeconds) {
            return Estimate.runsToPayOff(buildSeconds, fullSeconds, localSeconds);
        }
    }

    /** The runs after which a build has paid for itself, from measured times. */
    public static OptionalInt runsToPayOff(double buildSeconds, double fullSeconds, double localSeconds) {
        return localSeconds < fullSeconds
                ? OptionalInt.of((int) Math.ceil(buildSeconds / (fullSeconds - localSeconds)))
                : OptionalInt.empty();
    }

    /** The memory of a full run, or with fine grids that of a live one: the fields, the rasteriser's quarter cells, and the traces in their three forms. */
    public static double memoryBytes(Model model, Discretisation discretisation) {
        double perNode = 1.2 * discretisation.equations().waveFields().size() * RealArray.bytes(discretisation.single())
                + 4 * Integer.BYTES;
        double traces =
                3.0 * model.stations().size() * discretisation.recorded().size() * Double.BYTES;
        long whole = discretisation.whole().box().size();
        return perNode * (double) (model.refinement() == 1 ? whole : 2 * whole + FineGrids.nodes(model))
                + traces * (double) discretisation.lastStep(model.time().duration());
    }
}

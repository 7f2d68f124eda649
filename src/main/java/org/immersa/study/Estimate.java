package org.immersa.study;

import java.util.Optional;
import java.util.OptionalInt;
import org.immersa.compute.RealArray;
import org.immersa.compute.Vectors;
import org.immersa.fd.Discretisation;
import org.immersa.fd.Receivers;
import org.immersa.fd.Stability;
import org.immersa.immersion.Library;
import org.immersa.immersion.LibraryCache;
import org.immersa.immersion.Summary;
import org.immersa.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * The figures of a model before it runs. Times come from typical speeds of the kernels, and are good to a factor of two.
 *
 * @param courant the fastest speed in the model times step over spacing
 * @param pointsPerWavelength of the shortest wave that the sources make
 * @param library null without immersion, or with the live exterior
 */
public record Estimate(
        int columns,
        int rows,
        double step,
        double safeStep,
        int steps,
        double courant,
        double pointsPerWavelength,
        long memoryBytes,
        double fullSeconds,
        @Nullable LibraryEstimate library) {

    /** Of the library and of a local run with it. Once it is built, its size and build time are the real ones. */
    public record LibraryEstimate(
            boolean built, long diskBytes, long memoryBytes, double buildSeconds, double localSeconds) {
        /** After how many local runs the build has paid for itself; empty if a local run is no faster. */
        public OptionalInt runsToPayOff(double fullSeconds) {
            return Estimate.runsToPayOff(buildSeconds, fullSeconds, localSeconds);
        }
    }

    /** Node updates a second, for each lane of a vector on one thread, at order 4. */
    private static final double UPDATES_A_LANE = 32e6;
    /** Bytes a second that a convolution reads, and how often it reads its whole kernel in a run. */
    private static final double BANDWIDTH = 15e9;

    private static final double KERNEL_READS = 10;

    /** The same from measured times. */
    public static OptionalInt runsToPayOff(double buildSeconds, double fullSeconds, double localSeconds) {
        return localSeconds < fullSeconds
                ? OptionalInt.of((int) Math.ceil(buildSeconds / (fullSeconds - localSeconds)))
                : OptionalInt.empty();
    }

    static Estimate of(Model model, Optional<Library> library, int threads) {
        Discretisation discretisation = Discretisation.of(model);
        int steps = Study.steps(model);
        long nodes = discretisation.whole().box().size();
        double fastest = Advice.materialsInUse(model)
                .mapToDouble(discretisation::fastestSpeed)
                .max()
                .orElseThrow();
        double teamwork = Math.max(1, 0.8 * Math.min((double) nodes / 20_000, threads));
        return new Estimate(
                model.grid().columns(),
                model.grid().rows(),
                discretisation.step(),
                Stability.safeStep(model),
                steps - Receivers.EXTRA_STEPS,
                fastest * discretisation.step() / model.grid().spacing(),
                Advice.shortestWavelength(model, discretisation) / model.grid().spacing(),
                (long) memoryBytes(model, discretisation),
                seconds(model, discretisation.single(), nodes, steps) / teamwork,
                library.map(found ->
                                ofLibrary(model, found, seconds(model, found.single(), nodes, steps), steps, threads))
                        .orElse(null));
    }

    /** {@code oneRun} is the time of a full run on one thread, in the library's precision. */
    private static LibraryEstimate ofLibrary(Model model, Library library, double oneRun, int steps, int threads) {
        Library.Cost cost = library.cost();
        Optional<Summary> summary = library.summary();
        double localSteps = seconds(model, library.single(), cost.localNodes(), steps);
        double local =
                2 * localSteps + KERNEL_READS * (double) cost.memoryBytes() / BANDWIDTH / (summary.isPresent() ? 1 : 2);
        double core = summary.map(Summary::buildSeconds).orElse(1.5 * cost.runs() * (oneRun + localSteps) / threads);
        return new LibraryEstimate(
                summary.isPresent(),
                summary.isPresent() ? LibraryCache.bytes(library.folder()) : cost.diskBytes(),
                cost.memoryBytes(),
                core + library.missingSurveyRuns(model) * oneRun / threads,
                local);
    }

    /** Of a full run: the fields, the rasteriser's quarter cells, and the traces in their three forms. */
    static double memoryBytes(Model model, Discretisation discretisation) {
        double perNode = 1.2 * discretisation.equations().waveFields().size() * RealArray.bytes(discretisation.single())
                + 4 * Integer.BYTES;
        double traces =
                3.0 * model.stations().size() * discretisation.recorded().size() * Double.BYTES;
        return perNode * (double) discretisation.whole().box().size()
                + traces * (double) discretisation.lastStep(model.time().duration());
    }

    private static double seconds(Model model, boolean single, long nodes, int steps) {
        return (double) nodes
                * steps
                / (UPDATES_A_LANE * Math.max(3, Vectors.lanes(single)))
                * (model.grid().order() + 4)
                / 8;
    }
}

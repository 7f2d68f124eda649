package org.immersa.study.advice;

import java.util.Objects;
import java.util.Optional;
import org.immersa.compute.Vectors;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.scheme.Stability;
import org.immersa.immersion.cache.LibraryCache;
import org.immersa.immersion.compressed.CompressedLibrary;
import org.immersa.immersion.library.Library;
import org.immersa.immersion.library.Workload;
import org.immersa.immersion.probing.CostEstimate;
import org.immersa.immersion.refined.FineGrids;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Surfaces;
import org.immersa.study.run.Result;
import org.immersa.study.run.Run;
import org.immersa.study.run.Runner;

/** Makes {@link Estimate}s from typical speeds, and corrects them by the runs that this machine has made. */
public record Estimator(Calibration calibration, int threads) {
    // Speeds of one core of a server of 2025, in a second.
    /** Updates of an elastic node at order 4 in a few uniform materials, for each lane of a vector. */
    private static final double UPDATES_A_LANE = 44e6;

    private static final double FLOPS_A_LANE = 4e9;
    private static final double BYTES = 15e9;
    /** Nodes of a material that varies, which are each worked out on their own. */
    private static final double VARYING_NODES = 4e5;
    /** Samples of a receiver's channel at each step, in a full run and in a local one. */
    private static final double FULL_SAMPLES = 8e6;

    private static final double LOCAL_SAMPLES = 2e7;
    /** Fine cells along S_rec that a coarse step ties to the coarse grid, and that are laid out before a run. */
    private static final double RING_CELLS = 1.3e6;

    private static final double RING_CELLS_LAID_OUT = 3e3;
    /** The cost of a live run in full runs on one thread. It has the local grids too, and cannot fuse its steps. */
    private static final double LIVE_RUN = 1.3;
    /** The wall time, in seconds, that any build takes to lay itself out and to compile its loops. */
    private static final double SETTING_UP = 1;
    /** A run that is estimated at less than this many seconds is too short to correct the estimates by. */
    private static final double SHORTEST_TIMED = 0.03;

    public Estimate of(Model model, Optional<Library> library) {
        Discretisation discretisation = Discretisation.of(model);
        double fastest = Advice.materialsInUse(model)
                .mapToDouble(discretisation::fastestSpeed)
                .max()
                .orElseThrow();
        return new Estimate(
                model.grid().columns(),
                model.grid().rows(),
                discretisation.step(),
                Stability.safeStep(model),
                (int) discretisation.lastStep(model.time().duration()),
                fastest * discretisation.step() / model.grid().spacing(),
                (long) Estimate.memoryBytes(model, discretisation),
                Math.pow(model.refinement(), 3) * speedFactor(model) * fullSeconds(model),
                library.map(found -> ofLibrary(model, found)).orElse(null));
    }

    /** The cost of a library as far as a model is expected to need it: without probes, if it may do without. */
    Estimate.LibraryEstimate ofLibrary(Model model, Library library) {
        Optional<CostEstimate.WithoutProbes> unprobed = withoutProbes(model, library);
        boolean built = isBuilt(model, library);
        double guessedBytes = unprobed.isPresent()
                ? (double) unprobed.get().diskBytes()
                : calibration.factor("size", variety(model, library))
                        * (double) library.cost().diskBytes();
        return new Estimate.LibraryEstimate(
                built,
                built ? LibraryCache.bytes(library.folder()) : (long) guessedBytes,
                unprobed.isPresent()
                        ? unprobed.get().memoryBytes()
                        : library.cost().memoryBytes(),
                (built ? library.summary().orElseThrow().buildSeconds() : coreSeconds(model, library))
                        + library.missingSurveyRuns(model) * coarseSeconds(model),
                calibration.factor("local", variety(model, library)) * localSeconds(model, library));
    }

    private static Optional<CostEstimate.WithoutProbes> withoutProbes(Model model, Library library) {
        return library instanceof CompressedLibrary compressed && compressed.mayDoWithoutProbes(model)
                ? Optional.of(compressed.costWithoutProbes(model))
                : Optional.empty();
    }

    /** A library that was finished without probes is not built for a model that needs them. */
    private static boolean isBuilt(Model model, Library library) {
        return library.summary().isPresent()
                && !(library instanceof CompressedLibrary compressed
                        && !compressed.hasProbes()
                        && !compressed.mayDoWithoutProbes(model));
    }

    /** The wall time to build a library for a model, apart from the runs of its survey. */
    double coreSeconds(Model model, Library library) {
        return SETTING_UP
                + (withoutProbes(model, library).isPresent()
                        ? CostEstimate.WithoutProbes.TRIAL_RUNS * coarseSeconds(model)
                        : probeSeconds(model, library));
    }

    /** The wall time to build a whole library. */
    double probeSeconds(Model model, Library library) {
        return calibration.factor("build", variety(model, library)) * buildSeconds(model, library);
    }

    /** The wall time of a full run on the model's own grid, whatever its refinement. */
    public double coarseSeconds(Model model) {
        return speedFactor(model) * fullSeconds(model);
    }

    /** The time of a run with the live exterior, which steps the whole grid on one thread. With fine grids it has a twin. */
    public double liveSeconds(Model model) {
        double nodes = (double) Discretisation.of(model).whole().box().size();
        double wholeRun = speedUp(nodes) * coarseSeconds(model);
        return model.refinement() == 1
                ? LIVE_RUN * wholeRun
                : 2 * wholeRun
                        + speedFactor(model)
                                * fineSeconds(model, Discretisation.of(model).single());
    }

    private double speedUp(double nodes) {
        return Math.max(1, 0.85 * Math.min(nodes / 20_000, threads));
    }

    /** Takes note of how long the runs of a result took. */
    public void learn(Result result, Optional<Library> library) {
        Model model = result.model();
        Run full = result.full();
        if (full != null && model.refinement() == 1 && fullSeconds(model) > SHORTEST_TIMED) {
            calibration.learn("full", variety(model), fullSeconds(model), full.seconds());
        }
        Run local = result.local();
        library.filter(used -> local != null && localSeconds(model, used) > SHORTEST_TIMED)
                .ifPresent(used -> calibration.learn(
                        "local",
                        variety(model, used),
                        localSeconds(model, used),
                        Objects.requireNonNull(local).seconds()));
    }

    /** Runs a library's build, and corrects later estimates by its time and size. */
    public void building(Model model, Library library, Runnable build) {
        double seconds = buildSeconds(model, library);
        double bytes = (double) library.cost().diskBytes();
        build.run();
        if (seconds > 100 * SHORTEST_TIMED
                && library.summary().filter(made -> made.channels() > 0).isPresent()) {
            String variety = variety(model, library);
            calibration.learn(
                    "build", variety, seconds, library.summary().orElseThrow().buildSeconds());
            calibration.learn("size", variety, bytes, (double) LibraryCache.bytes(library.folder()));
        }
    }

    /** How much slower than typical this machine steps a model. */
    private double speedFactor(Model model) {
        return calibration.factor("full", variety(model));
    }

    private String variety(Model model) {
        Discretisation discretisation = Discretisation.of(model);
        return String.join(
                "-",
                discretisation.physicsName(),
                "order" + model.grid().order(),
                discretisation.single() ? "single" : "double",
                varies(model) ? "varying" : "uniform",
                // Grids of another size fit another cache.
                "nodes1e"
                        + Math.round(
                                Math.log10((double) discretisation.whole().box().size())),
                "threads" + threads);
    }

    private String variety(Model model, Library library) {
        return (library instanceof CompressedLibrary ? "compressed-" : "exact-") + variety(model);
    }

    private double fullSeconds(Model model) {
        Discretisation discretisation = Discretisation.of(model);
        double nodes = (double) discretisation.whole().box().size();
        return seconds(model, discretisation.single(), new Workload(nodes * Runner.steps(model), 0, 0)) / speedUp(nodes)
                + (varies(model) ? nodes / VARYING_NODES : 0)
                + samples(model) / FULL_SAMPLES;
    }

    /** A build is mostly stepping, so it follows the full runs before any build has been timed. */
    private double buildSeconds(Model model, Library library) {
        return speedFactor(model) * seconds(model, library.single(), library.buildWork()) / threads;
    }

    /** It too follows the full runs, or else a slow machine would seem to favour every library. */
    private double localSeconds(Model model, Library library) {
        return speedFactor(model) * typicalLocalSeconds(model, library);
    }

    private double typicalLocalSeconds(Model model, Library library) {
        Workload work = withoutProbes(model, library)
                .map(CostEstimate.WithoutProbes::run)
                .orElseGet(library::runWork);
        double coarse = seconds(model, library.single(), work) + samples(model) / LOCAL_SAMPLES;
        // With fine grids the coarse run has a twin.
        return model.refinement() == 1 ? coarse : 2 * coarse + fineSeconds(model, library.single());
    }

    /** The fine grids, and the passing of waves through their ring, which in a small box costs the most. */
    private static double fineSeconds(Model model, boolean single) {
        int ratio = model.refinement();
        int steps = Runner.steps(model);
        double ringCells = Surfaces.of(model).stream()
                .map(pair -> Surfaces.bounds(pair.recording(), model.grid()))
                .mapToDouble(box -> 2
                                * (box.right() - box.left() + box.bottom() - box.top())
                                / model.grid().spacing()
                        + 16)
                .sum();
        double fields = Discretisation.of(model).equations().waveFields().size() / 5.0;
        return seconds(model, single, new Workload((double) FineGrids.nodes(model) * ratio * steps, 0, 0))
                + fields * ringCells * (ratio + 1) * (steps / RING_CELLS + 1 / RING_CELLS_LAID_OUT);
    }

    private static double samples(Model model) {
        return (double) model.stations().size()
                * Discretisation.of(model).equations().waveFields().size()
                * Runner.steps(model);
    }

    private static boolean varies(Model model) {
        return model.materialsInUse().stream().anyMatch(Material::varies);
    }

    private static double seconds(Model model, boolean single, Workload work) {
        int lanes = Math.max(3, Vectors.lanes(single));
        double fields = Discretisation.of(model).equations().waveFields().size();
        // Coefficients that differ at every node double what a step reads.
        double effort = (model.grid().order() + 4) / 8.0 * fields / 5 * (varies(model) ? 1.3 : 1);
        return work.updates() * effort / (UPDATES_A_LANE * lanes)
                + work.flops() / (FLOPS_A_LANE * lanes)
                + work.bytes() / BYTES;
    }
}

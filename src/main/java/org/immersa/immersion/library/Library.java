package org.immersa.immersion.library;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.IntPredicate;
import org.immersa.compute.CancellableLock;
import org.immersa.compute.LastAnswer;
import org.immersa.compute.Monitor;
import org.immersa.fd.AdjointDrive;
import org.immersa.immersion.LocalSimulation;
import org.immersa.immersion.refined.FineGrids;
import org.immersa.immersion.store.PartStore;
import org.immersa.immersion.surface.Layout;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;
import org.immersa.model.Units;
import org.jspecify.annotations.Nullable;

/**
 * The Green's functions of one background model and its surfaces, on disk and, once used, in memory.
 *
 * <p>Its <em>core</em> serves every interior. Sources and receivers outside the surfaces may add parts of their own,
 * each kept under its own name, so moving one leaves the rest alone. Whatever is missing or damaged is made when it is
 * needed. A caller uses {@link #load} once for a model, and then {@link #start} for each run.
 */
public abstract class Library {
    /**
     * The cost of the core. For a compressed library that is not yet built, it is a guess.
     *
     * @param runs full runs of the background model that the build takes
     */
    public record Cost(long diskBytes, long memoryBytes, int runs, long localNodes) {}

    /** The file in its folder that holds the title of the model for which it was built. */
    public static final String TITLE_FILE = "title.txt";
    /** How often a partitioned convolution reads its whole kernel in a run. */
    private static final double KERNEL_READS = 10;

    protected final PartStore store;

    protected final Model background;
    /** The longest run that it serves. */
    protected final int steps;
    /** Held by the one job that makes or changes the core. */
    protected final CancellableLock building = new CancellableLock("Waiting for the library");

    private final LastAnswer<Model, String> lastKey = new LastAnswer<>();
    private volatile @Nullable LibrarySummary summary;

    protected Library(PartStore store, Model background, int steps) {
        this.store = store;
        this.background = background;
        this.steps = steps;
    }

    public Path folder() {
        return store.folder();
    }

    /** Empty until the core is complete. */
    public Optional<LibrarySummary> summary() {
        if (summary == null) {
            summary = LibrarySummary.read(store).orElse(null);
        }
        return Optional.ofNullable(summary);
    }

    public abstract Cost cost();

    /** The computing that the build of its core takes. */
    public Workload buildWork() {
        return new Workload(
                (double) cost().runs()
                        * (double) layout().discretisation().whole().box().size()
                        * steps,
                0,
                30.0 * (double) cost().diskBytes());
    }

    /** The computing that one immersed run takes. */
    public Workload runWork() {
        return new Workload(
                2.0 * (double) cost().localNodes() * steps, 0, KERNEL_READS * (double) cost().memoryBytes());
    }

    /** Whether it is built and run in single precision. */
    public boolean single() {
        return layout().discretisation().single();
    }

    /** The number of full runs, beyond those of the core, that a model's outside sources and receivers still need. */
    public abstract int missingSurveyRuns(Model model);

    /** The same for several shots together. */
    public int missingSurveyRuns(List<Model> shots) {
        return shots.stream().mapToInt(this::missingSurveyRuns).sum();
    }

    /** Whether a run of a model could start now, with no full run to make first. */
    public boolean isReady(Model model) {
        return summary().isPresent() && missingSurveyRuns(model) == 0;
    }

    /** Makes all that a model needs and the disk lacks. Throws {@link BadInputException} first if it would not fit. */
    public void build(Model model, int threads, Monitor monitor) {
        requireServed(model, 0);
        make(FineGrids.coarse(model), threads, monitor);
    }

    /**
     * Makes one share of the core's independent runs, so that several machines can split them. {@link #build} then
     * finishes the library, with the same result as on one machine.
     */
    public void buildShare(int share, int shares, int threads, Monitor monitor) {
        refuseIfTooLarge();
        makeRuns(run -> run % shares == share, threads, monitor);
    }

    /** Builds what a model needs and brings the core into memory. */
    public void load(Model model, int threads, Monitor monitor) {
        build(model, threads, monitor);
        loadCore(threads, monitor);
    }

    /**
     * Starts a run of a model that has been {@link #load}ed. Throws {@link BadInputException} if the model has another
     * exterior, or a longer record or wider band than this library holds.
     */
    public LocalSimulation start(Model model, int runSteps, int threads, Monitor monitor) {
        requireServed(model, runSteps);
        return begin(model, runSteps, threads, monitor);
    }

    /**
     * Makes the library more accurate after a run of a model has estimated its own error above the tolerance. Returns
     * whether that run is worth repeating.
     */
    public boolean improveFor(Model model, LocalSimulation missed, int threads, Monitor monitor) {
        return false;
    }

    /** The error that was measured against full runs, for a survey of this model's kind. Empty until it is built. */
    public Optional<Double> measuredError(Model model) {
        return summary().map(LibrarySummary::error);
    }

    /** Starts the adjoint run of a model that has been loaded. Empty if this kind of library cannot play its receivers backward. */
    public Optional<LocalSimulation> startAdjoint(Model model, AdjointDrive drive, int runSteps, Monitor monitor) {
        return Optional.empty();
    }

    /** Why the core would not fit in memory or on the disk, and what would shrink it. */
    public Optional<String> whyTooLarge() {
        Cost cost = cost();
        long memory = (long) (0.85 * (double) Runtime.getRuntime().maxMemory());
        if (cost.memoryBytes > memory) {
            return Optional.of(tooLarge(cost.memoryBytes, "memory", memory)
                    + " Or start Java with more memory, as in -Xmx" + (cost.memoryBytes / 800_000_000 + 1) + "g.");
        }
        if (summary().isPresent()) {
            return Optional.empty();
        }
        Path existing = folder().toAbsolutePath();
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        long disk = existing.toFile().getUsableSpace() + store.bytes();
        long needed = cost.diskBytes + scratchBytes();
        return needed > disk
                ? Optional.of(tooLarge(needed, "disk", disk) + " Or free some disk space.")
                : Optional.empty();
    }

    private String tooLarge(long needed, String what, long available) {
        return "the library needs " + Units.si((double) needed, "B") + " of " + what + ", and "
                + Units.si((double) available, "B") + " is available. To shrink it, " + waysToShrink() + ".";
    }

    protected void refuseIfTooLarge() {
        whyTooLarge().ifPresent(reason -> {
            throw new BadInputException("immersion: " + reason);
        });
    }

    /**
     * Throws {@link BadInputException} unless the model has this exterior, and its record and band fit. With 0 steps,
     * only the exterior is checked.
     */
    protected void requireServed(Model model, int runSteps) {
        String fault;
        if (model.immersion() == null
                || !String.valueOf(folder().getFileName()).startsWith(lastKey.to(model, () -> LibraryKey.of(model)))) {
            fault = "it was built for another grid, step, surface or medium outside S_rec";
        } else if (runSteps > steps) {
            fault = "it holds " + steps + " steps, but the run has " + runSteps;
        } else if (runSteps > 0 && !holdsBandOf(model, runSteps)) {
            fault = "it holds a narrower band than the model's wavelets";
        } else {
            return;
        }
        throw new BadInputException("library " + folder() + " does not serve this model: " + fault
                + ". Open the model's own library, with Study.library or LibraryCache.open.");
    }

    /** Readies the folder for a build, and returns a clock in seconds that counts what earlier builds spent too. */
    protected DoubleSupplier beginBuild(Model model, int threads) {
        store.removeLeftovers();
        store.put(TITLE_FILE, model.title().getBytes(StandardCharsets.UTF_8));
        double earlier = summary().map(LibrarySummary::buildSeconds).orElseGet(() -> store.effortSeconds() / threads);
        long start = System.nanoTime();
        return () -> earlier + (double) (System.nanoTime() - start) / 1e9;
    }

    /**
     * Marks the core as complete, or as replaced by a better one. The numbers in {@code more} are stored with the
     * summary.
     */
    protected void finishBuild(LibrarySummary finished, double... more) {
        finished.write(store, more);
        summary = finished;
    }

    /** The disk space that a build needs only while it runs. */
    protected long scratchBytes() {
        return 0;
    }

    /** Whether its frequency band covers the model's wavelets. */
    protected boolean holdsBandOf(Model model, int runSteps) {
        return true;
    }

    /**
     * Whether using it for a model is cheaper than building another. It is asked only if the key, record and band
     * already fit.
     */
    public boolean suits(Model model) {
        return true;
    }

    public abstract Layout layout();

    /** Advice for a library that is too large, to follow "To shrink it,". */
    protected abstract String waysToShrink();

    /** Makes those runs of the core that are missing and whose numbers are chosen. */
    protected abstract void makeRuns(IntPredicate chosen, int threads, Monitor monitor);

    /** As {@link #build}, for a model that is known to be served. */
    public abstract void make(Model model, int threads, Monitor monitor);

    /** Reads the core into memory, where it stays, and returns it. */
    public abstract Object loadCore(int threads, Monitor monitor);

    /** As {@link #start}, for a model that is known to be served. */
    protected abstract LocalSimulation begin(Model model, int runSteps, int threads, Monitor monitor);
}

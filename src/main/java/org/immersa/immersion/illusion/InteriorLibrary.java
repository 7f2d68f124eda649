package org.immersa.immersion.illusion;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.immersa.compute.Lazy;
import org.immersa.compute.Memo;
import org.immersa.compute.Monitor;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.immersion.LocalSimulation;
import org.immersa.immersion.library.ImpulseResponses;
import org.immersa.immersion.library.Library;
import org.immersa.immersion.library.LibrarySummary;
import org.immersa.immersion.library.Workload;
import org.immersa.immersion.store.PartStore;
import org.immersa.immersion.surface.Layout;
import org.immersa.immersion.surface.NodeCodes;
import org.immersa.immersion.surface.Responses;
import org.immersa.model.BadInputException;
import org.immersa.model.Fingerprint;
import org.immersa.model.Model;
import org.immersa.model.World;
import org.immersa.signal.PartitionedKernel;

/** The Green's functions of a virtual interior, from every sensor's channel to every source's. They do not depend on the real bodies, the survey, the delay or the gains. */
public final class InteriorLibrary extends Library {
    private final Apparatus apparatus;
    private final ImpulseResponses greens;
    private final PartitionedKernel.Size size;
    private final Memo<PartitionedKernel.Size, ImpulseResponses.Kernel> kernel = new Memo<>(1);

    /** Nothing is built or loaded yet. */
    public InteriorLibrary(Path cache, Apparatus apparatus, int steps) {
        super(new PartStore(cache.resolve(name(apparatus, steps))), apparatus.imitated, steps);
        this.apparatus = apparatus;
        greens = new ImpulseResponses(store, apparatus.sensors.write(), apparatus.sources.read(), steps, single());
        size = greens.size();
    }

    /** Its folder's. It has the form of an exact library's, so that the cache lists and trims both alike. */
    public static String name(Apparatus apparatus, int steps) {
        Model model = apparatus.imitated;
        return "exact-"
                + Fingerprint.of(
                        "virtual interior",
                        PartStore.FORMAT,
                        Discretisation.VERSION,
                        model.physics(),
                        apparatus
                                .layout
                                .discretisation()
                                .equations()
                                .waveFields()
                                .size(),
                        model.grid(),
                        apparatus.layout.discretisation().step(),
                        model.edges(),
                        model.settled(model.background()),
                        model.visibleShapes().stream()
                                .map(shape -> List.of(
                                        model.closedIfTight(shape).geometry(),
                                        Objects.<Object>requireNonNullElseGet(
                                                shape.change(), () -> model.settled(shape.material()))))
                                .toList(),
                        apparatus.layout.patches().toString(),
                        NodeCodes.of(apparatus.sensors.write()),
                        NodeCodes.of(apparatus.sources.read()))
                + "_" + steps;
    }

    /** The interior for one run. The library must have been built. */
    public VirtualInterior interior(int threads, Monitor monitor) {
        return new StoredInterior(loadCore(threads, monitor), size.outputs(), steps, threads, monitor);
    }

    @Override
    public Cost cost() {
        return greens.cost(apparatus.layout.nodes());
    }

    @Override
    public Workload buildWork() {
        return new Workload(
                (double) size.inputs() * (double) apparatus.layout.nodes() * steps,
                0,
                super.buildWork().bytes());
    }

    @Override
    public Workload runWork() {
        return new Workload(
                (double) layout().discretisation().whole().box().size() * steps,
                0,
                super.runWork().bytes());
    }

    @Override
    public int missingSurveyRuns(Model model) {
        return 0;
    }

    @Override
    public Layout layout() {
        return apparatus.layout;
    }

    @Override
    protected String waysToShrink() {
        return "use a live interior, fewer sensors and sources, smaller surfaces, a lower order or a shorter duration";
    }

    @Override
    protected void requireServed(Model model, int runSteps) {
        if (!World.isIllusion(model)
                || runSteps > steps
                || !folder().endsWith(name(new Apparatus(model, () -> {}), steps))) {
            throw new BadInputException(
                    "library " + folder()
                            + " does not serve this model: it holds another virtual interior. Open the model's own library, with Study.library.");
        }
    }

    @Override
    protected void makeRuns(IntPredicate chosen, int threads, Monitor monitor) {
        greens.make(chosen, responses(monitor), threads, monitor);
    }

    @Override
    public void make(Model model, int threads, Monitor monitor) {
        building.run(monitor, () -> {
            if (summary().isEmpty()) {
                refuseIfTooLarge();
                DoubleSupplier clock = beginBuild(model, threads);
                makeRuns(column -> true, threads, monitor);
                finishBuild(new LibrarySummary(size.inputs(), 0, 0, clock.getAsDouble()));
            }
        });
    }

    @Override
    public ImpulseResponses.Kernel loadCore(int threads, Monitor monitor) {
        return kernel.get(size, monitor, () -> {
            refuseIfTooLarge();
            return greens.load(responses(monitor), threads, monitor);
        });
    }

    @Override
    protected LocalSimulation begin(Model model, int runSteps, int threads, Monitor monitor) {
        throw new BadInputException("library " + folder()
                + " holds a virtual interior, which drives no local grid. Run the model with Study.run.");
    }

    private Supplier<Responses> responses(Monitor monitor) {
        return Lazy.of(() -> new Responses(layout().discretisation(), background, layout().patches(), monitor));
    }
}

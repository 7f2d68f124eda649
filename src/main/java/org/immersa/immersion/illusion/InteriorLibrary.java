package org.immersa.immersion.illusion;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.immersa.compute.Lazy;
import org.immersa.compute.Memo;
import org.immersa.compute.Monitor;
import org.immersa.compute.PackedMatrix;
import org.immersa.compute.RealArray;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.immersion.LocalSimulation;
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
import org.immersa.signal.Series;

/** The Green's functions of a virtual interior, from every sensor's channel to every source's. They do not depend on the real bodies, the survey, the delay or the gains. */
public final class InteriorLibrary extends Library {
    private final Apparatus apparatus;
    private final PartitionedKernel.Size size;
    private final Memo<PartitionedKernel.Size, StoredInterior.Kernel> kernel = new Memo<>(1);

    /** Nothing is built or loaded yet. */
    public InteriorLibrary(Path cache, Apparatus apparatus, int steps) {
        super(new PartStore(cache.resolve(name(apparatus, steps))), apparatus.imitated, steps);
        this.apparatus = apparatus;
        size = new PartitionedKernel.Size(apparatus.sensors.size(), apparatus.sources.size(), 0, steps - 1, single());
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
                        model.grid(),
                        apparatus.layout.discretisation().step(),
                        model.edges(),
                        model.settled(model.background()),
                        model.visibleShapes().stream()
                                .map(shape -> List.of(
                                        shape.geometry(),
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
        return new Cost(
                (long) size.inputs() * size.outputs() * steps * RealArray.bytes(size.single()),
                size.bytes(),
                size.inputs(),
                apparatus.layout.nodes());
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
    public String waysToShrink() {
        return "use a live interior, fewer sensors and sources, smaller surfaces, a lower order or a shorter duration";
    }

    @Override
    public void requireServed(Model model, int runSteps) {
        if (!World.isIllusion(model)
                || runSteps > steps
                || !folder().endsWith(name(new Apparatus(model, () -> {}), steps))) {
            throw new BadInputException(
                    "library " + folder()
                            + " does not serve this model: it holds another virtual interior. Open the model's own library, with Study.library.");
        }
    }

    @Override
    public void makeRuns(IntPredicate chosen, int threads, Monitor monitor) {
        Supplier<Responses> responses = responses(monitor);
        int[] missing = IntStream.range(0, size.inputs())
                .filter(chosen)
                .filter(channel -> !store.has(columnName(channel)))
                .toArray();
        monitor.forEach(
                "Building library",
                missing.length,
                threads,
                k -> store.make(columnName(missing[k]), size.single(), () -> column(missing[k], responses.get())));
    }

    @Override
    public void make(Model model, int threads, Monitor monitor) {
        building.run(monitor, () -> {
            if (summary().isEmpty()) {
                DoubleSupplier clock = beginBuild(model, threads);
                makeRuns(column -> true, threads, monitor);
                finishBuild(new LibrarySummary(size.inputs(), 0, 0, clock.getAsDouble()));
            }
        });
    }

    @Override
    public StoredInterior.Kernel loadCore(int threads, Monitor monitor) {
        return kernel.get(size, monitor, () -> {
            refuseIfTooLarge();
            Supplier<Responses> responses = responses(monitor);
            PackedMatrix immediate = new PackedMatrix(size.single(), size.inputs(), size.outputs());
            PartitionedKernel later = new PartitionedKernel(
                    size,
                    channel -> {
                        double[][] column =
                                store.get(columnName(channel), size.single(), () -> column(channel, responses.get()));
                        immediate.setRow(
                                channel,
                                Arrays.stream(column)
                                        .mapToDouble(response -> response[0])
                                        .toArray());
                        return Arrays.stream(column)
                                .map(response -> Arrays.copyOfRange(response, 1, steps))
                                .toArray(double[][]::new);
                    },
                    threads,
                    monitor);
            return new StoredInterior.Kernel(immediate, later);
        });
    }

    @Override
    public LocalSimulation begin(Model model, int runSteps, int threads, Monitor monitor) {
        throw new BadInputException("library " + folder()
                + " holds a virtual interior, which drives no local grid. Run the model with Study.run.");
    }

    private Supplier<Responses> responses(Monitor monitor) {
        return Lazy.of(() -> new Responses(layout().discretisation(), background, layout().patches(), monitor));
    }

    private static String columnName(int channel) {
        return "green-" + channel;
    }

    /** By output and lag. */
    private double[][] column(int channel, Responses responses) {
        return Series.transposed(
                responses.run(
                        apparatus.sensors.write().channels().get(channel),
                        step -> step == 0 ? 1 : 0,
                        apparatus.sources.read(),
                        1,
                        steps),
                size.outputs());
    }
}

package org.immersa.immersion.compressed;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.immersa.compute.CancellableLock;
import org.immersa.compute.Memo;
import org.immersa.compute.Monitor;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.immersion.probing.LibraryPlan;
import org.immersa.immersion.probing.LoadedKernels;
import org.immersa.immersion.ring.ChannelSum;
import org.immersa.immersion.ring.Ring;
import org.immersa.immersion.store.PartStore;
import org.immersa.immersion.store.Table;
import org.immersa.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * The full runs that a compressed library holds for its surveys, on disk and in memory: a {@link ReferenceRun} for each set
 * of outside sources, and a {@link ReciprocalRun} for each receiver that no probe serves. None depends on the fit to the probes.
 * Whichever is missing or damaged is made when it is needed, once, however many threads ask.
 */
final class SurveyRuns {
    /** Up to this many receivers, their joint responses take less memory than an incident wave. */
    private static final int FEW_RECEIVERS = 8;

    private final LibraryPlan plan;
    private final PartStore store;
    private final Map<String, CancellableLock> locks = new ConcurrentHashMap<>();
    private final Memo<SurveyParts, IncidentWave> incidents;
    private final Memo<List<Long>, ReciprocalReceivers> smallSets;
    private final Memo<List<Long>, ReciprocalReceivers> largeSets = new Memo<>(2);
    private final Memo<Ring, Medium> wholeBackground = new Memo<>(1);

    SurveyRuns(LibraryPlan plan, PartStore store) {
        this.plan = plan;
        this.store = store;
        // A series runs each shot again for every variant, so as many shots are kept as fit in a quarter of the memory.
        long bytesAShot = 2L * Double.BYTES * plan.lags * plan.ring.size();
        int shots = (int) Math.max(2, Math.min(256, Runtime.getRuntime().maxMemory() / 4 / bytesAShot));
        incidents = new Memo<>(shots);
        smallSets = new Memo<>(shots);
    }

    /** The names of the full runs that a survey still needs. */
    Set<String> missing(SurveyParts parts) {
        return Stream.concat(
                        parts.referenceName().filter(name -> parts.sender().isEmpty()).stream(),
                        parts.reciprocal.stream().map(ReciprocalRun::name))
                .filter(name -> !store.has(name))
                .collect(Collectors.toSet());
    }

    /** Makes all that a model's survey lacks. */
    void make(Model model, SurveyParts parts, int threads, Monitor monitor) {
        makeReciprocal(parts, threads, monitor);
        makeReference(model, parts, threads, monitor);
    }

    void makeReciprocal(SurveyParts parts, int threads, Monitor monitor) {
        List<ChannelSum> missing = parts.reciprocal.stream()
                .filter(sum -> !store.has(ReciprocalRun.name(sum)))
                .toList();
        int each = Math.max(1, threads / Math.max(1, missing.size()));
        monitor.forEach(
                "Linking outside receivers",
                missing.size(),
                threads,
                k -> reciprocalRun(parts, missing.get(k), each, monitor.quiet()));
    }

    private ReciprocalRun reciprocalRun(SurveyParts parts, ChannelSum receiver, int threads, Monitor monitor) {
        return new ReciprocalRun(plan, part(ReciprocalRun.name(receiver), monitor, () -> {
            Discretisation discretisation = plan.ring.layout.discretisation();
            Medium whole = wholeBackground.get(
                    plan.ring,
                    monitor,
                    () -> new Medium(
                            discretisation, plan.ring.background, discretisation.whole(), monitor::checkpoint));
            return ReciprocalRun.run(plan, whole, receiver, parts.heardFrom(receiver), threads, monitor);
        }));
    }

    /** Makes a model's reference run if it is missing. */
    void makeReference(Model model, SurveyParts parts, int threads, Monitor monitor) {
        if (parts.referenceName().filter(name -> !store.has(name)).isPresent()) {
            reference(model, parts, threads, monitor);
        }
    }

    /** The tables of a model's reference run. They are empty if no source is outside. */
    List<Table> reference(Model model, SurveyParts parts, int threads, Monitor monitor) {
        Supplier<List<Table>> run = () -> parts.sender()
                .flatMap(sender -> ReferenceRun.of(
                        plan, parts, reciprocalRun(parts, sender.sum(), threads, monitor), sender.wavelet(), monitor))
                .orElseGet(() -> ReferenceRun.run(
                        plan, parts.isReferenceEmpty() ? plan.ring.background : model, parts, threads, monitor));
        return parts.referenceName().map(name -> part(name, monitor, run)).orElse(List.of());
    }

    IncidentWave incident(Model model, SurveyParts parts, int threads, Monitor monitor) {
        return incidents.get(
                parts, monitor, () -> ReferenceRun.decode(plan.ring, reference(model, parts, threads, monitor), parts));
    }

    /** A survey's outside receivers. {@code kernels} is null without probes. */
    List<OutsideReceivers> receivers(SurveyParts parts, @Nullable LoadedKernels kernels, int threads, Monitor monitor) {
        List<OutsideReceivers> outside = new ArrayList<>();
        List<ChannelSum> reciprocal = parts.reciprocal;
        if (kernels != null && reciprocal.size() < parts.sums.size()) {
            outside.add(new ProbedReceivers(plan, kernels, parts.numbers));
        }
        if (!reciprocal.isEmpty()) {
            List<Long> key = reciprocal.stream()
                    .flatMap(sum -> Stream.of(sum.hash, (long) sum.channel))
                    .toList();
            IntFunction<double[][]> onRing = k ->
                    reciprocalRun(parts, reciprocal.get(k), 1, monitor.quiet()).onRing();
            Supplier<List<Table>> compress =
                    () -> ReciprocalReceivers.compress(plan, reciprocal.size(), onRing, threads, monitor);
            outside.add((reciprocal.size() <= FEW_RECEIVERS ? smallSets : largeSets)
                    .get(
                            key,
                            monitor,
                            () -> new ReciprocalReceivers(
                                    plan, reciprocal, part(ReciprocalReceivers.name(reciprocal), monitor, compress))));
        }
        return outside;
    }

    private List<Table> part(String name, Monitor monitor, Supplier<List<Table>> maker) {
        return locks.computeIfAbsent(name, unused -> new CancellableLock())
                .get(monitor, () -> store.tables(name, maker));
    }
}

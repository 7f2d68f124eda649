package org.immersa.immersion.ring;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.immersa.compute.Lazy;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Patch;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.immersion.surface.Coupling;
import org.immersa.immersion.surface.Layout;
import org.immersa.immersion.surface.Responses;
import org.immersa.immersion.surface.SparseMap;
import org.immersa.immersion.surface.Window;
import org.immersa.model.Grid;
import org.immersa.model.Model;
import org.immersa.model.Surfaces;
import org.immersa.signal.Interpolator;
import org.immersa.signal.PartitionedKernel;

/**
 * The one surface of a compressed exterior, and the local grids round it.
 *
 * <pre>
 *   +----------------------+    absorbing layers take the outgoing wave
 *   |  +----------------+  |    the ring: -J u is recorded, and J (incident wave + echo) is emitted
 *   |  |  +----------+  |  |
 *   |  |  |  S_rec   |  |  |    the user's edits
 * </pre>
 *
 * Ring values are handled in a scaled form, in which velocities and stresses weigh by their energy and the Green's matrix is symmetric. One basis then
 * serves for both what is recorded and what is emitted.
 */
public final class Ring {
    /** From this tolerance up, errors of some 3e-5 are accepted for speed. */
    private static final double LOOSE = 5e-4;

    /** The cells between the ring and the contour on which the waves that leave it are compared. */
    public static final int CONTOUR_CELLS = 12;

    public final Model background;
    public final double tolerance;
    /** The grids that give the direct wave, G_local. */
    public final Supplier<LocalGrids.Direct> direct;
    /** The speed of the fastest wave. */
    public final double cellsAStep;

    public final Layout layout;
    public final Interpolator interpolator;
    public final List<Node> nodes;
    /** One channel for each ring node, in the order that a solver takes fastest. */
    public final Footprints emitted;
    /** Reads scaled fields. */
    public final Footprints scaledReads;
    /** Feeds scaled sources. */
    public final Footprints scaledDrives;
    /** From a scaled incoming field to the rates that recreate it inside, as {@link #emitted} orders them: J. */
    public final SparseMap emit;
    /** From the local grids to the scaled source that radiates their field outward: -J. */
    public final Footprints outgoing;
    /** The scaled source that radiates outward from a scaled incoming field, of which the local grids hold the part inside: -J W. */
    public final SparseMap outgoingOfIncoming;

    /** The background on each local grid. */
    private final Map<Patch, Medium> media = new HashMap<>();

    public Ring(Model background, Interpolator interpolator) {
        this.background = background;
        this.interpolator = interpolator;
        tolerance = tolerance(background);
        // Round-off in single precision stays far below any but the tightest tolerance, and the run is twice as fast.
        Discretisation discretisation = Discretisation.of(background)
                .withPrecision(tolerance >= 1e-4 ? Grid.Precision.SINGLE : Grid.Precision.DOUBLE);

        cellsAStep = discretisation.cellsAStep();
        int margin = Math.max(discretisation.reach() + 2, wideMarginCells());
        Window window = Window.wide(discretisation, Surfaces.of(background), () -> {});
        LocalGrids grids = new LocalGrids(discretisation, background, window.supports());
        layout = new Layout(discretisation, grids.patches(margin, isLoose()), window, window, window);
        direct = Lazy.of(() -> grids.widened(layout.patches(), margin, isLoose()));
        layout.patches().forEach(patch -> media.put(patch, new Medium(discretisation, background, patch, () -> {})));
        Coupling coupling = Coupling.injection(discretisation, window, () -> {});
        Map<Node, Double> scales = energyScales(coupling.write().nodes());
        nodes = List.copyOf(scales.keySet());
        ToDoubleFunction<Node> scale = node -> scales.getOrDefault(node, 1.0);
        Footprints plain = Footprints.of(nodes);
        scaledReads = plain.times(scale);
        scaledDrives = plain.times(node -> scale.applyAsDouble(node) / discretisation.symmetriser(node));
        Map<Node, Map<Node, Double>> rows = new TreeMap<>(Comparator.comparingInt(Node::copy)
                .thenComparingInt(Node::j)
                .thenComparingInt(node -> node.field().index())
                .thenComparingInt(Node::i));
        List<Map<Node, Double>> scaledRows = new ArrayList<>();
        List<Node> all = coupling.write().nodes();
        for (int k = 0; k < all.size(); k++) {
            if (scales.containsKey(all.get(k))) {
                double factor = -discretisation.symmetriser(all.get(k)) / scale.applyAsDouble(all.get(k));
                Map<Node, Double> row =
                        new LinkedHashMap<>(coupling.read().channels().get(k));
                rows.put(all.get(k), coupling.read().channels().get(k));
                row.replaceAll((node, weight) -> factor * weight);
                scaledRows.add(row);
            }
        }
        outgoing = new Footprints(scaledRows);
        emitted = Footprints.of(List.copyOf(rows.keySet()));
        emit = new SparseMap(
                new Footprints(List.copyOf(rows.values())).times(node -> 1 / scale.applyAsDouble(node)), nodes);
        outgoingOfIncoming = new SparseMap(outgoing.times(node -> window.at(node) / scale.applyAsDouble(node)), nodes);
    }

    public static double tolerance(Model model) {
        return Objects.requireNonNull(model.immersion()).tolerance();
    }

    /** Whether the tolerance leaves room for 16-bit tables and the like. */
    public boolean isLoose() {
        return tolerance >= LOOSE;
    }

    /** A scaled source on the ring, as one channel. */
    public Footprints drive(double[] pattern) {
        Map<Node, Double> drive = new LinkedHashMap<>();
        for (int k = 0; k < pattern.length; k++) {
            double strength = pattern[k];
            scaledDrives.channels().get(k).forEach((node, weight) -> drive.put(node, strength * weight));
        }
        return new Footprints(List.of(drive));
    }

    /** A model with this ring's exterior, on one of the local grids. */
    public Medium medium(Model model, Patch patch, Runnable checkpoint) {
        return Objects.requireNonNull(media.get(patch)).edited(model, enclosedBy(patch), checkpoint);
    }

    /** The box round all of the ring that one local grid holds. */
    public Box enclosedBy(Patch local) {
        return layout.emitting().supports().stream()
                .filter(local.undamped()::overlaps)
                .reduce(Box::union)
                .orElseThrow();
    }

    /** Whether a station's channels reach inside the contour, where they hear near fields that no probe stands for. */
    public boolean isNear(List<Map<Node, Double>> channels) {
        return layout.patches().stream()
                .map(patch -> enclosedBy(patch).grown(CONTOUR_CELLS))
                .anyMatch(box -> channels.stream()
                        .flatMap(channel -> channel.keySet().stream())
                        .anyMatch(node -> box.contains(node.i(), node.j())));
    }

    /** The steps before which not even the faint forerunner of a wave from the ring reaches any of some nodes. */
    public int soonestStep(Collection<Node> targets) {
        Box to = Box.around(targets);
        double cells = layout.emitting().supports().stream()
                .mapToDouble(from -> Math.hypot(
                        Math.max(0, Math.max(from.left() - to.right(), to.left() - from.right())),
                        Math.max(0, Math.max(from.top() - to.bottom(), to.top() - from.bottom()))))
                .min()
                .orElseThrow();
        return Responses.soonestStep(cells, cellsAStep);
    }

    public int size() {
        return nodes.size();
    }

    public boolean single() {
        return layout.discretisation().single();
    }

    public PartitionedKernel.Form form() {
        return isLoose() ? PartitionedKernel.Form.COMPACT : PartitionedKernel.Form.SYMMETRIC;
    }

    /** The interpolator's impulse response at each step, delayed by its reach so that it is causal. */
    public double impulseResponse(int step) {
        return interpolator.response(step - interpolator.reach() * interpolator.factor());
    }

    /** Interpolation looks ahead, twice over, so an outside receiver needs this many steps past the record's end. */
    public int overrun() {
        return 2 * interpolator.reach() * interpolator.factor();
    }

    /** Decimated samples that a run of this many steps records. */
    public int samples(int steps) {
        return (steps - 1) / interpolator.factor() + 1;
    }

    /**
     * Interpolation looks ahead on the way out and on the way back, so no echo may return sooner than that. The local
     * grid holds the true model out to where the fastest wave could get and turn round in the time.
     */
    private int wideMarginCells() {
        int lookAhead = (2 * interpolator.reach() - 1) * interpolator.factor();
        return (int) Math.ceil(lookAhead * cellsAStep / 2);
    }

    /** One over the square root of M. Nodes that cannot move, such as shear in a fluid, are left out. */
    private Map<Node, Double> energyScales(List<Node> ring) {
        Map<Node, Double> scales = new LinkedHashMap<>();
        for (Patch patch : layout.patches()) {
            Medium medium = Objects.requireNonNull(media.get(patch));
            ring.stream().filter(patch::holds).forEach(node -> scales.put(node, 1 / Math.sqrt(medium.response(node))));
        }
        Map<Node, Double> inOrder = new LinkedHashMap<>();
        ring.stream()
                .filter(node -> Double.isFinite(scales.getOrDefault(node, Double.NaN)))
                .forEach(node -> inOrder.put(node, scales.get(node)));
        return inOrder;
    }
}

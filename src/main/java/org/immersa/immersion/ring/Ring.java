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
import org.immersa.immersion.surface.Survey;
import org.immersa.immersion.surface.Window;
import org.immersa.model.Grid;
import org.immersa.model.Model;
import org.immersa.model.Surfaces;
import org.immersa.signal.Interpolator;
import org.immersa.signal.PartitionedKernel;

/**
 * The one surface of a compressed exterior, and the local grids round it. The <em>ring</em> is the band of nodes whose
 * stencils cross that surface, which is S_emt, widened where it lies near S_rec.
 *
 * <pre>
 *   +----------------------+    absorbing layers take the outgoing wave
 *   |  +----------------+  |    the ring: -J u is recorded, and J (incident wave + echo) is emitted
 *   |  |  +----------+  |  |
 *   |  |  |  S_rec   |  |  |    the user's edits
 * </pre>
 *
 * <p>Fields and sources on the ring are <em>scaled</em>: each node's value is weighted so that its square is an
 * energy. Velocities and stresses can then be added in one norm, and reciprocity makes the Green's matrix symmetric,
 * so one basis serves both what is recorded and what is emitted.
 *
 * <p>The ring is read and driven only at every few steps, as the band allows. Those are the <em>decimated
 * samples</em>, and the {@link #interpolator} restores the steps between them.
 */
public final class Ring {
    /** From this tolerance up, shortcuts that err by about 3e-5 are taken for speed. */
    private static final double LOOSE = 5e-4;

    /**
     * The distance from the ring, in cells, at which its evanescent waves count as having died away. A closed contour
     * there bounds the ring's near field.
     */
    public static final int CONTOUR_CELLS = 12;

    public final Model background;
    public final double tolerance;
    /** The grids on which the build computes the direct wave, G_local, which it subtracts to get the echo. */
    public final Supplier<LocalGrids.Direct> direct;
    /** The speed of the fastest wave, in cells per step. */
    public final double cellsAStep;

    public final Layout layout;
    public final Interpolator interpolator;
    public final List<Node> nodes;
    /** One channel for each ring node, in the order that a solver takes fastest. */
    public final Footprints emitted;
    /** One channel for each ring node, which reads its scaled field. */
    public final Footprints scaledReads;
    /** One channel for each ring node, which feeds in a scaled source. */
    public final Footprints scaledDrives;
    /**
     * The operator J, from a scaled incoming field to the source terms that recreate it inside the ring. Its rows are
     * in the order of {@link #emitted}.
     */
    public final SparseMap emit;
    /** The operator -J, from the local grids to the scaled source that would radiate their field outward. */
    public final Footprints outgoing;
    /**
     * From the source terms that {@link #emit} a field to what {@link #outgoing} reads of it, which is -J W times that field. A
     * run subtracts this <em>feed-through</em>, which is no outgoing wave. J W is just the rows of J that lie outside the surface.
     */
    public final SparseMap feedThrough;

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
        layout = new Layout(discretisation, grids.patches(margin, hasLooseTolerance()), window, window, window);
        direct = Lazy.of(() -> grids.widened(layout.patches(), margin, hasLooseTolerance()));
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
        List<Map<Node, Double>> fedThrough = new ArrayList<>();
        List<Node> all = coupling.write().nodes();
        for (int k = 0; k < all.size(); k++) {
            if (scales.containsKey(all.get(k))) {
                double factor = -discretisation.symmetriser(all.get(k)) / scale.applyAsDouble(all.get(k));
                Map<Node, Double> row =
                        new LinkedHashMap<>(coupling.read().channels().get(k));
                rows.put(all.get(k), coupling.read().channels().get(k));
                row.replaceAll((node, weight) -> factor * weight);
                scaledRows.add(row);
                fedThrough.add(window.at(all.get(k)) == 0 ? Map.of(all.get(k), factor) : Map.of());
            }
        }
        outgoing = new Footprints(scaledRows);
        emitted = Footprints.of(List.copyOf(rows.keySet()));
        emit = new SparseMap(
                new Footprints(List.copyOf(rows.values())).times(node -> 1 / scale.applyAsDouble(node)), nodes);
        feedThrough = new SparseMap(new Footprints(fedThrough), List.copyOf(rows.keySet()));
    }

    public static double tolerance(Model model) {
        return Objects.requireNonNull(model.immersion()).tolerance();
    }

    /**
     * Whether the tolerance leaves room for shortcuts: 16-bit tables, products in single precision, and absorbing
     * layers close to the ring.
     */
    public boolean hasLooseTolerance() {
        return tolerance >= LOOSE;
    }

    /** One channel that feeds in a scaled source, given its strength at each ring node. */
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

    /**
     * Whether probes can stand in for the reciprocal run of one of a survey's receivers. Within {@link #CONTOUR_CELLS} of the
     * ring they cannot: receivers this close record evanescent waves, which the fit to the probes does not reproduce. Nor do
     * they record sums of channels, which belong to transducers, whose shots need the reciprocal runs anyway.
     */
    public boolean probesServe(ChannelSum receiver, Survey survey) {
        return receiver.isOneChannel() && !isNear(survey.channelsOf(receiver.channel / survey.channelsAStation()));
    }

    private boolean isNear(List<Map<Node, Double>> channels) {
        return layout.patches().stream()
                .map(patch -> enclosedBy(patch).grown(CONTOUR_CELLS))
                .anyMatch(box -> channels.stream()
                        .flatMap(channel -> channel.keySet().stream())
                        .anyMatch(node -> box.contains(node.i(), node.j())));
    }

    /**
     * The number of steps before any wave from the ring, even its faint numerical precursor, can reach the nearest of
     * some nodes.
     */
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
        return hasLooseTolerance() ? PartitionedKernel.Form.COMPACT : PartitionedKernel.Form.SYMMETRIC;
    }

    /**
     * The steps by which a run must go on past the record's end for its outside receivers. The interpolator looks
     * ahead by its reach twice: on the way to the decimated rate, and back.
     */
    public int overrun() {
        return 2 * interpolator.reach() * interpolator.factor();
    }

    /** Decimated samples that a run of this many steps records. */
    public int samples(int steps) {
        return (steps - 1) / interpolator.factor() + 1;
    }

    /**
     * How far the local grids must hold the true model beyond the ring. The interpolator looks ahead on the way out
     * and on the way back, for T = (2 reach - 1) factor steps in all, so the library cannot return an echo sooner.
     * Earlier echoes come from within c T / 2, with c the fastest speed.
     */
    private int wideMarginCells() {
        int lookAhead = (2 * interpolator.reach() - 1) * interpolator.factor();
        return (int) Math.ceil(lookAhead * cellsAStep / 2);
    }

    /**
     * The scale of each ring node: 1 / √r, where r is its response to a unit source, such as 1 / density. Nodes with
     * no response, such as shear stress in a fluid, are left out.
     */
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

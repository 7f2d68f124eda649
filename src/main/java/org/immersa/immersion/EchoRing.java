package org.immersa.immersion;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.immersa.fd.Discretisation;
import org.immersa.fd.Footprints;
import org.immersa.fd.Medium;
import org.immersa.fd.Node;
import org.immersa.fd.Patch;
import org.immersa.fd.Stencils;
import org.immersa.model.Grid;
import org.immersa.model.Model;
import org.immersa.model.Shape;
import org.immersa.model.Surfaces;
import org.immersa.signal.Band;
import org.immersa.signal.Interpolator;
import org.immersa.signal.PartitionedKernel;

/**
 * The one surface of a compressed exterior, and the local grids round it.
 *
 * <p>Ring values are handled in a scaled form, in which velocities and stresses weigh by their energy and the Green's
 * matrix is symmetric. One basis then serves for both what is recorded and what is emitted.
 */
final class EchoRing {
    /** From this tolerance up, errors of some 3e-5 are accepted for speed. */
    private static final double LOOSE = 5e-4;

    final Model background;
    final double tolerance;
    final boolean early;
    /** The speed of the fastest wave. */
    final double cellsAStep;

    final Layout layout;
    final Interpolator interpolator;
    final List<Node> nodes;
    /** One channel for each ring node. */
    final Footprints plain;
    /** Reads scaled fields. */
    final Footprints scaledReads;
    /** Feeds scaled sources. */
    final Footprints scaledDrives;
    /** From a scaled incoming field to the rates that recreate it inside: J. */
    final SparseMap emit;
    /** From the local grids to the scaled source that radiates their field outward: -J. */
    final Footprints outgoing;
    /** The same from a scaled incoming field, of which the local grids hold the part inside: -J W. */
    final SparseMap outgoingOfIncoming;

    private final Band band;

    /** {@code early} is for a library of a release before 1.2, whose local grids always had the wide margin. */
    EchoRing(Model background, Band band, boolean early) {
        this.background = background;
        this.band = band;
        this.early = early;
        tolerance = Objects.requireNonNull(background.immersion()).tolerance();
        // Round-off in single precision stays far below any but the tightest tolerance, and the run is twice as fast.
        Discretisation discretisation = Discretisation.of(background)
                .withPrecision(tolerance >= 1e-4 ? Grid.Precision.SINGLE : Grid.Precision.DOUBLE);
        interpolator = Interpolator.design(band, tolerance, tolerance / 3);
        cellsAStep = Stream.concat(
                                Stream.of(background.background()),
                                background.shapes().stream().map(Shape::material))
                        .distinct()
                        .mapToDouble(name -> discretisation.fastestSpeed(background.material(name)))
                        .max()
                        .orElseThrow()
                * discretisation.step()
                / discretisation.grid().spacing();
        List<Surfaces> pairs = Surfaces.of(background);
        // Wide enough for the whole stencil of any source or receiver inside S_rec.
        Window window = Window.inside(
                        discretisation, pairs.stream().map(Surfaces::emitting).toList(), 0, () -> {})
                .merged(
                        discretisation,
                        Window.inside(
                                discretisation,
                                pairs.stream().map(Surfaces::recording).toList(),
                                Stencils.SINC_REACH - 0.25,
                                () -> {}),
                        Math::max);
        layout = new Layout(
                discretisation,
                new EchoGrids(discretisation, background, window.supports())
                        .patches(wideMarginCells(), !early && tolerance >= LOOSE),
                window,
                window,
                window);
        Coupling coupling = Coupling.injection(discretisation, window, () -> {});
        Map<Node, Double> scales = energyScales(discretisation, coupling.write().nodes());
        nodes = List.copyOf(scales.keySet());
        ToDoubleFunction<Node> scale = node -> scales.getOrDefault(node, 1.0);
        plain = Footprints.of(nodes);
        scaledReads = plain.times(scale);
        scaledDrives = plain.times(node -> scale.applyAsDouble(node) / Responses.symmetriser(discretisation, node));
        List<Map<Node, Double>> rows = new ArrayList<>();
        List<Map<Node, Double>> scaledRows = new ArrayList<>();
        List<Node> all = coupling.write().nodes();
        for (int k = 0; k < all.size(); k++) {
            if (scales.containsKey(all.get(k))) {
                double factor = -Responses.symmetriser(discretisation, all.get(k)) / scale.applyAsDouble(all.get(k));
                Map<Node, Double> row =
                        new LinkedHashMap<>(coupling.read().channels().get(k));
                rows.add(coupling.read().channels().get(k));
                row.replaceAll((node, weight) -> factor * weight);
                scaledRows.add(row);
            }
        }
        outgoing = new Footprints(scaledRows);
        emit = new SparseMap(new Footprints(rows).times(node -> 1 / scale.applyAsDouble(node)), nodes);
        outgoingOfIncoming = new SparseMap(outgoing.times(node -> window.at(node) / scale.applyAsDouble(node)), nodes);
    }

    int size() {
        return nodes.size();
    }

    boolean single() {
        return layout.discretisation().single();
    }

    PartitionedKernel.Form form() {
        return tolerance >= LOOSE ? PartitionedKernel.Form.COMPACT : PartitionedKernel.Form.SYMMETRIC;
    }

    /** A pulse with the band's spectrum. */
    double[] pulse() {
        return band.pulse(tolerance);
    }

    /** What one kept sample stands for at each step, when it lies one interpolator's reach after step 0. */
    double keptSample(int step) {
        return interpolator.response(step - interpolator.reach() * interpolator.factor());
    }

    /** Interpolation looks ahead, twice over, so an outside receiver needs this many steps past the record's end. */
    int overrun() {
        return 2 * interpolator.reach() * interpolator.factor();
    }

    /** A guess, fitted to built libraries: a few vectors for each of the shortest waves that fit round the ring. */
    int likelyRank() {
        Discretisation discretisation = layout.discretisation();
        double cells = size() / (4.0 * (2 * discretisation.reach() - 1));
        double wavelength = discretisation.slowestSpeed(background.material(background.background()))
                * discretisation.step()
                / discretisation.grid().spacing()
                / band.topFrequency();
        return (int) Math.min(size(), (50 + 12 * cells / wavelength) * Math.log(tolerance) / Math.log(1e-3));
    }

    /** Kept samples that a run of this many steps records. */
    int samples(int steps) {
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
    private Map<Node, Double> energyScales(Discretisation discretisation, List<Node> ring) {
        Map<Node, Double> scales = new LinkedHashMap<>();
        for (Patch patch : layout.patches()) {
            Medium medium = new Medium(discretisation, background, patch, () -> {});
            ring.stream().filter(patch::holds).forEach(node -> scales.put(node, 1 / Math.sqrt(medium.response(node))));
        }
        Map<Node, Double> inOrder = new LinkedHashMap<>();
        ring.stream()
                .filter(node -> Double.isFinite(scales.getOrDefault(node, Double.NaN)))
                .forEach(node -> inOrder.put(node, scales.get(node)));
        return inOrder;
    }
}

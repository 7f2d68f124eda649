package org.immersa.immersion.probing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.immersa.compute.Monitor;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Patch;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.stepping.Solver;
import org.immersa.immersion.ring.LocalGrids;
import org.immersa.immersion.ring.Ring;
import org.immersa.immersion.surface.Layout;
import org.immersa.model.Edges;
import org.immersa.model.MaterialMap;
import org.immersa.model.Point;
import org.immersa.signal.Series;

/**
 * A closed contour round one local domain, on which a source on the ring leaves its <em>signature</em>: its particle
 * velocities there, scaled so that their squares are energies, as computed in a small grid of the background.
 *
 * <p>The velocities on a closed contour fix the whole field beyond it. So two sources with one signature have one
 * echo, and give the same trace at any receiver outside. The contour lies {@link Ring#CONTOUR_CELLS} out, where the
 * evanescent waves, which never reach the exterior, have died away.
 */
final class Contour {
    /** A taper absorbs long waves poorly, and a thick one lets a signature end sooner. */
    private static final int TAPER_CELLS = 24;

    /**
     * How finely the contour is sampled, in points per shortest wavelength. Four changed no error that was measured.
     */
    private static final double POINTS_A_WAVELENGTH = 2.2;

    private static final int SAMPLES_BETWEEN_LOOKS = 8;

    private final Ring ring;
    private final Patch local;
    private final Medium medium;
    private final Footprints reads;
    /** The contour's length in cells. */
    private final int length;

    private final int ringCells;
    private final boolean tapered;
    /** The speed of the slowest wave on the contour, in cells per step. */
    private double slowest = Double.POSITIVE_INFINITY;

    /** The time in steps that a wave would take round the contour, summed over the kinds of wave. */
    private double summedSlowness;

    /**
     * The contour round the local grid {@code local}, sampled for waves up to {@code frequency}, in cycles per step.
     */
    Contour(Ring ring, Patch local, double frequency) {
        this.ring = ring;
        this.local = local;
        Discretisation discretisation = ring.layout.discretisation();
        Box enclosed = ring.enclosedBy(local);
        Box box = enclosed.grown(Math.min(Ring.CONTOUR_CELLS, ring.direct.get().margin() - 1));
        ringCells = 2 * (enclosed.columns() + enclosed.rows());
        Medium open = medium(box, Edges.Kind.ABSORBING, Layout.LAYER_CELLS);
        tapered = !LocalGrids.hasUniformLayers(open);
        medium = !tapered ? open : medium(box, Edges.Kind.TAPER, TAPER_CELLS);
        length = 2 * (box.columns() + box.rows() - 2);
        measureSpeeds(box);
        int stride = (int) Math.max(1, Math.min(6, slowest / frequency / POINTS_A_WAVELENGTH));
        List<Map<Node, Double>> channels = new ArrayList<>();
        for (Field field : discretisation.equations().waveFields()) {
            for (int k = 0; field.stage() == Stage.VELOCITY && k < length; k += stride) {
                Node node = along(box, field, k);
                if (medium.patch().holds(node) && medium.response(node) > 0) {
                    channels.add(Map.of(node, 1 / Math.sqrt(medium.response(node))));
                }
            }
        }
        reads = new Footprints(channels);
    }

    private Medium medium(Box box, Edges.Kind layers, int cells) {
        Discretisation discretisation = ring.layout.discretisation();
        return new Medium(
                discretisation, ring.background, discretisation.whole().around(box.grown(2), layers, cells), () -> {});
    }

    /** The node a number of cells along the rim of a box, clockwise from its top left corner. */
    private static Node along(Box box, Field field, int cells) {
        int width = box.columns() - 1;
        int half = width + box.rows() - 1;
        int across = Math.min(cells % half, width);
        int down = cells % half - across;
        return cells < half
                ? new Node(field, box.left() + across, box.top() + down)
                : new Node(field, box.right() - across, box.bottom() - down);
    }

    private void measureSpeeds(Box box) {
        Discretisation discretisation = medium.discretisation();
        double scale = discretisation.step() / discretisation.grid().spacing();
        MaterialMap map = new MaterialMap(ring.background);
        for (int k = 0; k < length; k++) {
            Node node = along(box, discretisation.equations().waveFields().get(0), k);
            Point at = discretisation.position(node);
            double slow = scale * discretisation.slowestSpeed(map.at(at.x(), at.z()));
            double fast = scale * discretisation.fastestSpeed(map.at(at.x(), at.z()));
            if (medium.patch().holds(node) && fast > 0) {
                slowest = Math.min(slowest, slow);
                summedSlowness += 1 / slow + (slow < 0.8 * fast ? 1 / fast : 0);
            }
        }
    }

    int channels() {
        return reads.size();
    }

    /** The length in cells of the ring that it encloses. */
    int ringCells() {
        return ringCells;
    }

    /**
     * How many steps a signature is likely to last, given the record's. A taper lets long waves ring for the whole
     * record.
     */
    double likelySteps(double record) {
        return tapered ? record : Math.min(record, 4 * crossingSteps());
    }

    boolean isTapered() {
        return tapered;
    }

    long nodes() {
        return medium.patch().box().size();
    }

    /** The steps that the slowest wave takes from one side to the other. */
    double crossingSteps() {
        return length / 4.0 / Math.min(slowest, ring.cellsAStep);
    }

    /** How many independent waves can pass at a frequency in cycles a step: two for each wavelength of each kind. */
    double waves(double frequency) {
        return 2 * frequency * summedSlowness;
    }

    /**
     * A source's signature, by channel and decimated sample. A record that was cut off would belong to no real wave
     * field and spoil the fit. So the grid rings down until the damped signature is under {@code quiet} times its
     * peak.
     */
    double[][] signature(Footprints drive, double[] pulse, DampedFourier fourier, double quiet, Monitor monitor) {
        int factor = ring.interpolator.factor();
        Footprints own = drive.times(node -> local.holds(node) ? 1 : 0);
        List<double[]> samples = new ArrayList<>();
        Solver solver = new Solver(medium, own.largestWeight(), 1);
        solver.drive(own, (step, values) -> values[0] = step < pulse.length ? pulse[step] : 0);
        solver.record(reads, factor, (step, values) -> samples.add(values.clone()));
        double peak = 0;
        double latest;
        do {
            int from = samples.size();
            solver.advance(factor * Math.min(SAMPLES_BETWEEN_LOOKS, fourier.size() - from), monitor::checkpoint);
            latest = IntStream.range(from, samples.size())
                    .mapToDouble(n -> fourier.damping(n) * Math.sqrt(Series.squaredNorm(samples.get(n))))
                    .max()
                    .orElse(0);
            peak = Math.max(peak, latest);
        } while (samples.size() < fourier.size()
                && (latest > quiet * peak || samples.size() * factor < pulse.length + crossingSteps()));
        return Series.transposed(samples.toArray(double[][]::new), reads.size());
    }
}

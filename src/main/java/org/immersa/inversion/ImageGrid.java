package org.immersa.inversion;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.immersa.compute.Parallel;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Patch;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.medium.ContactDamping;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.scheme.Stability;
import org.immersa.model.BadInputException;
import org.immersa.model.Change;
import org.immersa.model.Edges;
import org.immersa.model.Equation;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Heterogeneity;
import org.immersa.model.Material;
import org.immersa.model.MaterialMap;
import org.immersa.model.Model;
import org.immersa.model.Phase;
import org.immersa.model.Point;
import org.immersa.model.Raster;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.model.Surfaces;
import org.immersa.model.Time;

/**
 * The unknowns of an image: for each property and each node of a box, row by row, its change as a fraction. They enter the model as a shape with a
 * {@link Change} over the inside of each S_rec. Fractions put speeds and density on one scale.
 */
final class ImageGrid {
    static final String NAME = "image";
    /** The largest vs over vp that the bounds allow, which keeps the bulk modulus positive. */
    private static final double MOST_SHEAR = 0.85;
    /** For the derivative of the coefficients by the factors. Single precision holds one plus or minus it exactly. */
    private static final double NUDGE = 0x1p-11;
    /** In cells: so near a contact, nodes are stepped by rules that the gradient does not follow, and so stay as they are. */
    private static final int CONTACT_MARGIN = 2;

    final Box box;
    final List<String> properties;
    /** The starting model, with its step written in. */
    final Model start;
    /** By unknown. Both are zero at a node that is held. */
    final double[] least;

    final double[] most;
    /** The bound that the step allows, which may be below the one asked for. */
    final double stableBound;
    /** Of the fastest wave at the free nodes, in m/s. */
    final double meanSpeed;

    private final List<List<Point>> outlines;
    private final Discretisation discretisation;
    private final Patch patch;
    private final int nodes;
    private final Runnable checkpoint;

    ImageGrid(Model model, List<String> properties, double bound, Runnable checkpoint) {
        this.properties = properties;
        this.checkpoint = checkpoint;
        discretisation = Discretisation.of(model).withPrecision(Grid.Precision.DOUBLE);
        start = model.withTime(new Time(model.time().duration(), discretisation.step()));
        Grid grid = model.grid();
        double h = grid.spacing();
        outlines = Surfaces.interiorOutlines(model);
        box = outlines.stream()
                .flatMap(List::stream)
                .map(point -> new Box(
                        (int) Math.floor(point.x() / h) - 1,
                        (int) Math.floor(point.z() / h) - 1,
                        (int) Math.ceil(point.x() / h) + 1,
                        (int) Math.ceil(point.z() / h) + 1))
                .reduce(Box::union)
                .orElse(new Box(0, 0, 0, 0))
                .intersection(new Box(0, 0, grid.columns() - 1, grid.rows() - 1));
        nodes = (int) box.size();
        patch = discretisation.whole().around(box.grown(discretisation.reach() + CONTACT_MARGIN), Edges.Kind.TAPER, 2);

        Map<Integer, Material> free = freeNodes();
        if (free.isEmpty()) {
            throw new BadInputException(
                    "image: S_rec holds no node that is clear of its rim, of voids and of contacts. Enlarge it.");
        }
        meanSpeed = free.values().stream()
                .mapToDouble(discretisation::fastestSpeed)
                .average()
                .orElseThrow();
        stableBound = stableBound(free.values().stream().distinct().toList(), bound);
        least = new double[nodes * properties.size()];
        most = new double[least.length];
        free.forEach((node, material) -> {
            double room = material.vs() > 0 && model.physics() == Equation.ELASTIC
                    ? Math.max(1, MOST_SHEAR * material.vp() / material.vs())
                    : Double.POSITIVE_INFINITY;
            double share = properties.containsAll(List.of("vp", "vs")) ? Math.sqrt(room) : room;
            for (int p = 0; p < properties.size(); p++) {
                String property = properties.get(p);
                boolean hasIt = !property.equals("vs") || material.vs() > 0;
                // Only a faster wave or a greater contrast of density can outrun the step.
                least[p * nodes + node] = !hasIt
                        ? 0
                        : property.equals("vp")
                                ? Math.max(-bound, 1 / share - 1)
                                : property.equals("vs")
                                        ? -bound
                                        : property.equals("permittivity")
                                                ? Math.max(-stableBound, 1 / material.relativePermittivity() - 1)
                                                : -stableBound;
                most[p * nodes + node] = !hasIt
                        ? 0
                        : property.equals("permittivity")
                                ? bound
                                : property.equals("vs") ? Math.min(stableBound, share - 1) : stableBound;
            }
        });
    }

    /** The material at each node that may change. */
    private Map<Integer, Material> freeNodes() {
        Medium medium = new Medium(discretisation, start, patch, checkpoint);
        BitSet held = new BitSet();
        Stream.concat(
                        medium.cutNodes().entries().stream().map(entry -> entry.node),
                        medium.contactLosses().stream().map(ContactDamping.Loss::node))
                .forEach(node -> {
                    for (int j = node.j() - CONTACT_MARGIN; j <= node.j() + CONTACT_MARGIN; j++) {
                        for (int i = node.i() - CONTACT_MARGIN; i <= node.i() + CONTACT_MARGIN; i++) {
                            if (box.contains(i, j)) {
                                held.set((j - box.top()) * box.columns() + i - box.left());
                            }
                        }
                    }
                });
        List<Predicate<Point>> zones = outlines.stream()
                .map(outline -> Surfaces.enclosure(new Geometry.Polygon(outline), start.grid(), 0))
                .toList();
        MaterialMap map = new MaterialMap(start);
        Map<Integer, Material> free = new TreeMap<>();
        for (int node = 0; node < nodes; node++) {
            Point at = position(node);
            Material material = map.at(at.x(), at.z());
            if (!held.get(node)
                    && zones.stream().anyMatch(zone -> zone.test(at))
                    && discretisation.phase(material) != Phase.VOID) {
                free.put(node, material);
            }
        }
        return free;
    }

    private Point position(int node) {
        return new Point(
                (box.left() + node % box.columns()) * start.grid().spacing(),
                (box.top() + Math.floorDiv(node, box.columns())) * start.grid().spacing());
    }

    /** The largest bound, up to the one asked for, with which no arrangement of the changed materials is unstable. */
    private double stableBound(List<Material> materials, double asked) {
        double needed = Math.min(discretisation.step(), safeStep(materials, 0));
        double bound = asked;
        while (bound > 1e-3 && safeStep(materials, bound) < needed) {
            bound *= 0.9;
        }
        return bound > 1e-3 ? bound : 0;
    }

    private double safeStep(List<Material> materials, double bound) {
        ToDoubleFunction<String> most = property -> properties.contains(property) ? bound : 0;
        Map<String, Material> table = new LinkedHashMap<>();
        for (Material material : materials) {
            for (int sign : new int[] {-1, 1}) {
                table.put(
                        String.valueOf(table.size()),
                        new Change(
                                        most.applyAsDouble("vp"),
                                        most.applyAsDouble("vs"),
                                        sign * most.applyAsDouble("density"),
                                        -most.applyAsDouble("permittivity"),
                                        null)
                                .applied(material, start.grid(), 0, 0));
            }
        }
        return Stability.safeStep(
                Schema.with(Schema.with(start.withShapes(List.of()), "materials", table), "background", "0"));
    }

    Model model(double[] changes) {
        Map<String, float[]> factors = new LinkedHashMap<>();
        for (int p = 0; p < properties.size(); p++) {
            float[] byColumn = new float[nodes];
            for (int node = 0; node < nodes; node++) {
                byColumn[node % box.columns() * box.rows() + node / box.columns()] =
                        (float) (1 + changes[p * nodes + node]);
            }
            factors.put(properties.get(p), byColumn);
        }
        double h = start.grid().spacing();
        Change change = new Change(
                0,
                0,
                0,
                0,
                new Heterogeneity.Gridded(
                        h, h, box.left() * h, box.top() * h, new Raster(box.columns(), box.rows(), factors)));
        return start.withShapes(Stream.concat(
                        start.shapes().stream(),
                        outlines.stream()
                                .map(outline -> Schema.with(
                                        Shape.changing(new Geometry.Polygon(outline), change), "name", NAME)))
                .toList());
    }

    /** The medium round the box, in double precision. */
    Medium medium(double[] changes) {
        return new Medium(discretisation, model(changes), patch, checkpoint);
    }

    /**
     * From derivatives by the coefficients, by stage, slot and node, to those by the unknowns. A coefficient feels at most two by two nodes, so every
     * fourth node is nudged at once, and the rasteriser itself gives the chain rule, with all its averaging.
     */
    double[] chain(double[] changes, double[][][] byCoefficient, int threads) {
        double[] gradient = new double[changes.length];
        Parallel.forEach(4 * properties.size(), threads, task -> {
            int offset = task / 4 * nodes;
            int column = task % 2;
            int row = task / 2 % 2;
            List<double[][][]> nudged = DoubleStream.of(NUDGE, -NUDGE)
                    .mapToObj(nudge -> {
                        double[] moved = changes.clone();
                        for (int node = 0; node < nodes; node++) {
                            moved[offset + node] += node % box.columns() % 2 == column
                                            && node / box.columns() % 2 == row
                                            && isFree(offset + node)
                                    ? nudge
                                    : 0;
                        }
                        return medium(moved).arrays(box).values();
                    })
                    .toList();
            for (Stage stage : Stage.values()) {
                int s = stage.ordinal();
                for (int slot = 0; slot < byCoefficient[s].length; slot++) {
                    for (int node = 0; node < nodes; node++) {
                        // The nudged one of this node and the next, along each axis.
                        int i = node % box.columns() + (node % box.columns() + column) % 2;
                        int j = node / box.columns() + (node / box.columns() + row) % 2;
                        if (i < box.columns() && j < box.rows() && isFree(offset + j * box.columns() + i)) {
                            gradient[offset + j * box.columns() + i] += byCoefficient[s][slot][node]
                                    * (nudged.get(0)[s][slot][node] - nudged.get(1)[s][slot][node])
                                    / (2 * NUDGE);
                        }
                    }
                }
            }
        });
        return gradient;
    }

    boolean isFree(int unknown) {
        return least[unknown] < most[unknown];
    }
}

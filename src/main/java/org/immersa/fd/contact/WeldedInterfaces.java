package org.immersa.fd.contact;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Node;
import org.immersa.fd.physics.Cell;
import org.immersa.fd.physics.Equations;
import org.immersa.fd.raster.Coverage;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.Material;
import org.immersa.model.MaterialMap;
import org.immersa.model.Model;
import org.immersa.model.Phase;
import org.immersa.model.Point;
import org.immersa.model.Schema;
import org.jspecify.annotations.Nullable;

/** The interfaces between materials of one phase, as the sources and receivers in a box see them. */
final class WeldedInterfaces {
    /** In cells. A farther interface does little harm, and a body that changed the weights would need new parts of a library whenever it moved. */
    private static final int FELT_WITHIN = 2;

    /** The share of the bell that lies beyond a straight interface 1.3 cells away. */
    private static final double FULL_SHARE = 0.055;

    /**
     * An interface near a point.
     *
     * @param nearness 1 on it, fading to 0 by {@link #FELT_WITHIN}
     * @param own the material at the point
     * @param other the commonest beyond it
     * @param clarity of the normal: 1 for one interface, and 0 in the middle of a thin layer
     */
    record Near(double nearness, Material own, Material other, double clarity, double normalX, double normalZ) {}

    final Discretisation discretisation;
    private final Map<Point, Optional<Near>> found = new HashMap<>();

    /** Both are null if no two materials are of one phase. */
    private final @Nullable Coverage coverage;

    private final @Nullable MaterialMap map;

    /** The box must hold the nodes within two more than a stencil's reach of each point. */
    WeldedInterfaces(Discretisation discretisation, Model model, Box box) {
        // Only the outlines of bodies count. An adjoint gradient does not follow the weights, so an image must not
        // change them.
        Model outlined = model.withShapes(
                model.shapes().stream().filter(shape -> shape.change() == null).toList());
        for (String name : model.materials().keySet()) {
            outlined = outlined.withMaterial(
                    name, Schema.with(Schema.with(model.material(name), "heterogeneity", null), "gradient", null));
        }
        // A local run brings the physics of its background, which may lack the loss of this model.
        this.discretisation = discretisation.withPhysicsOf(outlined);
        List<Phase> phases =
                outlined.materialsInUse().stream().map(discretisation::phase).toList();
        boolean any = Set.copyOf(phases).size() < phases.size();
        coverage = any ? new Coverage(outlined, box) : null;
        map = any ? new MaterialMap(outlined) : null;
    }

    @Nullable
    Near near(Point point) {
        return map == null ? null : found.computeIfAbsent(point, this::find).orElse(null);
    }

    /** It goes by each material's share of a bell round the point, and by where in the bell that lies. */
    private Optional<Near> find(Point point) {
        double x = 2 * point.x() / discretisation.grid().spacing();
        double z = 2 * point.z() / discretisation.grid().spacing();
        int reach = 2 * FELT_WITHIN;
        Map<Material, double[]> moments = new LinkedHashMap<>();
        for (int b = (int) z - reach; b <= z + reach; b++) {
            for (int a = (int) x - reach; a <= x + reach; a++) {
                double bell = 1 - (Math.pow(a + 0.5 - x, 2) + Math.pow(b + 0.5 - z, 2)) / (reach * reach);
                for (Cell.Part part : bell > 0 ? quarter(a, b) : List.<Cell.Part>of()) {
                    double[] sums = moments.computeIfAbsent(part.material(), material -> new double[3]);
                    sums[0] += bell * part.area();
                    sums[1] += bell * part.area() * (a + 0.5 - x);
                    sums[2] += bell * part.area() * (b + 0.5 - z);
                }
            }
        }
        double whole = moments.values().stream().mapToDouble(sums -> sums[0]).sum();
        double most =
                moments.values().stream().mapToDouble(sums -> sums[0]).max().orElseThrow();
        Material own = Objects.requireNonNull(map).at(point.x(), point.z());
        return moments.entrySet().stream()
                .filter(entry -> !entry.getKey().equals(own)
                        && discretisation.phase(entry.getKey()) == discretisation.phase(own))
                .max(Comparator.comparingDouble(entry -> entry.getValue()[0]))
                .filter(entry -> most < whole && discretisation.phase(own) != Phase.VOID)
                .map(entry -> {
                    double[] sums = entry.getValue();
                    double angle = StrictMath.atan2(sums[2], sums[1]);
                    // Beyond one interface, the lesser side's centroid lies over half a cell away.
                    double clarity =
                            Math.min(1, StrictMath.hypot(sums[1], sums[2]) / Math.min(sums[0], whole - sums[0]));
                    return new Near(
                            Math.min(1, (1 - most / whole) / FULL_SHARE),
                            own,
                            entry.getKey(),
                            clarity,
                            StrictMath.cos(angle),
                            StrictMath.sin(angle));
                });
    }

    /** What fills the quarter cell that begins at a place in half spacings. */
    List<Cell.Part> quarter(int a, int b) {
        return Objects.requireNonNull(coverage).quarter(a, b, 0);
    }

    /** The share that a material has of a node's cell. */
    double share(Material material, Node node) {
        return Objects.requireNonNull(coverage).parts(node.field().site(), node.i(), node.j()).stream()
                .filter(part -> part.material().equals(material))
                .mapToDouble(Cell.Part::area)
                .sum();
    }

    /** In a cell that one material fills. */
    double coefficient(Equations.Term term, Material material) {
        List<Cell.Part> whole = IntStream.range(0, 4)
                .mapToObj(quarter -> new Cell.Part(material, quarter, 0.25))
                .toList();
        return term.coefficient().value.applyAsDouble(new Cell(whole, Set.of(), discretisation.step()));
    }
}

package org.immersa.fd.physics;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.immersa.fd.grid.Axis;
import org.immersa.model.Material;
import org.immersa.model.Stiffness;
import org.jspecify.annotations.Nullable;

/**
 * The square of one spacing round a node: the uniform materials that fill it, and whether the node lies on a free edge.
 * They are all of one phase, except in a poroelastic model: {@code CutCells} parts the others.
 */
public final class Cell {
    /** In a poroelastic model, a part with less than this share of a cell is left out. */
    public static final double LEAST_FILL = 0.03;

    /**
     * One material in one of the four quarters, which count row by row.
     *
     * @param area a share of the whole cell
     */
    public record Part(Material material, int quarter, double area) {}

    private final List<Part> parts;
    private final Set<Axis> freeNormals;
    private final double step;
    private final double filled;
    private final Supplier<Stream<Cell>> neighbours;
    private Map.@Nullable Entry<Object, Object> derived;
    private final @Nullable Stiffness[] stiffnesses = new Stiffness[2];

    /** Whatever carries no waves must be given as {@link Material#VACUUM}. */
    public Cell(List<Part> parts, Set<Axis> freeNormals, double step) {
        this(parts, freeNormals, step, Stream::empty);
    }

    private Cell(List<Part> parts, Set<Axis> freeNormals, double step, Supplier<Stream<Cell>> neighbours) {
        this.neighbours = neighbours;
        this.parts = parts;
        this.freeNormals = freeNormals;
        this.step = step;
        filled = 1 - mean(material -> material.vacuum() ? 1 : 0);
    }

    /** The time step, in seconds. */
    public double step() {
        return step;
    }

    public Stream<Material> materials() {
        return parts.stream().map(Part::material);
    }

    public double mean(ToDoubleFunction<Material> property) {
        double sum = 0;
        for (Part part : parts) {
            sum += part.area * property.applyAsDouble(part.material);
        }
        return sum;
    }

    /** Over all but voids. Zero if any material has none of it. */
    public double harmonicMean(ToDoubleFunction<Material> modulus) {
        double compliance = 0;
        for (Part part : parts) {
            compliance += part.material.vacuum() ? 0 : part.area / modulus.applyAsDouble(part.material);
        }
        return filled / compliance;
    }

    /** The mean of a coefficient that acts along an axis, for a scalar wave: see {@link Layering}. */
    double meanAlong(Axis axis, ToDoubleFunction<Material> coefficient) {
        double[] values = new double[parts.size()];
        Arrays.setAll(values, k -> coefficient.applyAsDouble(parts.get(k).material));
        return Layering.applied(parts, axis, values, harmonicMean(coefficient));
    }

    public double share(Predicate<Material> kind) {
        return mean(material -> kind.test(material) ? 1 : 0);
    }

    /** The share that a kind of material has of the first (0) or the second (1) half along an axis. */
    public double half(Predicate<Material> kind, Axis axis, int side) {
        double sum = 0;
        for (Part part : parts) {
            sum += (axis == Axis.X ? part.quarter % 2 : part.quarter / 2) == side && kind.test(part.material)
                    ? part.area
                    : 0;
        }
        return 2 * sum;
    }

    /** Its share of the emptier half along an axis. A modulus scaled by that is no stiffer for its mass than in the bulk. */
    public double link(Predicate<Material> kind, Axis axis) {
        double least = Math.min(half(kind, axis, 0), half(kind, axis, 1));
        return least < 2.01 * LEAST_FILL ? 0 : least;
    }

    /** Its eight neighbours of the same site, if it was made {@link #among} them. */
    public Stream<Cell> neighbours() {
        return neighbours.get();
    }

    public Cell among(Supplier<Stream<Cell>> others) {
        return new Cell(parts, freeNormals, step, others);
    }

    /** The result of some work on this cell, which is done once for all the coefficients that ask for it in a row. */
    @SuppressWarnings("unchecked") // The work that made it is the same.
    public <T> T derived(Function<Cell, T> work) {
        if (derived == null || !derived.getKey().equals(work)) {
            derived = Map.entry(work, work.apply(this));
        }
        return (T) derived.getValue();
    }

    public boolean isHalfFilledBy(Predicate<Material> kind) {
        return share(kind) > 0.5 - 1e-6;
    }

    public boolean isFilledBy(Predicate<Material> kind) {
        return materials().allMatch(kind);
    }

    /** One over the mean density. */
    public double buoyancy() {
        return 1 / mean(Material::density);
    }

    public Stiffness stiffness(boolean relaxed) {
        Stiffness known = stiffnesses[relaxed ? 1 : 0];
        if (known == null) {
            List<Stiffness> ofParts = parts.stream()
                    .map(part -> Stiffness.of(part.material, relaxed))
                    .toList();
            known = Layering.applied(parts, ofParts, Stiffness.averaged(ofParts, k -> parts.get(k).area));
            stiffnesses[relaxed ? 1 : 0] = known;
        }
        return known;
    }

    public boolean isEmpty() {
        return filled < LEAST_FILL;
    }

    /** Whether the node lies on a free edge with this normal. */
    public boolean isFree(Axis normal) {
        return freeNormals.contains(normal);
    }
}

package org.immersa.fd.physics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.immersa.fd.grid.Axis;
import org.immersa.model.Biot;
import org.immersa.model.Material;

/**
 * Biot's coefficients of a cell that a frame, porous or not, may share with a free fluid or a void.
 *
 * <p>Each part is put on the grid by its energy, so a floor acts where it is drawn. The velocity is the frame's, and the free fluid
 * slips past it as a further flow. A modulus or a flow that joins two nodes counts only as far as it fills the emptier half of
 * the cell, so that no sliver rings faster than the bulk.
 */
final class PorousCell {
    private static final Predicate<Material> POROUS = material -> material.porous() != null;
    private static final Predicate<Material> FRAME = POROUS.or(material -> material.vs() > 0);
    private static final Predicate<Material> FLUID = FRAME.or(Material::vacuum).negate();

    /** A smaller share of a cell is left out, as it would ring at the outer weights of a difference. */
    private static final double LEAST = Cell.LEAST_FILL;

    /** In time steps: the inverse of a typical angular frequency, at which drag is weighed against inertia. */
    private static final double TYPICAL_TIME = 20;

    /** The unknowns of {@link #moduli}: two strains, the fluid that each flow brings, and the strains that the frame does not share. */
    static final int XX = 0;

    static final int ZZ = 1;
    static final int PORES = 2;
    static final int OUTSIDE = 3;
    private static final int GAP = 4;

    /** A way for fluid across a cell, with its inertia and its drag for a unit flux through the whole cell. */
    private record Path(double fluidDensity, double inertia, double resistance) {
        static final Path CLOSED = new Path(0, Double.POSITIVE_INFINITY, 0);

        static Path through(Biot biot, double width) {
            return width > 0
                    ? new Path(biot.fluidDensity(), biot.flowInertia() / width, biot.resistance() / width)
                    : CLOSED;
        }

        /** Several side by side, which share the flux as they would at a typical frequency. */
        static Path parallel(List<Path> paths, double step) {
            ToDoubleFunction<Path> ease = path -> 1 / (path.inertia + TYPICAL_TIME * step * path.resistance);
            double total = paths.stream().mapToDouble(ease).sum();
            double density = 0;
            double inertia = 0;
            double resistance = 0;
            for (Path path : paths) {
                double share = ease.applyAsDouble(path) / total;
                if (share > 0) {
                    density += share * path.fluidDensity;
                    inertia += share * share * path.inertia;
                    resistance += share * share * path.resistance;
                }
            }
            return total > 0 ? new Path(density, inertia, resistance) : CLOSED;
        }
    }

    /**
     * How the velocity, the flow through the pores and that outside sealed ones change in a step.
     *
     * @param mobility the inverse of their matrix of inertia, with the drag of a step
     * @param dragged what each gains from the flow through the pores before the step
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    record Motion(double[][] mobility, double[] dragged) {}

    private PorousCell() {}

    /** {@code twoFlows} says whether the free fluid has a flow of its own, which then keeps it out of any sealed pores nearby. */
    static Motion motion(Cell cell, Axis axis, boolean twoFlows) {
        double[][] mobility = new double[3][3];
        boolean framed = cell.share(FRAME) >= LEAST;
        if (!framed && !cell.isHalfFilledBy(material -> !material.vacuum())) {
            return new Motion(mobility, new double[3]);
        }
        Path inside = Path.CLOSED;
        Path outside = Path.CLOSED;
        if (framed) {
            Biot pores = mixture(cell, POROUS);
            Biot fluid = mixture(cell, FLUID);
            List<Path> paths = new ArrayList<>(List.of(Path.through(pores, cell.link(POROUS, axis))));
            Path free = Path.through(fluid, cell.link(FLUID, axis));
            if (twoFlows) {
                outside = free;
            } else {
                paths.add(free);
            }
            if (cell.share(Material::isSealed) == 0) {
                paths.add(inSeries(cell, axis, pores, Material::vacuum, new Biot(0, 0, 0, 0, 0, 0, 0, 0)));
                paths.add(inSeries(cell, axis, pores, FLUID, fluid));
            }
            inside = Path.parallel(paths, cell.step());
        }
        // The flows are freed one after the other, the one with drag last, which inverts the matrix of inertia.
        mobility[0][0] = 1 / cell.mean(material -> Biot.of(material).density());
        double carried = outside.fluidDensity * mobility[0][0];
        addOuter(mobility, 1 / (outside.inertia - outside.fluidDensity * carried), -carried, 0, 1);
        double[] recoil = {-inside.fluidDensity * mobility[0][0], 1, -inside.fluidDensity * mobility[2][0]};
        double free = 1 / (inside.inertia + inside.fluidDensity * recoil[0]);
        double drag = free * inside.resistance * cell.step();
        double stopped = -StrictMath.expm1(-drag);
        addOuter(mobility, drag == 0 ? free : free * stopped / drag, recoil);
        return new Motion(mobility, new double[] {-stopped * recoil[0], -stopped, -stopped * recoil[2]});
    }

    /** The path that has pores in one half of the cell, and something else in the other. */
    private static Path inSeries(Cell cell, Axis axis, Biot pores, Predicate<Material> kind, Biot other) {
        double morePores = cell.half(POROUS, axis, 1) - cell.half(POROUS, axis, 0);
        double lessOther = cell.half(kind, axis, 0) - cell.half(kind, axis, 1);
        return morePores * lessOther > 0 && cell.share(POROUS) >= LEAST
                ? Path.through(
                        Biot.averaged(property -> (property.applyAsDouble(pores) + property.applyAsDouble(other)) / 2),
                        Math.min(Math.abs(morePores), Math.abs(lessOther)))
                : Path.CLOSED;
    }

    /**
     * The second derivatives of the cell's strain energy. On a free edge the pores drain and the frame gives way across it, which
     * leaves only the modulus along the edge.
     */
    static double[][] moduli(Cell cell) {
        double[][] energy = new double[GAP + 2][GAP + 2];
        double f = cell.share(FRAME) < LEAST ? 0 : cell.share(FRAME);
        Biot frame = frame(cell);
        if (f > 0) {
            addOuter(energy, f * (frame.drainedModulus() - frame.shearModulus()), 1, 1, 0, 0, -1, -1);
            addOuter(energy, f * frame.shearModulus(), 1, -1, 0, 0, -1, 1);
        }
        // A fluid that can flow into a void bears no pressure.
        boolean drains = cell.share(Material::vacuum) >= LEAST;
        double pores = f > 0 ? f * frame.storage() : 0;
        double squeezed = f > 0 ? f * frame.alpha() : 0;
        double free = cell.share(FLUID) < LEAST ? 0 : cell.share(FLUID);
        double outside = free > 0 ? free * mixture(cell, FLUID).storage() : 0;
        // The free fluid also fills any gap between the frame and the cell's sides.
        double gap = free > 0 ? f : 0;
        if (pores > 0 && (outside > 0 || drains) && cell.share(Material::isSealed) > 0) {
            addOuter(energy, 1 / pores, squeezed, squeezed, -1, 0, -squeezed, -squeezed);
            addOuter(energy, drains ? 0 : 1 / outside, 1 - f, 1 - f, 0, -1, gap, gap);
        } else if (pores + outside > 0 && !drains) {
            double all = squeezed + (free > 0 ? 1 - f : 0);
            addOuter(energy, 1 / (pores + outside), all, all, -1, -1, gap - squeezed, gap - squeezed);
        }
        for (Axis axis : Axis.values()) {
            // A spring across the gap leaves the frame as stiff as its link.
            double link = isSevered(cell) ? 0 : cell.link(FRAME, axis);
            if (link < f - 1e-9 && f < 1 - 1e-9) {
                energy[GAP + axis.ordinal()][GAP + axis.ordinal()] += frame.drainedModulus() * link * f / (f - link);
                release(energy, GAP + axis.ordinal());
            }
        }
        for (Axis axis : Axis.values()) {
            if (cell.isFree(axis)) {
                List.of(PORES, OUTSIDE, axis == Axis.X ? XX : ZZ).forEach(unknown -> release(energy, unknown));
            }
        }
        return energy;
    }

    static double shearModulus(Cell cell) {
        double link = Math.min(cell.link(FRAME, Axis.X), cell.link(FRAME, Axis.Z));
        return link == 0 || isSevered(cell) ? 0 : link * frame(cell).shearModulus();
    }

    /** A film or a slit has frame on both sides, which one velocity cannot tell apart, so its cells join nothing. */
    private static boolean isSevered(Cell cell) {
        return cell.share(FRAME.negate()) > 0 && cell.neighbours().allMatch(other -> other.share(FRAME) >= LEAST);
    }

    /** No flow reaches a trace of pores in a solid. */
    private static Biot frame(Cell cell) {
        Biot biot = mixture(cell, FRAME);
        return cell.share(POROUS) >= LEAST
                ? biot
                : new Biot(
                        biot.density(),
                        0,
                        Double.POSITIVE_INFINITY,
                        biot.undrainedModulus(),
                        biot.shearModulus(),
                        0,
                        0,
                        0);
    }

    /** The constants of the parts of one kind alone. They mean nothing if there are none. */
    private static Biot mixture(Cell cell, Predicate<Material> kind) {
        double share = cell.share(kind);
        return Biot.averaged(property ->
                cell.mean(material -> kind.test(material) ? property.applyAsDouble(Biot.of(material)) : 0) / share);
    }

    private static void addOuter(double[][] matrix, double factor, double... vector) {
        for (int a = 0; a < vector.length; a++) {
            for (int b = 0; b < vector.length; b++) {
                matrix[a][b] += factor * (vector[a] * vector[b]);
            }
        }
    }

    /** Lets one unknown take the value of least energy. What round-off leaves of a modulus that this cancels becomes zero. */
    private static void release(double[][] energy, int unknown) {
        double[] row = energy[unknown].clone();
        for (int a = 0; row[unknown] > 0 && a < row.length; a++) {
            for (int b = 0; b < row.length; b++) {
                double left = energy[a][b] - row[a] * row[b] / row[unknown];
                energy[a][b] = Math.abs(left) < 1e-12 * Math.abs(energy[a][b]) ? 0 : left;
            }
        }
    }
}

package org.immersa.fd;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.immersa.fd.Cell.Part;
import org.immersa.model.Material;
import org.immersa.model.Stiffness;
import org.jspecify.annotations.Nullable;

/**
 * The coefficients of a node beside a sea floor.
 *
 * <p>A fluid slips along a solid, so one velocity along the floor cannot stand for both, and no average of the two is
 * right. Each normal-stress node is therefore either fluid or solid, and hands what it holds of the other kind to its
 * neighbour of that kind. A level floor then lies between a thicker and a thinner row, which is of second order at any
 * depth. A sloping one is a stair with the right amounts on either side, which is of first order.
 *
 * <p>Offsets are in half spacings from the node: u along an axis, and v across it. None exceeds {@link #REACH}. A null
 * result means that the cell's own averages hold.
 */
final class Contact {
    /** In half spacings. */
    static final int REACH = 3;

    /** A light fluid in a thickened row can ring this many times faster than in the bulk. Found by trial. */
    static final double FLUID_SPEED_UP = 1.35;

    /** The least share of solid in a solid node. Under a half, so that a floor on a row is not on the threshold. */
    static final double SOLID_SHARE = 0.4 - 1e-6;

    private static final int[] SIDES = {-1, 1};

    /** What fills the quarter cell whose top left corner lies at these offsets along x and z. */
    interface Quarters {
        List<Part> at(int x, int z);
    }

    private final Quarters quarters;

    Contact(Quarters quarters) {
        this.quarters = quarters;
    }

    /** For a velocity along an axis: how many of the two nodes that it joins are solid. */
    int solidEnds(Axis axis) {
        return solidEnds(axis, 0);
    }

    /** For a velocity along an axis, in kg/m³. */
    @Nullable
    Double density(Axis axis) {
        List<Part> row = row(axis);
        if (row.isEmpty()) {
            return null;
        }
        double thickness = area(row);
        double density = sum(row, Material::density) / thickness;
        if (solidEnds(axis) == 0) {
            return density / flow(axis);
        }
        double displaced = Math.min(density, mean(fluids(block(axis, -2, 2, -REACH, REACH)), Material::density));
        return density * thickness + (1 - thickness) * dragged(axis) * displaced;
    }

    /** A fluid velocity along the floor holds the flow of its whole row, which is this many times the true velocity. */
    double flow(Axis axis) {
        List<Part> row = solidEnds(axis) == 0 ? row(axis) : List.of();
        return row.isEmpty() ? 1 : 1 + (Math.min(2, area(row)) - 1) * (1 - dragged(axis));
    }

    /** All that a velocity along the floor moves, in its own cell and the next. Empty for any other velocity. */
    private List<Part> row(Axis axis) {
        int ends = solidEnds(axis);
        List<Part> parts = new ArrayList<>(block(axis, -1, 1, -1, 1));
        // Between two fluid nodes there may still be a grain that holds shear, and between two solid ones a gap.
        if (ends == 1 || (ends == 0 ? area(solids(parts)) > 0.45 : area(solids(parts)) < 0.2)) {
            return List.of();
        }
        boolean onFloor = false;
        for (int side : SIDES) {
            int next = solidEnds(axis, 2 * side);
            if (ends == 0 ? next > 0 : next == 0) {
                onFloor = true;
                // No fluid flows through the riser of a stair, so all of it must go round.
                parts.addAll(block(axis, -1, 1, side, (next == 1 ? 3 : 2) * side));
            }
        }
        return !onFloor || holdsVoid(axis, 2, REACH) ? List.of() : ends == 0 ? fluids(parts) : solids(parts);
    }

    /**
     * The share of a row's surplus of fluid that is left to move with the solid. On a slope, rows of changing thickness
     * turn pressure into a false shear at each step, which a soft solid cannot bear; but it slips little under a fluid.
     */
    private double dragged(Axis axis) {
        double slope = 4
                * Math.abs(area(solids(block(axis, 0, 1, -REACH, REACH)))
                        - area(solids(block(axis, -1, 0, -REACH, REACH))));
        List<Part> near = block(axis, -2, 2, -REACH, REACH);
        double softness = mean(fluids(near), material -> Stiffness.of(material).c33())
                / mean(solids(near), material -> Stiffness.of(material).c55());
        return 1 - 1 / (1 + Math.min(1, slope) * softness * softness);
    }

    /** For a normal-stress node. */
    @Nullable
    Stiffness stiffness(boolean relaxed) {
        if (holdsVoid(Axis.X, REACH, REACH)) {
            return null;
        }
        if (!isSolid(Axis.X, 0, 0)) {
            return ofFluid(relaxed);
        }
        for (Axis along : Axis.values()) {
            if (isPlate(along, 0)) {
                return ofPlate(along, relaxed);
            }
        }
        return facesFluid(Axis.X, 0, 0) ? ofCorner(relaxed) : null;
    }

    /** Whether a normal-stress node holds more or less solid than its own cell, and so a scaled stress along the floor. */
    boolean isStretched() {
        for (Axis along : Axis.values()) {
            if (isPlate(along, 0) && Math.abs(area(plate(along, -1, 1)) - 1) > 1e-6) {
                return !holdsVoid(along, REACH, REACH);
            }
        }
        return false;
    }

    /** Without the solid that a plate next to it has taken. */
    private @Nullable Stiffness ofFluid(boolean relaxed) {
        List<Part> kept = new ArrayList<>();
        boolean gave = false;
        for (int x : SIDES) {
            for (int z : SIDES) {
                boolean taken = isPlate(Axis.X, 2 * z) || isPlate(Axis.Z, 2 * x);
                List<Part> quarter = block(Axis.X, 0, x, 0, z);
                kept.addAll(taken ? fluids(quarter) : quarter);
                gave |= taken;
            }
        }
        double modulus =
                1 / sum(kept, material -> 1 / Stiffness.of(material, relaxed).c33());
        return gave ? new Stiffness(modulus, modulus, modulus, 0) : null;
    }

    /** Backus's averages over a layer of any thickness, in which the fluid only gives way across the floor. */
    private Stiffness ofPlate(Axis along, boolean relaxed) {
        List<Part> solid = plate(along, -1, 1);
        ToDoubleFunction<Material> normal =
                material -> turned(Stiffness.of(material, relaxed), along).c33();
        ToDoubleFunction<Material> bulge =
                material -> Stiffness.of(material, relaxed).c13() / normal.applyAsDouble(material);
        ToDoubleFunction<Material> give = material -> 1 / normal.applyAsDouble(material);
        // A plate that ends in a neck must be no stiffer than the little mass there can bear.
        double thickness = area(solid);
        for (int side : SIDES) {
            thickness = Math.min(
                    thickness,
                    Math.min(2.5 * area(plate(along, 0, side)), 3 * area(solids(block(along, 0, side, -1, 1)))));
        }
        double across = 1 / (sum(solid, give) + sum(fluids(block(along, -1, 1, -1, 1)), give));
        double coupling = thickness * mean(solid, bulge) + (1 - thickness) * dragged(along);
        double stretch = thickness
                * mean(solid, material -> {
                    Stiffness c = turned(Stiffness.of(material, relaxed), along);
                    return c.c11() - c.c13() * c.c13() / c.c33();
                });
        return turned(new Stiffness(stretch + coupling * coupling * across, coupling * across, across, 0), along);
    }

    /** The tip of a stair gives way under pressure as its parts do, and keeps enough shear to bar a flow through it. */
    private @Nullable Stiffness ofCorner(boolean relaxed) {
        List<Part> parts = block(Axis.X, -1, 1, -1, 1);
        if (fluids(parts).isEmpty()) {
            return null;
        }
        double bulk = 1
                / sum(parts, material -> {
                    Stiffness c = Stiffness.of(material, relaxed);
                    return 4 / (c.c11() + 2 * c.c13() + c.c33());
                });
        double shear = Math.min(
                bulk, sum(parts, material -> Stiffness.of(material, relaxed).c55()));
        return new Stiffness(bulk + shear, bulk - shear, bulk + shear, 0);
    }

    /**
     * For a shear-stress node, in Pa. With three solid corners all four of its velocities move with the solid. It keeps
     * a modulus in step with the mass in its emptiest half, unless the fluid is a thin crack, which must cut it.
     */
    @Nullable
    Double shear(boolean relaxed) {
        List<Part> parts = block(Axis.X, -1, 1, -1, 1);
        if (fluids(parts).isEmpty() || holdsVoid(Axis.X, 2, 2)) {
            return null;
        }
        int corners = 0;
        boolean open = false;
        double leastHalf = 1;
        for (int x : SIDES) {
            for (int z : SIDES) {
                corners += isSolid(Axis.X, x, z) ? 1 : 0;
                open |= solids(block(Axis.X, x, 2 * x, z, 2 * z)).isEmpty()
                        && fluids(block(Axis.X, 0, -x, 0, -z)).isEmpty();
            }
            for (Axis axis : Axis.values()) {
                leastHalf = Math.min(leastHalf, area(solids(block(axis, 0, x, -1, 1))));
            }
        }
        return corners < 3 || !open
                ? null
                : Math.min(1, 3 * leastHalf)
                        / mean(
                                solids(parts),
                                material -> 1 / Stiffness.of(material, relaxed).c55());
    }

    /** The solid of a plate between two offsets along it, with what the fluid nodes beside it hand over. */
    private List<Part> plate(Axis along, int from, int to) {
        return solids(block(along, from, to, isSolid(along, 0, -2) ? -1 : -2, isSolid(along, 0, 2) ? 1 : 2));
    }

    /** Whether the node at an offset across an axis is solid, with fluid beside it but not before or behind. */
    private boolean isPlate(Axis along, int v) {
        return isSolid(along, 0, v)
                && !facesFluid(along, 0, v)
                && (v == 0 ? !isSolid(along, 0, -2) || !isSolid(along, 0, 2) : !isSolid(along, 0, 0));
    }

    private boolean facesFluid(Axis axis, int u, int v) {
        return !isSolid(axis, u - 2, v) || !isSolid(axis, u + 2, v);
    }

    private int solidEnds(Axis axis, int v) {
        return (isSolid(axis, -1, v) ? 1 : 0) + (isSolid(axis, 1, v) ? 1 : 0);
    }

    private boolean isSolid(Axis axis, int u, int v) {
        return area(solids(block(axis, u - 1, u + 1, v - 1, v + 1))) >= SOLID_SHARE;
    }

    private boolean holdsVoid(Axis axis, int u, int v) {
        return block(axis, -u, u, -v, v).stream()
                .anyMatch(part -> part.material().vacuum());
    }

    /** The parts between two offsets along an axis and two across it, each pair in either order. */
    private List<Part> block(Axis axis, int u0, int u1, int v0, int v1) {
        List<Part> parts = new ArrayList<>();
        for (int u = Math.min(u0, u1); u < Math.max(u0, u1); u++) {
            for (int v = Math.min(v0, v1); v < Math.max(v0, v1); v++) {
                parts.addAll(axis == Axis.X ? quarters.at(u, v) : quarters.at(v, u));
            }
        }
        return parts;
    }

    /** With index 1 along an axis. */
    private static Stiffness turned(Stiffness c, Axis along) {
        return along == Axis.X ? c : new Stiffness(c.c33(), c.c13(), c.c11(), c.c55());
    }

    private static List<Part> solids(List<Part> parts) {
        return parts.stream().filter(part -> part.material().vs() > 0).toList();
    }

    private static List<Part> fluids(List<Part> parts) {
        return parts.stream().filter(part -> part.material().vs() == 0).toList();
    }

    private static double area(List<Part> parts) {
        return sum(parts, material -> 1);
    }

    private static double mean(List<Part> parts, ToDoubleFunction<Material> property) {
        return sum(parts, property) / area(parts);
    }

    private static double sum(List<Part> parts, ToDoubleFunction<Material> property) {
        double sum = 0;
        for (Part part : parts) {
            sum += part.area() * property.applyAsDouble(part.material());
        }
        return sum;
    }
}

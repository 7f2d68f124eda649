package org.immersa.fd.contact;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Site;
import org.immersa.fd.raster.Tile;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.scheme.Stability;
import org.immersa.model.Phase;

/**
 * Where a fluid bears on a heavier body. Its pressure p pushes the body's velocity v, and v squeezes the fluid, through
 * one and the same area. So the work p v that one side does, the other gets, and the two may slip along the contact.
 */
final class FluidCoupling {
    /**
     * Between one pressure and one velocity beside it.
     *
     * @param area of the contact, in cells, seen along the velocity. It is positive if the fluid lies ahead
     * @param inertia the least weight that either must have for the push not to shake it too fast
     */
    record Grip(double area, double inertia) {
        Grip plus(Grip other) {
            return new Grip(area + other.area, inertia + other.inertia);
        }
    }

    private final Discretisation discretisation;
    private final CutCells cut;
    private final Map<Piece, Map<Piece, Grip>> known = new HashMap<>();

    FluidCoupling(Discretisation discretisation, CutCells cut) {
        this.discretisation = discretisation;
        this.cut = cut;
    }

    /** By the piece at the next place on one side, which is a pressure if this one is a velocity, and the reverse. */
    Map<Piece, Grip> towards(Piece piece, Axis axis, int side) {
        Map<Piece, Grip> found = new LinkedHashMap<>();
        int place = piece.place(axis) + side;
        int real = cut.folded(place, axis);
        of(piece).forEach((other, grip) -> {
            if (other.place(axis) == real) {
                found.put(other, real == place ? grip : new Grip(-grip.area, -grip.inertia));
            }
        });
        return found;
    }

    /** By the other piece. */
    Map<Piece, Grip> of(Piece piece) {
        boolean pressure = piece.phase.isFluid() && piece.site() == Site.NODE;
        if (piece.isWhole()
                || !(pressure || piece.wall != null || (piece.phase == Phase.SOLID && cut.isVertex(piece)))) {
            return Map.of();
        }
        Map<Piece, Grip> found = known.get(piece);
        if (found == null) {
            found = new LinkedHashMap<>();
            for (Axis axis : Axis.values()) {
                for (int side = -1; side <= 1 && (pressure || piece.site().half(axis)); side += 2) {
                    for (Piece other : cut.beside(piece, axis, side)) {
                        Grip grip = pressure ? grip(other, piece, axis) : grip(piece, other, axis);
                        if (grip.area != 0) {
                            found.put(other, grip);
                        }
                    }
                }
            }
            known.put(piece, found);
        }
        return found;
    }

    private Grip grip(Piece velocity, Piece pressure, Axis axis) {
        Grip sum = new Grip(0, 0);
        if (pressure.site() != Site.NODE
                || !pressure.phase.isFluid()
                || !pressure.phase.isLighterThan(velocity.phase)) {
            return sum;
        }
        int node = pressure.place(axis);
        int side = velocity.place(axis) - node;
        if (velocity.phase != Phase.SOLID) {
            return velocity.wall == null ? sum : gripOfGas(velocity, velocity.wall, pressure, axis, side);
        }
        boolean onMirror = discretisation.whole().span(axis).mirrorAt(node / 2.0) != null;
        for (Tile tile : velocity.tiles()) {
            int across = axis == Axis.X ? velocity.b - tile.b : velocity.a - tile.a;
            if (across == 0 || across == 1) {
                for (Tile.Border border : cut.tiling.borders(tile)) {
                    if (border.other().phase == pressure.phase && pressure.holds(border.other())) {
                        // With this weight a uniform pressure balances the solid's elements exactly, and a uniform
                        // velocity the fluid's links.
                        double along = side * ((axis == Axis.X ? border.x() : border.z()) - node);
                        double share = Math.max(0, Math.min(1, Math.min(onMirror ? along : along + 1, 2 - along))) / 2;
                        double area = share
                                * (axis == Axis.X ? border.normalX() : border.normalZ())
                                / 2
                                / cut.volume(velocity.a, velocity.b);
                        sum = sum.plus(new Grip(area, area * leastInertia(tile, border.other())));
                    }
                }
            }
        }
        return sum;
    }

    /** The gas's pressure at the wall is interpolated between the two ends of the link. */
    private Grip gripOfGas(Piece link, Piece.Wall wall, Piece gas, Axis axis, int side) {
        double total = 0;
        for (int end : CutCells.SIDES) {
            for (Piece vertex : cut.beside(link, axis, end)) {
                total += vertex.phase == gas.phase && vertex.holds(wall.tile()) ? shareAt(wall, end) : 0;
            }
        }
        double area = total > 0 && gas.holds(wall.tile()) ? -wall.end() * shareAt(wall, -side) / total : 0;
        return new Grip(area, area * leastInertia(link.tiles().get(0), wall.tile()));
    }

    private static double shareAt(Piece.Wall wall, int end) {
        return end == wall.end() ? 1 - wall.length() : wall.length();
    }

    private double leastInertia(Tile heavy, Tile light) {
        return Stability.leastInertia(discretisation, heavy.material, light.material);
    }
}

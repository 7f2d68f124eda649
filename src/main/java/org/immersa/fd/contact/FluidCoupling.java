package org.immersa.fd.contact;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Site;
import org.immersa.fd.raster.Tile;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.scheme.Stability;
import org.immersa.model.Phase;
import org.immersa.model.Stiffness;

/**
 * Where a fluid bears on a heavier body. Its pressure p pushes the body's velocity v, and v squeezes the fluid, through
 * one and the same area. So the work p v that one side does, the other gets, and the two may slip along the contact.
 */
final class FluidCoupling {
    /**
     * Between one pressure and one velocity beside it.
     *
     * @param area of the contact, in cells, seen along the velocity. It is positive if the fluid lies ahead
     * @param inCell the same, were the velocity's faces shared between its pressures by the cell that they lie in
     * @param inertia the least weight that either must have for the push not to shake it too fast
     */
    record Grip(double area, double inCell, double inertia) {
        Grip plus(Grip other) {
            return new Grip(area + other.area, inCell + other.inCell, inertia + other.inertia);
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
                found.put(other, real == place ? grip : new Grip(-grip.area, -grip.inCell, -grip.inertia));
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

    /** Zero if the two do not meet. */
    double area(Piece velocity, Piece pressure) {
        Grip grip = of(velocity).get(pressure);
        return grip == null ? 0 : grip.area;
    }

    double areaInCell(Piece velocity, Piece pressure) {
        Grip grip = of(velocity).get(pressure);
        return grip == null ? 0 : grip.inCell;
    }

    /** Of the area on which a pressure bears with no help from {@link Films}, the share that some pieces have. */
    double shareOfArea(Piece pressure, List<Piece> velocities) {
        ToDoubleFunction<Piece> size = velocity -> Math.abs(area(velocity, pressure));
        // A pressure on a mirror bears on the images too.
        double all = of(pressure).keySet().stream()
                .filter(velocity -> !cut.films.splits(velocity))
                .mapToDouble(velocity -> size.applyAsDouble(velocity) * cut.volume(velocity.a, velocity.b))
                .sum();
        return velocities.stream().mapToDouble(size).sum() * cut.volume(pressure.a, pressure.b) / all;
    }

    /** The least weight that a piece must have for its contacts not to shake it too fast, with no help from {@link Springs}. */
    double leastWeightUnaided(Piece piece) {
        double least = 0;
        for (Grip grip : of(piece).values()) {
            least += Math.abs(grip.inertia);
        }
        return least;
    }

    /**
     * Where a pressure lies between two faces of a solid, {@link Films} slow their opening, and it needs no weight. But at a
     * junction {@link Springs} slow the faces' sliding too, and so pass shear waves, the more the stiffer the film. There it gets the
     * thickness at which it would pass as much of a shear wave as it echoes of a P wave, at any frequency.
     */
    double leastWeight(Piece piece) {
        double unaided = leastWeightUnaided(piece);
        if (unaided == 0 || !piece.phase.isFluid() || piece.site() != Site.NODE) {
            return unaided;
        }
        double least = 0;
        double[] facing = new double[2];
        Piece solid = null;
        for (Axis axis : Axis.values()) {
            for (int side : CutCells.SIDES) {
                double net = 0;
                double all = 0;
                double inertia = 0;
                for (Map.Entry<Piece, Grip> grip : towards(piece, axis, side).entrySet()) {
                    if (grip.getKey().phase != Phase.SOLID) {
                        return unaided;
                    }
                    solid = grip.getKey();
                    net += grip.getValue().area;
                    all += Math.abs(grip.getValue().area);
                    inertia += Math.abs(grip.getValue().inertia);
                }
                least += all == 0 ? 0 : inertia * Math.abs(net) / all;
                facing[axis.ordinal()] += (all - Math.abs(net)) / 2;
            }
        }
        if (solid != null && of(piece).keySet().stream().anyMatch(cut.films::isJunction) && facing[0] * facing[1] > 0) {
            Stiffness c = cut.cell(solid, Set.of()).stiffness(false);
            double slope =
                    (facing[0] + facing[1]) * Math.sqrt(facing[0] * facing[1]) / Math.hypot(facing[0], facing[1]);
            least += slope
                    * cut.cell(piece, Set.of()).stiffness(false).c11()
                    * 2
                    / Math.sqrt(Springs.LIMIT * c.c11() * Math.sqrt(c.c11() * c.c55()));
        }
        return least < (1 - 1e-9) * unaided ? least : unaided;
    }

    private Grip grip(Piece velocity, Piece pressure, Axis axis) {
        Grip sum = new Grip(0, 0, 0);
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
                        double inCell = along > 1 ? 0 : Math.max(0, onMirror ? along : (along + 1) / 2);
                        double facing = (axis == Axis.X ? border.normalX() : border.normalZ())
                                / 2
                                / cut.volume(velocity.a, velocity.b);
                        sum = sum.plus(new Grip(
                                share * facing, inCell * facing, share * facing * leastInertia(tile, border.other())));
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
        return new Grip(area, area, area * leastInertia(link.tiles().get(0), wall.tile()));
    }

    private static double shareAt(Piece.Wall wall, int end) {
        return end == wall.end() ? 1 - wall.length() : wall.length();
    }

    private double leastInertia(Tile heavy, Tile light) {
        return Stability.leastInertia(discretisation, heavy.material, light.material);
    }
}

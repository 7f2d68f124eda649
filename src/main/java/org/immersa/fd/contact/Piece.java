package org.immersa.fd.contact;

import java.util.Arrays;
import java.util.List;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Site;
import org.immersa.fd.raster.Tile;
import org.immersa.model.Phase;
import org.jspecify.annotations.Nullable;

/**
 * What one body has at one place of the grid, and so one {@link Node#copy} of the fields there. The place (a, b) is in
 * half spacings. See {@link CutCells}.
 */
public final class Piece {
    private static final Site[] SITES = Site.values();

    /**
     * Where a fluid's link runs into a lighter phase.
     *
     * @param end which of the link's two nodes the fluid reaches: -1 or 1
     * @param length from that node, in cells
     */
    record Wall(int end, double length, Tile tile) {}

    final int a;
    final int b;
    final Phase phase;

    /** Null far from any contact, where it holds all round it. */
    private final @Nullable List<Tile> tiles;

    /** The share of its own cell that its tiles cover. A fluid's tiles include those of lighter phases. */
    final double extent;

    /** The share that its own phase fills. */
    final double fill;

    final @Nullable Wall wall;

    /** Among the pieces at its place. */
    int copy;

    /** NaN until {@link PieceWeights} has worked it out. */
    double weight = Double.NaN;

    /** For the force in a spring, one of the velocities that it joins. For a half of {@link Films}, its pressure. */
    @Nullable
    Piece holdsTogether;

    /** By axis and direction; null until {@link CutCells#joined} has found them. Every row near it asks for them again. */
    final List<@Nullable List<Piece>> joined = Arrays.asList(null, null, null, null);

    /** A piece that fills its cell and those round it. */
    Piece(int a, int b, Phase phase) {
        this(a, b, phase, null, 1, 1, null);
    }

    Piece(int a, int b, Phase phase, @Nullable List<Tile> tiles, double extent, double fill, @Nullable Wall wall) {
        this.a = a;
        this.b = b;
        this.phase = phase;
        this.tiles = tiles;
        this.extent = extent;
        this.fill = fill;
        this.wall = wall;
    }

    /** A share of a link, which may end at a wall. */
    Piece part(double share, @Nullable Wall end) {
        return new Piece(a, b, phase, tiles, share * extent, fill, end);
    }

    static Site site(int a, int b) {
        return SITES[(a & 1) + 2 * (b & 1)];
    }

    Site site() {
        return site(a, b);
    }

    int place(Axis axis) {
        return axis == Axis.X ? a : b;
    }

    boolean isWhole() {
        return tiles == null;
    }

    /** None for a whole piece. */
    List<Tile> tiles() {
        return tiles == null ? List.of() : tiles;
    }

    boolean holds(Tile tile) {
        return tiles == null ? tile.phase == phase : tiles.contains(tile);
    }

    /** For two pieces at neighbouring places: whether this one has all of the other's tiles. */
    boolean holds(Piece element) {
        return phase == element.phase
                && (element.isWhole()
                        ? isWhole() || tiles().stream().anyMatch(element::hasInCell)
                        : holds(element.tiles().get(0)));
    }

    boolean hasInCell(Tile tile) {
        return isInCell(a, b, tile.a, tile.b);
    }

    static boolean isInCell(int a, int b, int quarterA, int quarterB) {
        return (quarterA == a || quarterA == a - 1) && (quarterB == b || quarterB == b - 1);
    }

    /** A fluid has a piece at a shear stress's place too, which never moves. It keeps the copies of a row in line. */
    boolean isIdle() {
        return phase.isFluid() && site() == Site.CENTRE;
    }
}

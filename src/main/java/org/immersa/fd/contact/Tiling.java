package org.immersa.fd.contact;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import org.immersa.fd.grid.Patch;
import org.immersa.fd.raster.Coverage;
import org.immersa.fd.raster.Tile;
import org.immersa.model.Phase;

/** The {@link Tile}s of a model, made as they are asked for, and which of them touch. One thread at a time may use it. */
final class Tiling {
    private static final int[][] ITSELF_AND_NEIGHBOURS = {{0, 0}, {-1, 0}, {1, 0}, {0, -1}, {0, 1}};

    private final Patch whole;
    private final PlaceTable<List<Tile>> quarters;
    private int searches;

    Tiling(Coverage coverage, Patch whole) {
        quarters = new PlaceTable<>(coverage::tiles);
        this.whole = whole;
    }

    /** There are none beyond a free or rigid edge. */
    List<Tile> tiles(int a, int b) {
        return isBeyondAMirror(whole.x(), a) || isBeyondAMirror(whole.z(), b) ? List.of() : quarters.at(a, b);
    }

    private static boolean isBeyondAMirror(Patch.Span span, int quarter) {
        Patch.End end = span.endPassedBy((quarter + 0.5) / 2);
        return end != null && end.kind().reflects();
    }

    /** All but those along which a seam cuts the solid. */
    List<Tile.Border> borders(Tile tile) {
        List<Tile.Border> borders = tile.borders;
        if (borders == null) {
            borders = allBorders(tile);
            if (tile.phase == Phase.SOLID && !tile.tips.isEmpty()) {
                borders.removeIf(border -> border.other().phase == Phase.SOLID
                        && tile.tips.stream()
                                .anyMatch(tip -> tip.isOnSeam(border)
                                        && border.other().tips.contains(tip)));
            }
            tile.borders = borders;
        }
        return borders;
    }

    List<Tile.Border> allBorders(Tile tile) {
        List<Tile.Border> borders = new ArrayList<>();
        for (int[] offset : ITSELF_AND_NEIGHBOURS) {
            for (Tile other : tiles(tile.a + offset[0], tile.b + offset[1])) {
                Tile.Border border = other.equals(tile) ? null : tile.borderWith(other);
                if (border != null) {
                    borders.add(border);
                }
            }
        }
        return borders;
    }

    /** The sets of tiles that hang together round some seeds, by those steps from one tile to the next that are allowed. */
    List<List<Tile>> connected(List<Tile> seeds, BiPredicate<Tile, Tile> allowed) {
        int search = ++searches;
        List<List<Tile>> sets = new ArrayList<>();
        for (Tile seed : seeds) {
            if (seed.visit != search) {
                seed.visit = search;
                List<Tile> set = new ArrayList<>(List.of(seed));
                for (int k = 0; k < set.size(); k++) {
                    for (Tile.Border border : borders(set.get(k))) {
                        if (border.other().visit != search && allowed.test(set.get(k), border.other())) {
                            border.other().visit = search;
                            set.add(border.other());
                        }
                    }
                }
                sets.add(set);
            }
        }
        return sets;
    }
}

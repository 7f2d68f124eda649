package org.immersa.immersion.surface;

import java.util.ArrayList;
import java.util.List;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Patch;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.Edges;

/**
 * Where a run's local domains lie.
 *
 * @param emitting the window of the field that the local grids hold
 * @param trusted the nodes that are read from the local grids; all others are read from the exterior
 * @param exterior the window of what the exterior leaves out: sources in it are not the exterior's business
 */
public record Layout(
        Discretisation discretisation, List<Patch> patches, Window emitting, Window trusted, Window exterior) {
    /** The thickness of a local grid's absorbing layers. */
    public static final int LAYER_CELLS = 10;

    /** Local grids round the boxes. Any that would overlap become one. */
    public static List<Patch> patches(Discretisation discretisation, List<Box> boxes, Edges.Kind layers) {
        List<Patch> patches = boxes.stream()
                .map(box -> discretisation.whole().around(box, layers, LAYER_CELLS))
                .toList();
        for (int a = 0; a < boxes.size(); a++) {
            for (int b = a + 1; b < boxes.size(); b++) {
                if (patches.get(a).box().overlaps(patches.get(b).box())) {
                    List<Box> merged = new ArrayList<>(boxes);
                    merged.set(a, boxes.get(a).union(merged.remove(b)));
                    return patches(discretisation, merged, layers);
                }
            }
        }
        return patches;
    }

    public long nodes() {
        return patches.stream().mapToLong(patch -> patch.box().size()).sum();
    }
}

package org.immersa.immersion.refined;

import java.util.List;
import java.util.function.Supplier;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Stage;
import org.immersa.immersion.surface.Window;

/**
 * The two fine grids of one place. The edited one holds the model, and the empty one its background. The same incident wave comes into both
 * through their ring, so what the change of grid scatters by itself is no part of their difference.
 */
final class FinePair {
    /** 1 inside the ring. */
    final Window window;

    /** By stage. */
    final List<FineRing> rings;

    final FineGrid edited;
    final FineGrid empty;

    FinePair(Window window, List<FineRing> rings, FineGrid edited, FineGrid empty) {
        this.window = window;
        this.rings = rings;
        this.edited = edited;
        this.empty = empty;
    }

    /** Reads their difference at some nodes of one stage, as {@link FineGrid#reading} does. */
    Supplier<double[]> scattered(Stage stage, List<Node> nodes) {
        Footprints channels = Footprints.of(nodes);
        return CoarseRuns.difference(edited.reading(stage, channels), empty.reading(stage, channels));
    }
}

package org.immersa.immersion;

import org.immersa.fd.grid.Footprints;
import org.immersa.immersion.surface.SurfacePair;

/** An exterior that extrapolates from S_rec to S_emt, and so meets the local grids at a {@link SurfacePair}. */
public abstract class ExtrapolatingExterior implements Exterior {
    public final SurfacePair surfaces;

    public ExtrapolatingExterior(SurfacePair surfaces) {
        this.surfaces = surfaces;
    }

    @Override
    public final Footprints recorded() {
        return surfaces.localReads;
    }

    @Override
    public final Footprints emitted() {
        return surfaces.emitting.write();
    }
}

package org.immersa.immersion.surface;

import org.immersa.fd.grid.Footprints;
import org.immersa.immersion.Exterior;

/** An exterior that extrapolates from S_rec to S_emt, and so meets the local grids at a {@link SurfacePair}. */
public abstract class ExtrapolatingExterior implements Exterior {
    public final SurfacePair seam;

    public ExtrapolatingExterior(SurfacePair seam) {
        this.seam = seam;
    }

    @Override
    public final Footprints recorded() {
        return seam.localReads;
    }

    @Override
    public final Footprints emitted() {
        return seam.emitting.write();
    }
}

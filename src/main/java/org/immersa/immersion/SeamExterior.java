package org.immersa.immersion;

import org.immersa.fd.Footprints;

/** An exterior that extrapolates from S_rec to S_emt, and so meets the local grids at a {@link Seam}. */
abstract class SeamExterior implements Exterior {
    final Seam seam;

    SeamExterior(Seam seam) {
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

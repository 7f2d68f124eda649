package org.immersa.fd;

import java.util.List;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.stepping.Inlet;
import org.immersa.model.Wavelet;

/** Channels that are fed to a solver, with their signal. */
public interface Drive extends Inlet.Signal {
    Footprints footprints();

    /** Each channel's wavelet. A drive that is known only by its samples has none. */
    List<Wavelet> wavelets();
}

package org.immersa.immersion.illusion;

import org.immersa.compute.Monitor;
import org.immersa.fd.grid.Stage;

/** What lies inside S_emt in the imitated world, for one run. It turns what the sensors hear into the field on S_rec. */
public interface VirtualInterior {
    /** Takes the sensors' channels before a half step, and gives the sources'. Only those that act in that half step count, but in the second half all are whole. The array is reused. */
    double[] exchange(Stage stage, double[] sensed);

    /** The nodes that each step updates. */
    long nodes();

    /** The interior stepped on grids of its own, beside the real world. */
    static VirtualInterior live(Apparatus apparatus, Monitor monitor) {
        return new LiveInterior(apparatus, monitor);
    }
}

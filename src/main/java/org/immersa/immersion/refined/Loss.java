package org.immersa.immersion.refined;

import org.immersa.fd.grid.Footprints;

/** A force on some velocities that can only take energy away. */
interface Loss {
    /** One channel for each velocity. */
    Footprints nodes();

    /** Adds to the rates that are about to be fed to the velocities of a new step. */
    void damp(double[] velocities, double[] rates);
}

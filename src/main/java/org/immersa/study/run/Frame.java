package org.immersa.study.run;

import org.immersa.fd.snapshot.Snapshot;
import org.immersa.immersion.Emission;
import org.jspecify.annotations.Nullable;

/**
 * The wavefields of a job at one time. Those that the job does not make are null.
 *
 * @param local true only inside S_emt
 * @param difference local minus full, inside S_emt
 * @param exterior the field outside S_rec, which only the live exterior has
 */
public record Frame(
        int step,
        double time,
        @Nullable Snapshot full,
        @Nullable Snapshot local,
        @Nullable Snapshot difference,
        @Nullable Snapshot exterior,
        @Nullable Emission emission) {

    /** A frame with no sources on S_emt. */
    public Frame(
            int step,
            double time,
            @Nullable Snapshot full,
            @Nullable Snapshot local,
            @Nullable Snapshot difference,
            @Nullable Snapshot exterior) {
        this(step, time, full, local, difference, exterior, null);
    }
}

package org.immersa.study.run;

import java.util.List;
import org.immersa.fd.snapshot.Snapshot;
import org.immersa.immersion.Emission;
import org.jspecify.annotations.Nullable;

/**
 * The wavefields of a job at one time. Those that the job does not make are null.
 *
 * @param local true only inside S_emt
 * @param difference local minus full, inside S_emt
 * @param exterior the field outside S_rec, which only the live exterior has. With fine grids it is true inside too
 * @param fine the field on each fine grid, which is true only inside S_rec
 */
public record Frame(
        int step,
        double time,
        @Nullable Snapshot full,
        @Nullable Snapshot local,
        @Nullable Snapshot difference,
        @Nullable Snapshot exterior,
        @Nullable Emission emission,
        List<Snapshot> fine) {

    /** A frame with no sources on S_emt. */
    public Frame(
            int step,
            double time,
            @Nullable Snapshot full,
            @Nullable Snapshot local,
            @Nullable Snapshot difference,
            @Nullable Snapshot exterior) {
        this(step, time, full, local, difference, exterior, null, List.of());
    }

    /** The field of the whole model: the full run's, or else that of a refined run with the live exterior. */
    public @Nullable Snapshot world() {
        return full != null || fine.isEmpty() ? full : exterior;
    }
}

package org.immersa.immersion.probing;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Supplier;
import org.immersa.compute.Lazy;
import org.immersa.compute.Monitor;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Node;
import org.immersa.fd.stepping.Inlet;
import org.immersa.immersion.ring.Ring;
import org.immersa.immersion.surface.Responses;
import org.immersa.signal.Series;

/** One job's runs of the whole background model, each driven by a library's pulse. Threads may share it. */
public final class BackgroundRuns {
    /**
     * What a source on the ring gives, by decimated sample.
     *
     * @param ring the scaled echo: the field on the ring in the whole model, less that in the local grids
     * @param atReceivers the whole field at the outside channels
     * @param directNorm the norm of the field on the ring in the local grids
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    record Echo(double[][] ring, double[][] atReceivers, double directNorm) {}

    private final LibraryPlan plan;
    private final Ring ring;
    private final Supplier<Responses> whole;
    private final Supplier<Responses> local;
    private final Supplier<Footprints> taps;

    public BackgroundRuns(LibraryPlan plan, Monitor monitor) {
        this.plan = plan;
        ring = plan.ring;
        whole = Lazy.of(() -> Responses.whole(ring.layout.discretisation(), ring.background, monitor)
                .confined(ring.cellsAStep));
        local = Lazy.of(() -> new Responses(
                ring.layout.discretisation(), ring.background, ring.direct.get().patches(), monitor));
        taps = Lazy.of(() -> ring.scaledReads.followedBy(plan.channels.footprints));
    }

    /** Runs the whole and the local grids, and gives the echo of a scaled source on the ring. */
    Echo echo(double[] pattern, int samples) {
        Map<Node, Double> drive = ring.drive(pattern).channels().get(0);
        int factor = ring.interpolator.factor();
        double[][] all = whole.get().run(drive, plan::pulse, taps.get(), factor, samples);
        double[][] echo = local.get().run(drive, plan::pulse, ring.scaledReads, factor, samples);
        double directNorm = Series.norm(echo);
        for (int sample = 0; sample < samples; sample++) {
            double[] total = all[sample];
            double[] row = echo[sample];
            for (int k = 0; k < row.length; k++) {
                row[k] = total[k] - row[k];
            }
            all[sample] = Arrays.copyOfRange(total, ring.size(), total.length);
        }
        return new Echo(echo, all, directNorm);
    }

    /**
     * Drives some receiver channels as sources, and gives the wave on the ring by decimated sample. By reciprocity,
     * that is what they would record of a scaled source at each ring node.
     */
    public double[][] toRing(Footprints channels, Inlet.Signal signal, int samples) {
        return whole.get().reciprocal(channels, signal, ring.scaledDrives, ring.interpolator.factor(), samples);
    }

    /** See {@link Responses#energyNorm}. */
    double energyNorm(Map<Node, Double> channel) {
        return whole.get().energyNorm(channel);
    }
}

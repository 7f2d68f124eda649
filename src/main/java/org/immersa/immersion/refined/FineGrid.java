package org.immersa.immersion.refined;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.stepping.Outlet;
import org.immersa.fd.stepping.Solver;

/**
 * One model on a fine grid, driven through its ring. Inside the ring it holds the whole field, and outside only what leaves.
 *
 * <p>Half steps are numbered from time 0, so that number q reads fields at q halves of a step: stresses if it is even.
 * Coarse half step Q thus reads at the same time as fine half step Q times the ratio.
 */
final class FineGrid {
    private static final Stage[] STAGES = Stage.values();

    final Solver solver;

    private final int ratio;
    private final List<FineRing> rings;

    /** By the stage whose fields they come from. */
    private final List<Upsampler> drives;

    private final List<Outlet> outlets;

    /** They follow each step of the velocities. */
    private final List<Runnable> dampings;

    /** The channels of the sources that this grid holds. */
    private final int[] sounding;

    FineGrid(
            Medium medium,
            int ratio,
            List<FineRing> rings,
            List<Loss> losses,
            Footprints sources,
            Footprints receivers,
            double scale) {
        this.ratio = ratio;
        this.rings = rings;
        solver = new Solver(medium, scale, 1);
        sounding = IntStream.range(0, sources.size())
                .filter(channel -> !sources.channels().get(channel).isEmpty())
                .toArray();
        Footprints held = new Footprints(
                IntStream.of(sounding).mapToObj(sources.channels()::get).toList());
        drives = rings.stream()
                .map(ring -> new Upsampler(ring.rows.size() + sounding.length, ratio))
                .toList();
        for (Stage stage : STAGES) {
            solver.feed(
                    Footprints.of(rings.get(stage.other().ordinal()).nodes).followedBy(of(held, stage.other())),
                    drives.get(stage.ordinal()).values);
        }
        outlets = Stream.of(STAGES)
                .map(stage -> solver.outlet(rings.get(stage.ordinal()).rows.followedBy(of(receivers, stage))))
                .toList();
        dampings = losses.stream().map(this::damping).toList();
    }

    private Runnable damping(Loss loss) {
        Outlet velocities = solver.outlet(loss.nodes());
        double[] rates = new double[loss.nodes().size()];
        Consumer<Stage> inlet = solver.feedLate(loss.nodes(), rates);
        return () -> {
            Arrays.fill(rates, 0);
            loss.damp(velocities.read(), rates);
            inlet.accept(Stage.VELOCITY);
        };
    }

    /** The part of some channels that lies in the fields of one stage. */
    static Footprints of(Footprints channels, Stage stage) {
        return channels.times(node -> node.field().stage() == stage ? 1 : 0);
    }

    /** Takes the next coarse sample of one stage's incoming field, and of all sources' signals at that time. */
    void take(Stage stage, double[] incoming, double[] signal) {
        FineRing ring = rings.get(stage.ordinal());
        double[] drive = drives.get(stage.ordinal()).next();
        ring.all.multiply(incoming, drive);
        for (int k = 0; k < sounding.length; k++) {
            drive[ring.rows.size() + k] = signal[sounding[k]];
        }
    }

    /**
     * Steps on to the time at which a coarse half step reads, once that half step's result has been taken. Returns J u
     * and then the receivers, for the fields that it reads. The array is reused.
     */
    double[] catchUp(Stage coarse) {
        int end = coarse.ordinal() * ratio + 2 * ratio;
        for (int q = end - ratio + 1; q < end; q++) {
            halfStep(q, end, coarse);
        }
        Outlet outlet = outlets.get(coarse.other().ordinal());
        if (STAGES[end % 2] == coarse) {
            halfStep(end, end, coarse);
            return outlet.read();
        }
        // At an even ratio no fine velocity falls on the coarse one's time, which lies midway between two.
        double[] before = outlet.read().clone();
        halfStep(end, end, coarse);
        double[] mean = outlet.read();
        for (int k = 0; k < mean.length; k++) {
            mean[k] = (mean[k] + before[k]) / 2;
        }
        return mean;
    }

    private void halfStep(int q, int end, Stage coarse) {
        Stage stage = STAGES[q % 2];
        // The fields that the coarse half step has just made are known half a coarse step further.
        drives.get(stage.other().ordinal()).moveTo(end - q + (stage.other() == coarse ? ratio : 0));
        solver.halfStep(stage);
        if (stage == Stage.VELOCITY) {
            dampings.forEach(Runnable::run);
        }
    }
}

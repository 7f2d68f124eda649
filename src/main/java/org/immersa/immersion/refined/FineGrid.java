package org.immersa.immersion.refined;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.stepping.Outlet;
import org.immersa.fd.stepping.Solver;
import org.immersa.signal.Series;

/**
 * One model on a fine grid, driven through its ring. Inside the ring it holds the whole field, and outside only what is scattered.
 *
 * <p>Half steps are numbered from time 0, so that number q reads fields at q halves of a step: stresses if it is even.
 * Coarse half step Q thus reads at the same time as fine half step Q times the ratio. The grid pauses at that time, between {@link
 * #catchUp} and {@link #moveOn}, and the fields that the coarse half step reads can then be read and driven here too.
 */
final class FineGrid {
    private static final Stage[] STAGES = Stage.values();

    final Solver solver;

    private final int ratio;
    private final List<FineRing> rings;

    /** They keep the earlier of two velocities that a reading falls between. */
    private final List<Runnable> beforeVelocities = new ArrayList<>();

    /** By stage: they feed the second halves of its impulses. */
    private final List<List<Runnable>> afterPause = List.of(new ArrayList<>(), new ArrayList<>());

    /** Of the ring and then the sources, by the stage whose fields they come from. */
    private final List<Upsampler> drives;

    /** The channels of the sources that this grid holds. */
    private final int[] sounding;

    FineGrid(Medium medium, int ratio, List<FineRing> rings, Footprints sources, double scale) {
        this.ratio = ratio;
        this.rings = rings;
        solver = new Solver(medium, scale, 1);
        sounding = IntStream.range(0, sources.size())
                .filter(channel -> !sources.channels().get(channel).isEmpty())
                .toArray();
        Footprints held = new Footprints(
                IntStream.of(sounding).mapToObj(sources.channels()::get).toList());
        drives = rings.stream()
                .map(ring -> new Upsampler(ring.operator.rows() + sounding.length, ratio))
                .toList();
        for (Stage stage : STAGES) {
            solver.feed(
                    Footprints.of(rings.get(stage.other().ordinal()).nodes).followedBy(of(held, stage.other())),
                    drives.get(stage.ordinal()).values);
        }
    }

    /** The part of some channels that lies in the fields of one stage. */
    static Footprints of(Footprints channels, Stage stage) {
        return channels.times(node -> node.field().stage() == stage ? 1 : 0);
    }

    /** At an even ratio no fine velocity falls on the coarse one's time, which lies midway between two. */
    private boolean fallsBetween(Stage fields) {
        return fields == Stage.VELOCITY && ratio % 2 == 0;
    }

    /** Reads some channels of a stage's fields during a pause. The array is reused. */
    Supplier<double[]> reading(Stage fields, Footprints channels) {
        Outlet outlet = solver.outlet(channels);
        if (!fallsBetween(fields)) {
            return outlet::read;
        }
        double[] before = new double[channels.size()];
        beforeVelocities.add(() -> System.arraycopy(outlet.read(), 0, before, 0, before.length));
        return () -> {
            double[] mean = outlet.read();
            for (int k = 0; k < mean.length; k++) {
                mean[k] = (before[k] + mean[k]) / 2;
            }
            return mean;
        };
    }

    /**
     * Feeds a whole coarse step's worth of some rates during a pause, as an impulse. A {@link #reading} shows half of its effect, so the
     * product of the two is the work that it does.
     */
    Consumer<double[]> impulse(Stage fields, Footprints channels) {
        double[] values = new double[channels.size()];
        double steps = fallsBetween(fields) ? ratio : ratio / 2.0;
        Consumer<Stage> inlet = solver.feedLate(channels.times(node -> steps), values);
        Consumer<double[]> feed = rates -> {
            System.arraycopy(rates, 0, values, 0, values.length);
            inlet.accept(fields);
        };
        if (fallsBetween(fields)) {
            return feed;
        }
        double[] secondHalf = new double[values.length];
        afterPause.get(fields.ordinal()).add(() -> {
            feed.accept(secondHalf);
            Arrays.fill(secondHalf, 0);
        });
        return feed.andThen(rates -> Series.addTimes(1, rates, secondHalf));
    }

    /** Takes the next coarse sample of one stage's incoming field, and of all sources' signals at that time. */
    void take(Stage stage, double[] incoming, double[] signal) {
        double[] drive = drives.get(stage.ordinal()).next();
        rings.get(stage.ordinal()).operator.multiply(incoming, drive);
        for (int k = 0; k < sounding.length; k++) {
            drive[drive.length - sounding.length + k] = signal[sounding[k]];
        }
    }

    /** Steps on to the time at which a coarse half step reads, once that half step's result has been taken. */
    void catchUp(Stage coarse) {
        for (int left = ratio - 1; left > 0; left--) {
            halfStep(coarse, left);
        }
        if (fallsBetween(coarse.other())) {
            beforeVelocities.forEach(Runnable::run);
            halfStep(coarse, 0);
        }
    }

    /** Ends the pause. */
    void moveOn(Stage coarse) {
        if (!fallsBetween(coarse.other())) {
            halfStep(coarse, 0);
        }
        afterPause.get(coarse.other().ordinal()).forEach(Runnable::run);
    }

    /** Takes the half step that reads so many half steps before a coarse one does. */
    private void halfStep(Stage coarse, int before) {
        Stage stage = STAGES[(coarse.ordinal() * ratio + before) % 2];
        // The fields that the coarse half step has just made are known half a coarse step further.
        drives.get(stage.other().ordinal()).moveTo(before + (stage.other() == coarse ? ratio : 0));
        solver.halfStep(stage);
    }
}

package org.immersa.immersion.compressed;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import org.immersa.compute.Internal;
import org.immersa.compute.Memo;
import org.immersa.compute.Monitor;
import org.immersa.compute.WeightedSum;
import org.immersa.fd.Discretisation;
import org.immersa.fd.Footprints;
import org.immersa.fd.Medium;
import org.immersa.fd.Patch;
import org.immersa.fd.Stage;
import org.immersa.immersion.Exterior;
import org.immersa.model.Model;
import org.immersa.signal.Series;

/**
 * Meets the local grids at an {@link Ring}, at the decimated rate: it interpolates the drive to every step, and
 * records what leaves at every decimated sample. By itself it lets the incident wave in and gives no echo, which is
 * conventional injection.
 */
@Internal
public class RingExterior implements Exterior {
    /** The media of each ring's last interior, which the shots of a series share. */
    private static final Map<Ring, Memo<List<Object>, Medium>> MEDIA = Collections.synchronizedMap(new WeakHashMap<>());

    final Ring ring;
    final int reach;
    /** Nothing stirs before this decimated sample, and so all samples here are counted from it. */
    final int origin;

    private final Incident incident;
    private final int factor;
    private final double[] silence;
    /** J psi for the decimated samples in use, each at its number modulo the length. */
    private final double[][] drives;

    private final WeightedSum interpolation;

    /** J psi at the steps between the present decimated sample and the next. */
    private final double[][] between;

    /**
     * @param ahead how many drives are made at once. The first of them lies a reach after the last sample recorded
     * @param fromTheStart whether to run from time 0, as a source inside the ring needs
     */
    public RingExterior(Ring ring, Incident incident, int ahead, boolean fromTheStart) {
        this.ring = ring;
        this.incident = incident;
        factor = ring.interpolator.factor();
        reach = ring.interpolator.reach();
        origin = fromTheStart ? 0 : Math.max(0, incident.silentSamples() - reach);
        drives = new double[2 * reach + ahead][ring.size()];
        between = new double[factor - 1][ring.size()];
        double[][] weights = new double[factor - 1][2 * reach];
        for (int phase = 1; phase < factor; phase++) {
            for (int tap = 0; tap < 2 * reach; tap++) {
                weights[phase - 1][tap] = ring.interpolator.response(phase + (reach - 1 - tap) * factor);
            }
        }
        interpolation = new WeightedSum(weights);
        silence = new double[ring.size()];
        for (int sample = 0; sample < reach + ahead - 1; sample++) {
            completeDrive(sample, 0);
        }
    }

    @Override
    public final Medium medium(Discretisation discretisation, Model model, Patch patch, Runnable checkpoint) {
        // A lossy material may take its frequency from the sources, so the settled ones are part of the key.
        List<Object> key =
                List.of(patch, model.withSources(List.of()).withReceivers(List.of()), model.materialsInUse());
        Monitor monitor = new Monitor() {
            @Override
            public void checkpoint() {
                checkpoint.run();
            }
        };
        return MEDIA.computeIfAbsent(
                        ring, unused -> new Memo<>(ring.layout.patches().size()))
                .get(key, monitor, () -> ring.medium(model, patch, checkpoint));
    }

    @Override
    public final int firstStep() {
        return origin * factor;
    }

    @Override
    public final Footprints recorded() {
        return ring.outgoing;
    }

    @Override
    public final Footprints emitted() {
        return ring.plain;
    }

    @Override
    public final void exchange(int step, Stage stage, Supplier<double[]> recorded, double[] emitted) {
        if (stage == Stage.VELOCITY) {
            interpolate(step - firstStep(), emitted);
        } else if (step % factor == 0) {
            record(step / factor - origin, recorded.get());
        }
    }

    private void interpolate(int step, double[] emitted) {
        int phase = step % factor;
        if (phase == 1) {
            int first = step / factor - reach + 1;
            interpolation.into(between, tap -> first + tap < 0 ? silence : drive(first + tap));
        }
        System.arraycopy(phase == 0 ? drive(step / factor) : between[phase - 1], 0, emitted, 0, emitted.length);
    }

    /** Takes what the ring records at a decimated sample, and makes the drives that are due. */
    void record(int sample, double[] total) {
        Arrays.fill(drive(sample + reach), 0);
        completeDrive(sample + reach, 0);
    }

    /** Where the drive of a sample is kept. */
    final double[] drive(int sample) {
        return drives[Math.floorMod(sample, drives.length)];
    }

    /** Multiplies the echo that stands in a sample's drive by a factor, and adds the incident wave. */
    final void completeDrive(int sample, double times) {
        double[] drive = drive(sample);
        Series.scale(times, drive);
        if (origin + sample < incident.drives().length) {
            Series.addTimes(1, incident.drives()[origin + sample], drive);
        }
    }

    /** Sets {@code result} to a multiple of what the ring records at a sample, less the incident wave's part of it. */
    final void leaving(int sample, double[] total, double times, double[] result) {
        Arrays.fill(result, 0);
        if (origin + sample < incident.outgoing().length) {
            Series.addTimes(times, total, -times, incident.outgoing()[origin + sample], result);
        } else {
            Series.addTimes(times, total, result);
        }
    }

    @Override
    public void addReceived(double[][] series) {
        for (int channel = 0; channel < incident.received().length; channel++) {
            if (incident.received()[channel].length > 0) {
                Series.addTimes(1, incident.received()[channel], series[channel]);
            }
        }
    }
}

package org.immersa.immersion.compressed;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import org.immersa.compute.Memo;
import org.immersa.compute.Monitor;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Patch;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.stepping.InterpolatedFeed;
import org.immersa.fd.stepping.Solver;
import org.immersa.immersion.Exterior;
import org.immersa.immersion.ring.Ring;
import org.immersa.immersion.surface.Survey;
import org.immersa.model.Model;
import org.immersa.signal.Misfit;
import org.immersa.signal.Series;

/**
 * An exterior that meets the local grids at a {@link Ring}. It records what leaves at every decimated sample, and
 * interpolates what comes in to every step. By itself it lets the incident wave in and returns no echo, which is
 * conventional injection.
 */
class RingExterior implements Exterior {
    /** The media of each ring's last interior, which the shots of a series share. */
    private static final Map<Ring, Memo<List<Object>, Medium>> MEDIA = Collections.synchronizedMap(new WeakHashMap<>());

    final Ring ring;
    final InsideReceivers inside;
    /** The interpolator's half-length, in decimated samples. */
    final int reach;
    /**
     * The decimated sample at which the run starts, since the local grids are at rest until the incident wave comes.
     * All samples in this class count from it.
     */
    final int origin;

    /** A factor on drives and coefficients that keeps them in the range of single precision. */
    final double gain;

    private final IncidentWave incident;

    private final int factor;
    private final double[] noEcho;
    private final InterpolatedFeed feed;

    /** @param fromTheStart whether to run from time 0, as a source inside the ring needs */
    RingExterior(Ring ring, IncidentWave incident, Survey survey, boolean fromTheStart) {
        this.ring = ring;
        this.incident = incident;
        inside = new InsideReceivers(survey, ring.interpolator);
        factor = ring.interpolator.factor();
        reach = ring.interpolator.reach();
        origin = fromTheStart ? 0 : Math.max(0, incident.silentSamples() - reach);
        gain = Solver.gain(survey.signal().footprints().largestWeight());
        noEcho = new double[ring.size()];
        feed = new InterpolatedFeed(ring.interpolator, ring.size(), ring.single(), gain, this::drive);
    }

    @Override
    public final Medium medium(Discretisation discretisation, Model model, Patch patch, Runnable checkpoint) {
        // A lossy material may take its frequency from the sources, so the settled ones are part of the key.
        List<Object> key = List.of(
                patch,
                model.withSources(List.of()).withReceivers(List.of()),
                model.materialsInUse(),
                model.visibleShapes().stream().map(model::closedIfTight).toList());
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
        return ring.emitted;
    }

    @Override
    public final void feed(Solver solver, double[] emitted) {
        solver.feed(ring.emitted, feed);
    }

    @Override
    public final double[] lastEmitted(double[] emitted) {
        return feed.values();
    }

    @Override
    public final void exchange(int step, Stage stage, Supplier<double[]> recorded, double[] emitted) {
        if (stage == Stage.VELOCITY) {
            feed.moveTo(step - firstStep());
        } else if (step % factor == 0) {
            record(step / factor - origin, recorded.get());
        }
    }

    /**
     * Takes what the ring records at a decimated sample. Afterwards {@link #echo} must be ready for the sample that is
     * {@link #reach} later.
     */
    void record(int sample, double[] total) {}

    /** The source terms that let the echo in at a decimated sample, times the gain. The caller may overwrite them. */
    double[] echo(int sample) {
        Arrays.fill(noEcho, 0);
        return noEcho;
    }

    /** J psi at a decimated sample, times the gain. */
    private double[] drive(int sample) {
        double[] drive = echo(sample);
        if (origin + sample < incident.drives().length) {
            Series.addTimes(gain, incident.drives()[origin + sample], drive);
        }
        return drive;
    }

    /**
     * Sets {@code result} = {@code times} × (what the ring records at a sample - what it recorded in the reference
     * model).
     */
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
        inside.correct(series, incident.corrections());
        incident.addReceived(series);
    }

    @Override
    public final double interpolationError(double[][] series) {
        return Misfit.peak(inside.interpolationErrors(series));
    }
}

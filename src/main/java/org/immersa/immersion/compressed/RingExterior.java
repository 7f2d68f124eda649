package org.immersa.immersion.compressed;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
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
import org.immersa.immersion.probing.LoadedKernels;
import org.immersa.immersion.ring.Ring;
import org.immersa.immersion.surface.Survey;
import org.immersa.model.Model;
import org.immersa.signal.Misfit;
import org.immersa.signal.Series;
import org.jspecify.annotations.Nullable;

/**
 * An exterior that meets the local grids at a {@link Ring}. It records what leaves at every decimated sample, and
 * interpolates what comes in to every step. By itself it is the exterior of a library with no probes: it lets the
 * incident wave in and passes what leaves to the outside receivers, but returns no echo.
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

    final List<OutsideReceivers> receivers;
    final int threads;
    /** The number of decimated samples that the run records. */
    final int samples;

    private final IncidentWave incident;
    private final Survey survey;
    /** s at each ring node, times the gain, by decimated sample. It is empty unless a receiver needs it. */
    private final double[][] sources;

    private final int factor;
    private final double[] noEcho;
    private final double[] drive;
    private final double[] scratch;
    private final InterpolatedFeed feed;
    private final int steps;
    private double changeShare;
    private @Nullable BandEdge watched;
    private double bandEdgeError;
    /** By channel, after the run: the share of its station's trace that came through the library. */
    private IntToDoubleFunction shares = channel -> 0;

    RingExterior(
            Ring ring, IncidentWave incident, List<OutsideReceivers> receivers, Survey survey, int steps, int threads) {
        this.ring = ring;
        this.incident = incident;
        this.receivers = receivers;
        this.survey = survey;
        this.steps = steps;
        this.threads = threads;
        inside = new InsideReceivers(survey, ring.interpolator);
        factor = ring.interpolator.factor();
        reach = ring.interpolator.reach();
        origin = survey.localSources().touchesAnything() ? 0 : Math.max(0, incident.silentSamples() - reach);
        // Receivers inside, and pictures, need the run to its end, even if the outside receivers do not.
        samples = Math.max(1, ring.samples(steps + Math.max(0, overrun())) - origin);
        sources = new double[receivers.stream().anyMatch(OutsideReceivers::needsRing) ? samples : 0][];
        gain = Solver.gain(survey.signal().footprints().largestWeight());
        noEcho = new double[ring.size()];
        drive = new double[ring.size()];
        scratch = new double[ring.size()];
        feed = new InterpolatedFeed(ring.interpolator, ring.size(), ring.single(), gain, this::drive);
    }

    /** The exterior of a run through some kernels, or with none through a library that has no probes. */
    static RingExterior of(
            Ring ring,
            @Nullable LoadedKernels kernels,
            IncidentWave incident,
            List<OutsideReceivers> receivers,
            Survey survey,
            int steps,
            int threads,
            Monitor monitor) {
        return kernels == null
                ? new RingExterior(ring, incident, receivers, survey, steps, threads)
                : new EchoExterior(ring, kernels.echo, incident, receivers, survey, steps, threads, monitor);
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
    public final int overrun() {
        return receivers.stream().mapToInt(OutsideReceivers::overrun).max().orElse(0);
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
            int sample = step / factor - origin;
            double[] source = room(sample);
            if (sample < sources.length) {
                source = new double[ring.size()];
                sources[sample] = source;
            }
            leaving(sample, recorded.get(), source);
            record(sample, source);
        }
    }

    /** Where s is put at a decimated sample, if it is not kept for the receivers. */
    double[] room(int sample) {
        return scratch;
    }

    /**
     * Takes what the ring records at a decimated sample, times the gain, and leaves s in its place. Afterwards {@link #echo} must be ready for the
     * sample that is {@link #reach} later.
     */
    void record(int sample, double[] source) {}

    /** The source terms that let the echo in at a decimated sample, times the gain. */
    double[] echo(int sample) {
        return noEcho;
    }

    /** J psi at a decimated sample, times the gain. */
    private double[] drive(int sample) {
        System.arraycopy(echo(sample), 0, drive, 0, drive.length);
        if (origin + sample < incident.drives().length) {
            Series.addTimes(gain, incident.drives()[origin + sample], drive);
        }
        return drive;
    }

    /** Sets {@code result} to what the ring records at a sample, less what it recorded in the reference model, times the gain. */
    private void leaving(int sample, double[] total, double[] result) {
        Arrays.fill(result, 0);
        if (origin + sample < incident.outgoing().length) {
            Series.addTimes(gain, total, -gain, incident.outgoing()[origin + sample], result);
        } else {
            Series.addTimes(gain, total, result);
        }
    }

    /** After the last step: s in the forms that the receivers take, given what {@link #record} got if they need that. */
    OutsideReceivers.Outgoing outgoing(double[][] recorded) {
        return new OutsideReceivers.Outgoing(new double[0][], recorded);
    }

    @Override
    public final void addReceived(double[][] series) {
        inside.correct(series, incident.corrections());
        incident.addReceived(series);
        if (receivers.isEmpty()) {
            return;
        }
        OutsideReceivers.Outgoing outgoing =
                outgoing(Arrays.stream(sources).takeWhile(Objects::nonNull).toArray(double[][]::new));
        double[] changes = new double[series.length];
        double[] doubtful = new double[series.length];
        BandEdge edge = watched;
        ToDoubleFunction<double[]> doubtfulShare =
                edge == null ? kept -> 0 : edge.spectrum().doubtfulShare(factor);
        for (OutsideReceivers some : receivers) {
            some.computeTraces(outgoing, threads, (kept, channel) -> {
                Series.scale(1 / gain, kept);
                changes[channel] = factor * Series.squaredNorm(kept);
                doubtful[channel] = changes[channel] * doubtfulShare.applyAsDouble(kept);
                ring.interpolator.addRestored(kept, reach - origin, series[channel]);
            });
            some.allowForCrosstalk(doubtful);
        }
        double[] byStation =
                InsideReceivers.shares(survey.exteriorReceivers(), survey.channelsAStation(), changes, series);
        shares = channel -> byStation[channel / survey.channelsAStation()];
        changeShare = Misfit.peak(byStation);
        if (edge != null) {
            double[] inDoubt =
                    InsideReceivers.shares(survey.exteriorReceivers(), survey.channelsAStation(), doubtful, series);
            Arrays.setAll(inDoubt, station -> edge.error(byStation[station], inDoubt[station]));
            bandEdgeError = Misfit.peak(inDoubt);
        }
    }

    /** Has {@link #interpolationError} count the outside receivers too. */
    final void watch(BandEdge edge) {
        watched = edge;
    }

    @Override
    public final void ignoreChange() {
        watched = watched == null ? null : new BandEdge(watched.spectrum(), watched.ofTrace(), 0);
    }

    /**
     * After a run without probes: the error that the neglected echo leaves at the worst receiver, in the sense of {@link
     * Accuracy#worst}.
     */
    final double errorWithout(NeglectedEcho echo) {
        double[] sent = new double[Math.max(1, ring.samples(steps) - origin)];
        Arrays.setAll(sent, k -> k < sources.length && sources[k] != null ? Series.squaredNorm(sources[k]) : 0);
        // The ring records only the half of the incident wave's J u0 that the local grids hold.
        double arriving = 2 * gain * gain * Arrays.stream(incident.energies()).sum();
        return receivers.stream()
                .flatMap(some -> some.arrivals().entrySet().stream())
                .mapToDouble(receiver -> Accuracy.ofEcho(
                        echo.error(sent, arriving, receiver.getValue()), shares.applyAsDouble(receiver.getKey())))
                .max()
                .orElse(0);
    }

    @Override
    public final double changeShare() {
        return changeShare;
    }

    @Override
    public final double interpolationError(double[][] series) {
        return Math.max(bandEdgeError, Misfit.peak(inside.interpolationErrors(series)));
    }
}

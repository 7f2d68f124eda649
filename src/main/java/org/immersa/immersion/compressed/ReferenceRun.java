package org.immersa.immersion.compressed;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.immersa.compute.Monitor;
import org.immersa.compute.RealArray;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Node;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.stepping.Outlet;
import org.immersa.fd.stepping.Solver;
import org.immersa.immersion.Exterior;
import org.immersa.immersion.LocalSimulation;
import org.immersa.immersion.probing.LibraryPlan;
import org.immersa.immersion.ring.ChannelSum;
import org.immersa.immersion.ring.OutsideChannels;
import org.immersa.immersion.ring.Ring;
import org.immersa.immersion.store.Table;
import org.immersa.immersion.surface.Survey;
import org.immersa.model.Fingerprint;
import org.immersa.model.Model;
import org.immersa.signal.Series;

/**
 * One full run of a shot's outside sources in the <em>reference model</em>, which has the interior that the shot first
 * came with. Its field on the ring, u0, drives every variant, so outside the ring the local grids hold only the change
 * that an edit makes. Only that passes through the library, whose error is then a share of the change and not of the
 * trace.
 *
 * <p>Where {@link SurveyParts#isReferenceEmpty}, the reference model is the background, and the change is the target's whole echo.
 *
 * <p>The reference model is also run once on the local grids. That run differs a little from the full one, because its
 * drive is interpolated in time. The differences are stored as corrections: the <em>leak</em>, which leaves the ring
 * though nothing has changed, and those of the {@link InsideReceivers}.
 */
final class ReferenceRun {
    /** The tables of its part, in order. */
    private static final int FIELD = 0;

    private static final int LEAK = 1;
    private static final int CHANNELS = 2;
    private static final int TRACES = 3;
    private static final int LOCAL_TRACES = 4;

    private ReferenceRun() {}

    /**
     * The name of its part, which follows from the outside sources and receivers. A receiver that lies wholly inside
     * the ring may move and leave it the same.
     */
    static String name(Survey survey, List<ChannelSum> sums, boolean emptyInterior) {
        return "sources-"
                + Fingerprint.of(
                        survey.outsideSources(),
                        sums.stream().map(sum -> sum.hash).distinct().sorted().toList(),
                        emptyInterior);
    }

    /** Makes the two runs, and returns the tables of the part. */
    static List<Table> run(LibraryPlan plan, Model model, SurveyParts parts, int threads, Monitor monitor) {
        Ring ring = plan.ring;
        Survey survey = parts.survey;
        int factor = ring.interpolator.factor();
        double[][] field = new double[plan.lags + ring.interpolator.reach()][];
        int steps = Math.max((field.length - 1) * factor + 1, plan.steps + ChannelSum.LEAD);

        monitor.progress("Running the outside sources", 0);
        Discretisation discretisation = ring.layout.discretisation();
        Solver solver = new Solver(
                new Medium(discretisation, model, discretisation.whole(), monitor::checkpoint),
                survey.exteriorSources().largestWeight(),
                threads);
        solver.drive(survey.exteriorSources(), survey.signal());
        solver.record(ring.scaledReads, factor, (step, values) -> {
            if (step / factor < field.length) {
                field[step / factor] = values.clone();
            }
            monitor.progress("Running the outside sources", (double) step / steps);
        });
        Recorder outside = new Recorder(solver, parts.sums, steps);
        Footprints insideChannels = new OutsideChannels(survey.localReceivers().channels()).footprints;
        double[][] inside = new double[insideChannels.size()][steps];
        solver.record(insideChannels, Outlet.Sink.addingTo(inside));
        solver.advance(steps, monitor::checkpoint);
        solver.checkBounded();
        return corrected(plan, model, parts, field, outside.traces(plan.steps), inside, monitor);
    }

    /**
     * The tables of the part for a survey whose sources are one receiver driven by a wavelet, from that receiver's run.
     * Empty if that run did not record the survey's receivers.
     */
    static Optional<List<Table>> of(
            LibraryPlan plan, SurveyParts parts, ReciprocalRun run, double[] wavelet, Monitor monitor) {
        return run.traces(parts.sums, wavelet)
                .map(traces -> corrected(
                        plan, plan.ring.background, parts, run.onRing(wavelet), traces, new double[0][], monitor));
    }

    /**
     * Runs the reference model on the local grids, and returns the tables of the part.
     *
     * @param field u0, by decimated sample
     * @param outside d0, by channel sum and step
     * @param inside what the full run recorded at each distinct channel inside the ring
     */
    private static List<Table> corrected(
            LibraryPlan plan,
            Model model,
            SurveyParts parts,
            double[][] field,
            double[][] outside,
            double[][] inside,
            Monitor monitor) {
        Ring ring = plan.ring;
        Survey survey = parts.survey;
        Footprints insideChannels = new OutsideChannels(survey.localReceivers().channels()).footprints;
        Survey litFromOutside = new Survey(
                survey.signal(),
                survey.localSources().times(node -> 0),
                survey.exteriorSources(),
                survey.receivers(),
                insideChannels,
                survey.exteriorReceivers());
        Table stored = new Table(field, plan.bytesPerValue());
        int steps = plan.steps + ring.overrun();
        double[][] leak = new double[plan.lags][ring.size()];
        IncidentWave incident = IncidentWave.of(ring, stored.rounded(), new double[0][], new double[0][], Map.of());
        Exterior exterior = new RingExterior(ring, incident, List.of(), litFromOutside, steps, 1) {
            @Override
            void record(int sample, double[] source) {
                Series.addTimes(1 / gain, source, leak[origin + sample]);
            }
        };
        LocalSimulation run = new LocalSimulation(ring.layout, model, litFromOutside, exterior, steps, monitor);
        run.advance(steps, monitor::checkpoint);
        double[][] local = Arrays.stream(run.finish())
                .map(trace -> Arrays.copyOf(trace, plan.steps))
                .toArray(double[][]::new);
        double[][] missing = new double[inside.length][plan.steps];
        for (int channel = 0; channel < inside.length; channel++) {
            Series.addTimes(1, inside[channel], -1, local[channel], missing[channel]);
        }
        DoubleStream insideHashes =
                insideChannels.channels().stream().mapToDouble(channel -> (double) OutsideChannels.hash(channel));
        return List.of(
                stored,
                new Table(leak, plan.bytesPerValue()),
                Table.exact(DoubleStream.concat(Arrays.stream(Recorder.hashes(parts.sums)), insideHashes)
                        .toArray()),
                new Table(Series.joined(outside, missing), RealArray.bytes(ring.single())),
                new Table(local, RealArray.bytes(ring.single())));
    }

    /**
     * The incident wave in the tables of a part, for any survey with the same outside sources whose outside receivers the
     * part holds. With no tables there is none.
     */
    static IncidentWave decode(Ring ring, List<Table> tables, SurveyParts parts) {
        if (tables.isEmpty()) {
            return IncidentWave.NONE;
        }
        Map<Long, Integer> rows = Recorder.places(tables.get(CHANNELS).rows()[0]);
        double[][] traces = tables.get(TRACES).rows();
        double[][] local = tables.get(LOCAL_TRACES).rows();
        double[][] received = new double[parts.survey.exteriorReceivers().size()][0];
        parts.sums.forEach(sum -> received[sum.channel] = traces[Objects.requireNonNull(rows.get(sum.hash))]);
        // The inside channels come last.
        int firstInside = traces.length - local.length;
        Map<Integer, InsideReceivers.Correction> corrections = new HashMap<>();
        List<Map<Node, Double>> channels = parts.survey.localReceivers().channels();
        for (int channel = 0; channel < channels.size(); channel++) {
            int row = rows.getOrDefault(OutsideChannels.hash(channels.get(channel)), -1);
            if (row >= firstInside) {
                corrections.put(channel, new InsideReceivers.Correction(local[row - firstInside], traces[row]));
            }
        }
        return IncidentWave.of(ring, tables.get(FIELD).rows(), tables.get(LEAK).rows(), received, corrections);
    }
}

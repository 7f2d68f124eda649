package org.immersa.immersion.compressed;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.immersa.compute.Monitor;
import org.immersa.compute.RealArray;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.stepping.Solver;
import org.immersa.immersion.Exterior;
import org.immersa.immersion.LocalSimulation;
import org.immersa.immersion.probing.LibraryPlan;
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
    static String name(Survey survey) {
        return "sources-"
                + Fingerprint.of(
                        survey.outsideSources(),
                        new OutsideChannels(survey.exteriorReceivers().channels()).hashes());
    }

    /** Makes the two runs, and returns the tables of the part. */
    static List<Table> run(LibraryPlan plan, Model model, Survey survey, int threads, Monitor monitor) {
        Ring ring = plan.ring;
        int factor = ring.interpolator.factor();
        OutsideChannels outside = new OutsideChannels(survey.exteriorReceivers().channels());
        OutsideChannels inside = new OutsideChannels(survey.localReceivers().channels());
        Footprints taps = outside.footprints.followedBy(inside.footprints);
        double[][] field = new double[plan.lags + ring.interpolator.reach()][];
        double[][] traces = new double[taps.size()][plan.steps];

        monitor.progress("Running the outside sources", 0);
        Discretisation discretisation = ring.layout.discretisation();
        Solver solver = new Solver(
                new Medium(discretisation, model, discretisation.whole(), monitor::checkpoint),
                survey.exteriorSources().largestWeight(),
                threads);
        solver.drive(survey.exteriorSources(), survey.signal());
        solver.record(ring.scaledReads, factor, (step, values) -> {
            field[step / factor] = values.clone();
            monitor.progress("Running the outside sources", (double) step / factor / field.length);
        });
        solver.record(taps, (step, values) -> {
            for (int channel = 0; step < plan.steps && channel < values.length; channel++) {
                traces[channel][step] = values[channel];
            }
        });
        solver.advance((field.length - 1) * factor + 1, monitor::checkpoint);
        solver.checkBounded();

        Table stored = new Table(field, plan.bytesPerValue());
        int steps = plan.steps + ring.overrun();
        double[][] leak = new double[plan.lags][ring.size()];
        IncidentWave incident = IncidentWave.of(ring, stored.rounded(), new double[0][], new double[0][], Map.of());
        Exterior exterior = new RingExterior(ring, incident, survey, false) {
            @Override
            void record(int sample, double[] total) {
                leaving(sample, total, 1, leak[origin + sample]);
            }
        };
        LocalSimulation local = new LocalSimulation(
                ring.layout,
                model,
                new Survey(
                        survey.signal(),
                        survey.localSources().times(node -> 0),
                        survey.exteriorSources(),
                        survey.receivers(),
                        inside.footprints,
                        outside.footprints),
                exterior,
                steps,
                monitor);
        local.advance(steps, monitor::checkpoint);
        double[][] locally = local.finish();
        for (int channel = 0; channel < locally.length; channel++) {
            Series.addTimes(-1, locally[channel], traces[outside.size() + channel]);
        }
        return List.of(
                stored,
                new Table(leak, plan.bytesPerValue()),
                Table.exact(taps.channels().stream()
                        .mapToDouble(channel -> (double) OutsideChannels.hash(channel))
                        .toArray()),
                new Table(traces, RealArray.bytes(ring.single())),
                new Table(
                        Arrays.stream(locally)
                                .map(trace -> Arrays.copyOf(trace, plan.steps))
                                .toArray(double[][]::new),
                        RealArray.bytes(ring.single())));
    }

    /**
     * The incident wave in the tables of a part, for any survey with the same outside sources whose outside channels
     * the part holds.
     */
    static IncidentWave decode(Ring ring, List<Table> tables, Survey survey) {
        Map<Long, Integer> rows = new HashMap<>();
        double[] hashes = tables.get(CHANNELS).rows()[0];
        for (int row = 0; row < hashes.length; row++) {
            rows.put((long) hashes[row], row);
        }
        double[][] traces = tables.get(TRACES).rows();
        // The inside channels come last. Releases up to 1.5.1 stored no local traces, without which a correction is not
        // safe to use.
        double[][] local =
                tables.size() > LOCAL_TRACES ? tables.get(LOCAL_TRACES).rows() : new double[0][];
        int firstInside = traces.length - local.length;
        double[][] received = new double[survey.exteriorReceivers().size()][0];
        Map<Integer, InsideReceivers.Correction> corrections = new HashMap<>();
        for (int channel = 0; channel < received.length; channel++) {
            int outside = rows.getOrDefault(
                    OutsideChannels.hash(survey.exteriorReceivers().channels().get(channel)), -1);
            int inside = rows.getOrDefault(
                    OutsideChannels.hash(survey.localReceivers().channels().get(channel)), -1);
            if (outside >= 0) {
                received[channel] = traces[outside];
            }
            if (inside >= firstInside) {
                corrections.put(channel, new InsideReceivers.Correction(local[inside - firstInside], traces[inside]));
            }
        }
        return IncidentWave.of(ring, tables.get(FIELD).rows(), tables.get(LEAK).rows(), received, corrections);
    }
}

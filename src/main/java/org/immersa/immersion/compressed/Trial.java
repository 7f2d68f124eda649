package org.immersa.immersion.compressed;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.immersa.compute.Monitor;
import org.immersa.fd.FullSimulation;
import org.immersa.fd.Simulation;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.stepping.DivergenceException;
import org.immersa.immersion.LocalSimulation;
import org.immersa.immersion.probing.LibraryPlan;
import org.immersa.immersion.probing.LoadedKernels;
import org.immersa.immersion.ring.ChannelSum;
import org.immersa.immersion.store.Table;
import org.immersa.immersion.surface.Survey;
import org.immersa.model.Model;
import org.immersa.model.Station;
import org.immersa.signal.Misfit;
import org.immersa.signal.Series;
import org.immersa.signal.Traces;
import org.jspecify.annotations.Nullable;

/** One of the {@link TrialModels}, run once in full. Any number of fits can then be measured against that run. */
final class Trial {
    /** The error of a change is relative to max(|change|, this × |trace|). */
    static final double FAINT_CHANGE = 1e-4;
    /** The error of a trace is relative to max(|trace|, this × |strongest station's trace|). */
    private static final double FAINT_TRACE = 1e-4;

    /** The relative L2 errors at the worst station: of its trace, and of the change from the reference model. */
    record Errors(double ofTrace, double ofChange) {}

    private final LibraryPlan plan;
    private final Model model;
    private final Survey survey;
    private final SurveyParts parts;
    private final Traces full;

    Trial(LibraryPlan plan, Model model, int threads, Monitor monitor) {
        this.plan = plan;
        this.model = model;
        parts = SurveyParts.of(plan, model);
        survey = parts.survey;
        Discretisation discretisation = plan.ring.layout.discretisation();
        int steps = plan.steps + ChannelSum.LEAD;
        Simulation run = new FullSimulation(
                new Medium(discretisation, model, discretisation.whole(), monitor::checkpoint),
                survey.signal().footprints(),
                survey.signal(),
                survey.receivers().footprints(),
                steps,
                threads);
        run.advance(steps, monitor::checkpoint);
        double[][] series = run.finish();
        parts.sums.forEach(sum -> sum.gather(series));
        full = traces(series);
    }

    /** Runs the model through a library's kernels. {@code referenceRun} is empty if no source is outside. */
    Errors with(LoadedKernels kernels, List<Table> referenceRun, SurveyRuns runs, int threads, Monitor monitor) {
        return errors(
                kernels,
                runs.receivers(parts, kernels, threads, monitor),
                referenceRun,
                station -> true,
                threads,
                monitor);
    }

    /** Runs the model without probes, and judges all its stations, or only its first. */
    Errors withoutProbes(boolean firstOnly, List<Table> referenceRun, SurveyRuns runs, int threads, Monitor monitor) {
        SurveyParts heard = firstOnly ? parts.firstStation() : parts.withoutProbes();
        runs.makeReciprocal(heard, threads, monitor);
        return errors(
                null,
                runs.receivers(heard, null, threads, monitor),
                referenceRun,
                station -> !firstOnly || station == parts.stationOf(parts.sums.get(0)),
                threads,
                monitor);
    }

    private Errors errors(
            @Nullable LoadedKernels kernels,
            List<OutsideReceivers> outside,
            List<Table> referenceRun,
            IntPredicate judged,
            int threads,
            Monitor monitor) {
        IncidentWave incident = ReferenceRun.decode(plan.ring, referenceRun, parts);
        double[][] unedited = new double[survey.exteriorReceivers().size()][plan.steps];
        incident.addReceived(unedited);
        RingExterior exterior =
                RingExterior.of(plan.ring, kernels, incident, outside, survey, plan.steps, threads, monitor);
        try {
            Simulation run = new LocalSimulation(plan.ring.layout, model, survey, exterior, plan.steps, monitor);
            run.advance(plan.steps, monitor::checkpoint);
            double[][] series = run.finish();
            // A receiver with a large interpolation error says nothing of the fit, and its run would be repeated with
            // the live exterior.
            double[] interpolation = exterior.inside.interpolationErrors(series);
            List<Station> stations = model.stations();
            return errors(
                    traces(series),
                    traces(unedited),
                    station -> judged.test(station)
                            && (stations.get(station).aperture() != null
                                    || interpolation[station] <= InsideReceivers.MOST_ERROR * plan.ring.tolerance));
        } catch (DivergenceException e) {
            return new Errors(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
    }

    /** Components of one unit are taken together, as in {@link Misfit#atStation}. */
    private Errors errors(Traces traces, Traces unedited, IntPredicate counts) {
        double ofTrace = 0;
        double ofChange = 0;
        int stations = full.stations().size();
        for (String unit : full.components().stream()
                .map(Traces.Component::unit)
                .distinct()
                .toList()) {
            double[] sizes = IntStream.range(0, stations)
                    .mapToDouble(station -> distance(full, 0, station, unit))
                    .toArray();
            for (int station = 0; station < stations; station++) {
                double size = Math.max(sizes[station], FAINT_TRACE * Misfit.peak(sizes));
                double error = distance(traces, 1, station, unit);
                if (error != 0 && counts.test(station)) {
                    ofTrace = Math.max(ofTrace, error / size);
                    ofChange = Math.max(
                            ofChange, error / Math.max(distance(unedited, 1, station, unit), FAINT_CHANGE * size));
                }
            }
        }
        return new Errors(ofTrace, ofChange);
    }

    /** The norm of some traces less a multiple of the full run's, over a station's components of one unit. */
    private double distance(Traces traces, double multiple, int station, String unit) {
        double energy = 0;
        for (int c = 0; c < full.components().size(); c++) {
            if (full.components().get(c).unit().equals(unit)) {
                double[] difference = traces.trace(station, c);
                Series.addTimes(-multiple, full.trace(station, c), difference);
                energy += Series.squaredNorm(difference);
            }
        }
        return Math.sqrt(energy);
    }

    private Traces traces(double[][] series) {
        return survey.receivers().asStepped(series, plan.steps - 2);
    }
}

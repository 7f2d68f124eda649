package org.immersa.immersion.compressed;

import java.util.List;
import java.util.Map;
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
import org.immersa.immersion.store.Table;
import org.immersa.immersion.surface.Survey;
import org.immersa.model.Model;
import org.immersa.model.Station;
import org.immersa.signal.Misfit;
import org.immersa.signal.Series;
import org.immersa.signal.Traces;

/** One of the {@link TrialModels}, run once in full. Any number of fits can then be measured against that run. */
final class Trial {
    /** The error of a change is relative to max(|change|, this × |trace|). */
    private static final double FAINT_CHANGE = 1e-4;
    /** The error of a trace is relative to max(|trace|, this × |strongest station's trace|). */
    private static final double FAINT_TRACE = 1e-4;

    /** The relative L2 errors at the worst station: of its trace, and of the change from the reference model. */
    record Errors(double ofTrace, double ofChange) {}

    private final LibraryPlan plan;
    private final Model model;
    private final Survey survey;
    private final IncidentWave incident;
    private final SurveyParts parts;
    private final Map<Integer, ReciprocalStation> added;
    private final Traces full;
    /** The outside traces of the reference run, d0, or zeros if there is none. */
    private final Traces unedited;

    /**
     * {@code referenceRun} holds the tables of the model's {@link ReferenceRun}; it is empty if no source is outside.
     */
    Trial(
            LibraryPlan plan,
            Model model,
            List<Table> referenceRun,
            ReciprocalStations stations,
            int threads,
            Monitor monitor) {
        this.plan = plan;
        this.model = model;
        parts = new SurveyParts(plan, model);
        survey = parts.survey;
        incident = referenceRun.isEmpty() ? IncidentWave.NONE : ReferenceRun.decode(plan.ring, referenceRun, survey);
        added = stations.of(parts, monitor);
        Discretisation discretisation = plan.ring.layout.discretisation();
        full = traces(series(
                new FullSimulation(
                        new Medium(discretisation, model, discretisation.whole(), monitor::checkpoint),
                        survey.signal().footprints(),
                        survey.signal(),
                        survey.receivers().footprints(),
                        plan.steps,
                        threads),
                monitor));
        double[][] series = new double[survey.exteriorReceivers().size()][plan.steps];
        incident.addReceived(series);
        unedited = survey.receivers().asStepped(series, full.samples());
    }

    Errors errors(LoadedKernels kernels, int threads, Monitor monitor) {
        List<OutsideReceivers> outside = parts.receivers(plan, kernels, added);
        CompressedExterior exterior = new CompressedExterior(
                plan.ring, kernels.echo(), incident, outside, survey, plan.steps, threads, monitor);
        try {
            double[][] series = series(
                    new LocalSimulation(plan.ring.layout, model, survey, exterior, plan.steps, monitor), monitor);
            // A receiver with a large interpolation error says nothing of the fit, and its run would be repeated with
            // the live exterior.
            double[] interpolation = exterior.inside.interpolationErrors(series);
            List<Station> stations = model.stations();
            return errors(
                    traces(series),
                    station -> stations.get(station).aperture() != null
                            || interpolation[station] <= InsideReceivers.MOST_ERROR * plan.ring.tolerance);
        } catch (DivergenceException e) {
            return new Errors(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
    }

    /** Components of one unit are taken together, as in {@link Misfit#atStation}. */
    private Errors errors(Traces traces, IntPredicate counts) {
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

    private double[][] series(Simulation simulation, Monitor monitor) {
        simulation.advance(plan.steps, monitor::checkpoint);
        return simulation.finish();
    }

    private Traces traces(double[][] series) {
        return survey.receivers().asStepped(series, plan.steps - 2);
    }
}

package org.immersa.immersion.compressed;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.immersa.compute.Monitor;
import org.immersa.fd.FullSimulation;
import org.immersa.fd.Simulation;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.stepping.DivergenceException;
import org.immersa.immersion.Exterior;
import org.immersa.immersion.LocalSimulation;
import org.immersa.immersion.probing.LoadedKernels;
import org.immersa.immersion.probing.ProbePlan;
import org.immersa.immersion.store.Table;
import org.immersa.immersion.surface.Survey;
import org.immersa.model.Model;
import org.immersa.signal.Misfit;
import org.immersa.signal.Series;
import org.immersa.signal.Traces;

/** One of the {@link TrialModels}, run once in full, against which any number of fits can then be measured. */
final class Trial {
    /** Where an edit changes a trace by less than this share, the error is measured against that share instead. */
    private static final double FAINT_CHANGE = 1e-4;
    /** Errors are measured against this share of the loudest trace, for a station that hears less than this share of what the loudest does. */
    private static final double FAINT_TRACE = 1e-4;

    /** Relative L2, at the worst station. */
    record Errors(double ofTrace, double ofChange) {}

    private final ProbePlan plan;
    private final Model model;
    private final Survey survey;
    private final Incident incident;
    private final LinkedSurvey linked;
    private final Map<Integer, ReciprocalStation> added;
    private final Traces reference;
    /** The traces of the anchor, or silence if there is none. */
    private final Traces unedited;

    /** {@code anchor} holds the tables of the model's outside sources; it is empty if there are none. */
    Trial(ProbePlan plan, Model model, List<Table> anchor, AddedStations stations, int threads, Monitor monitor) {
        this.plan = plan;
        this.model = model;
        linked = new LinkedSurvey(plan, model);
        survey = linked.survey;
        incident = anchor.isEmpty() ? Incident.NONE : ReferenceRun.decode(plan.ring, anchor, survey);
        added = stations.of(linked, monitor);
        Discretisation discretisation = plan.ring.layout.discretisation();
        reference = traces(
                new FullSimulation(
                        new Medium(discretisation, model, discretisation.whole(), monitor::checkpoint),
                        survey.signal().footprints(),
                        survey.signal(),
                        survey.receivers().footprints(),
                        plan.steps,
                        threads),
                monitor);
        double[][] series = new double[survey.exteriorReceivers().size()][plan.steps];
        incident.addReceived(series);
        unedited = survey.receivers().asStepped(series, reference.samples());
    }

    Errors errors(LoadedKernels core, int threads, Monitor monitor) {
        List<OutsideReceivers> outside = linked.receivers(plan, core, added);
        Exterior exterior =
                new CompressedExterior(plan.ring, core.echo(), incident, outside, survey, plan.steps, threads, monitor);
        try {
            return errors(traces(
                    new LocalSimulation(plan.ring.layout, model, survey, exterior, plan.steps, monitor), monitor));
        } catch (DivergenceException e) {
            return new Errors(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
    }

    /** Components of one unit are taken together, as in {@link Misfit#atStation}. */
    private Errors errors(Traces traces) {
        double ofTrace = 0;
        double ofChange = 0;
        int stations = reference.stations().size();
        for (String unit : reference.components().stream()
                .map(Traces.Component::unit)
                .distinct()
                .toList()) {
            double[] sizes = IntStream.range(0, stations)
                    .mapToDouble(station -> distance(reference, 0, station, unit))
                    .toArray();
            for (int station = 0; station < stations; station++) {
                double size = Math.max(sizes[station], FAINT_TRACE * Misfit.peak(sizes));
                double error = distance(traces, 1, station, unit);
                if (error != 0) {
                    ofTrace = Math.max(ofTrace, error / size);
                    ofChange = Math.max(
                            ofChange, error / Math.max(distance(unedited, 1, station, unit), FAINT_CHANGE * size));
                }
            }
        }
        return new Errors(ofTrace, ofChange);
    }

    /** The norm of some traces less a multiple of the reference, over a station's components of one unit. */
    private double distance(Traces traces, double multiple, int station, String unit) {
        double energy = 0;
        for (int c = 0; c < reference.components().size(); c++) {
            if (reference.components().get(c).unit().equals(unit)) {
                double[] difference = traces.trace(station, c);
                Series.addTimes(-multiple, reference.trace(station, c), difference);
                energy += Series.squaredNorm(difference);
            }
        }
        return Math.sqrt(energy);
    }

    private Traces traces(Simulation simulation, Monitor monitor) {
        simulation.advance(plan.steps, monitor::checkpoint);
        return survey.receivers().asStepped(simulation.finish(), plan.steps - 2);
    }
}

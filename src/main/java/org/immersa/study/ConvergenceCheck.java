package org.immersa.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.compute.Monitor;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.scheme.Stability;
import org.immersa.model.BadInputException;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.model.Output;
import org.immersa.model.Problem;
import org.immersa.model.Schema;
import org.immersa.model.SolverKind;
import org.immersa.model.Source;
import org.immersa.model.SpectralSettings;
import org.immersa.model.Station;
import org.immersa.model.Time;
import org.immersa.model.Units;
import org.immersa.model.Validation;
import org.immersa.signal.Analytic;
import org.immersa.signal.Misfit;
import org.immersa.signal.Pulses;
import org.immersa.signal.Traces;
import org.immersa.study.advice.Advice;
import org.immersa.study.advice.Pitfalls;
import org.immersa.study.run.Convergence;
import org.immersa.study.run.Result;
import org.immersa.study.solvers.Backend;

/**
 * Estimates a run's discretisation error from a second run, at half the spacing and half the step.
 *
 * <p>If the error falls as the spacing to the power p, the two runs differ by 1 - 2^-p of it (Richardson). The estimate
 * takes p = 2, the order of the time step and of a contact, and is then within a factor of 1.5 for any p from 1 up.
 */
public final class ConvergenceCheck {
    /** Beyond this the waves of the two runs are out of step, and their difference no longer grows with the error. */
    private static final double LARGEST_TRUSTED = 0.4;

    /** A trace that symmetry makes nearly zero is measured against this share of its strongest fellow. */
    private static final double FAINT = 1e-3;

    /** The finer grid's layers are this many times as thick, so that their echo shows as error too. */
    private static final double LAYER_FACTOR = 1.5;

    /** An arrival is judged if it reaches this share of the receiver's strongest, which is -40 dB. */
    private static final double FAINTEST_ARRIVAL = 0.01;

    /** A smaller error of one arrival is given in the report, but draws no warning. */
    private static final double NOTABLE_ARRIVAL_ERROR = 0.1;

    private static final int THICKEST_LAYER = 500;

    private ConvergenceCheck() {}

    /** A valid model on the finer grid, with no immersion unless it is refined: then both of its grids are finer. Throws {@link BadInputException} if that cannot be run. */
    public static Model finer(Study study, Model model, Monitor monitor) {
        if (model.stations().isEmpty()) {
            throw new BadInputException(
                    "a check on a finer grid compares traces, and the model has no receiver. Add one.");
        }
        boolean differences = model.solver() == SolverKind.FINITE_DIFFERENCE;
        double smaller = spacing(model) / ratio(model);
        double spacing = differences ? Pitfalls.fittingSpacing(model, smaller).orElse(smaller) : smaller;
        Model fine = withSpacing(
                (differences && model.refinement() > 1
                                ? model.withImmersionSetting("exterior", Immersion.Exterior.LIVE)
                                : model.withImmersion(null))
                        .withSolvers(model.solver(), null),
                spacing);
        fine = Schema.with(fine, "output", Schema.with(Output.of(model), "beams", false));
        fine = Schema.with(fine, "edges", Schema.with(model.edges(), "cells", (int) Math.min(
                THICKEST_LAYER, LAYER_FACTOR * ratio(model) * model.edges().cells())));
        if (differences) {
            double step = Math.min(
                    Discretisation.of(model).step() * spacing / model.grid().spacing(), Stability.safeStep(fine));
            fine = fine.withTime(new Time(model.time().duration(), step));
        }
        try {
            study.require(fine, Mode.FULL, monitor);
        } catch (BadInputException e) {
            throw new BadInputException("on the finer grid, of " + Units.si(spacing, "m") + ": " + e.getMessage(), e);
        }
        return fine;
    }

    /** By how much the finer grid divides the spacing. The spectral solver converges faster, and its cost rises more steeply. */
    private static double ratio(Model model) {
        return model.solver() == SolverKind.SPECTRAL ? 1.5 : 2;
    }

    /** In metres: the spacing that the model's solver works with. */
    public static double spacing(Model model) {
        return Backend.of(model.solver())
                .map(backend -> backend.spacing(model))
                .orElse(model.grid().spacing());
    }

    /** The model with another such spacing, and with the time step left to its solver. */
    public static Model withSpacing(Model model, double spacing) {
        return model.solver() == SolverKind.SPECTRAL
                ? Schema.with(model, "spectral", new SpectralSettings(spacing, null))
                : model.withGrid(Schema.with(model.grid(), "spacing", spacing))
                        .withTime(new Time(model.time().duration(), null));
    }

    /** Makes the finer run, which takes some eight times as long as a full run of the result's model. */
    public static Convergence of(Study study, Result result, Monitor monitor) {
        Model fine = finer(study, result.model(), monitor);
        Traces exact = study.run(fine, Mode.usual(fine), monitor).traces();
        Traces own = result.traces();
        int samples = (int)
                Math.min(own.samples(), (exact.samples() - 1) * exact.interval() / own.interval() * (1 + 1e-9) + 1);
        own = NearField.withoutSentPulses(result.model(), own.resampled(own.interval(), samples));
        exact = NearField.withoutSentPulses(result.model(), exact.resampled(own.interval(), samples));
        double richardson = 1 / (1 - Math.pow(ratio(fine), -2));
        Map<String, Double> byReceiver = new LinkedHashMap<>();
        Map<String, Double> byTrace = new LinkedHashMap<>();
        Map<String, List<Convergence.Arrival>> byArrival = new LinkedHashMap<>();
        List<String> silent = new ArrayList<>();
        for (int station = 0; station < own.stations().size(); station++) {
            String name = own.stations().get(station).name();
            byReceiver.put(name, richardson * Misfit.atStation(own, exact, station));
            byArrival.put(name, arrivals(own, exact, station, richardson));
            double[] norms = norms(exact, station);
            double[] differences = norms(own, exact, station);
            for (int c = 0; c < norms.length; c++) {
                double size = Math.max(norms[c], FAINT * strongestFellow(own, norms, c));
                byTrace.put(
                        name + "." + own.components().get(c).name(),
                        differences[c] == 0 ? 0 : richardson * differences[c] / size);
            }
            if (Misfit.peak(norms) == 0) {
                silent.add(name);
            }
        }
        List<String> doubts = doubts(result.model(), fine, byReceiver, silent);
        hiddenArrival(byArrival, Collections.max(byReceiver.values())).ifPresent(doubts::add);
        return new Convergence(spacing(fine), byReceiver, byTrace, byArrival, doubts);
    }

    /** The pulses of a station's first component and of the others of its unit, as the finer grid has them. */
    private static List<Convergence.Arrival> arrivals(Traces own, Traces exact, int station, double richardson) {
        List<Integer> components = IntStream.range(0, exact.components().size())
                .filter(c -> exact.components()
                        .get(c)
                        .unit()
                        .equals(exact.components().get(0).unit()))
                .boxed()
                .toList();
        List<double[]> fine =
                components.stream().map(c -> exact.trace(station, c)).toList();
        List<double[]> coarse =
                components.stream().map(c -> own.trace(station, c)).toList();
        List<Pulses.Window> windows = Pulses.of(fine, FAINTEST_ARRIVAL);
        double strongest =
                windows.stream().mapToDouble(Pulses.Window::height).max().orElse(0);
        return windows.stream()
                .map(window -> {
                    Misfit misfit = new Misfit();
                    for (int c = 0; c < fine.size(); c++) {
                        misfit.add(
                                Arrays.copyOfRange(coarse.get(c), window.from(), window.to()),
                                Arrays.copyOfRange(fine.get(c), window.from(), window.to()));
                    }
                    return new Convergence.Arrival(
                            window.peak() * exact.interval(),
                            Analytic.decibels(window.height(), strongest),
                            richardson * misfit.value());
                })
                .toList();
    }

    /** The warning for the worst arrival, if the stronger ones hide how far off it is. */
    private static Optional<String> hiddenArrival(
            Map<String, List<Convergence.Arrival>> byArrival, double worstReceiver) {
        return byArrival.entrySet().stream()
                .flatMap(receiver -> receiver.getValue().stream().map(arrival -> Map.entry(receiver.getKey(), arrival)))
                .max(Comparator.comparingDouble(each -> each.getValue().error()))
                .filter(worst -> worst.getValue().error() > Math.max(NOTABLE_ARRIVAL_ERROR, 2 * worstReceiver))
                .map(worst -> "receiver \"" + worst.getKey() + "\": the arrival at "
                        + Units.si(worst.getValue().time(), "s") + ", "
                        + Math.round(-worst.getValue().db()) + " dB below the strongest, is off by about "
                        + Units.percent(worst.getValue().error())
                        + ", which the error of the whole trace hides. If it matters, use a smaller spacing.");
    }

    private static double[] norms(Traces traces, int station) {
        return IntStream.range(0, traces.components().size())
                .mapToDouble(c -> Math.sqrt(IntStream.range(0, traces.samples())
                        .mapToDouble(n -> Math.pow(traces.value(station, c, n), 2))
                        .sum()))
                .toArray();
    }

    private static double[] norms(Traces traces, Traces less, int station) {
        return IntStream.range(0, traces.components().size())
                .mapToDouble(c -> Math.sqrt(IntStream.range(0, traces.samples())
                        .mapToDouble(n -> Math.pow(traces.value(station, c, n) - less.value(station, c, n), 2))
                        .sum()))
                .toArray();
    }

    private static double strongestFellow(Traces traces, double[] norms, int component) {
        String unit = traces.components().get(component).unit();
        return IntStream.range(0, norms.length)
                .filter(c -> traces.components().get(c).unit().equals(unit))
                .mapToDouble(c -> norms[c])
                .max()
                .orElseThrow();
    }

    private static List<String> doubts(Model model, Model fine, Map<String, Double> byReceiver, List<String> silent) {
        List<String> doubts = new ArrayList<>();
        List<Problem> ofSolver =
                Backend.of(fine.solver()).map(backend -> backend.check(fine)).orElseGet(() -> Advice.onGrid(fine));
        for (Problem problem :
                Stream.concat(Validation.of(fine).stream(), ofSolver.stream()).toList()) {
            if (problem.severity() == Problem.Severity.WARNING) {
                doubts.add("the finer grid does not cure this, so the estimate may miss it: " + problem.message());
            }
        }
        List<String> wild = byReceiver.entrySet().stream()
                .filter(error -> !(error.getValue() < LARGEST_TRUSTED))
                .map(Map.Entry::getKey)
                .toList();
        if (!wild.isEmpty()) {
            doubts.add(named(wild)
                    + ": the two grids differ by too much for an estimate, and the true error may be larger. Use a spacing of "
                    + Units.plain(spacing(fine)) + " m, and check again.");
        }
        List<Source> sources = model.pointSources();
        List<String> near = model.stations().stream()
                .filter(station -> station.aperture() == null && NearField.holds(station, sources, model))
                .map(Station::name)
                .toList();
        if (!near.isEmpty()) {
            doubts.add(named(near) + ": within " + Units.plain(NearField.CELLS)
                    + " cells of a point source the field grows without limit as the grid is refined,"
                    + " so the estimate there does not converge. Judge by the other receivers.");
        }
        if (!silent.isEmpty()) {
            doubts.add(
                    named(silent)
                            + ": nothing arrives on the finer grid, so there is no error to estimate. Check the sources and the duration.");
        }
        return doubts;
    }

    private static String named(List<String> receivers) {
        return "receiver \"" + receivers.get(0) + "\""
                + (receivers.size() > 1 ? " and " + (receivers.size() - 1) + " more" : "");
    }
}

package org.immersa.inversion;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.compute.Monitor;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.BadInputException;
import org.immersa.model.Geometry;
import org.immersa.model.MaterialMap;
import org.immersa.model.Model;
import org.immersa.model.Output;
import org.immersa.model.Point;
import org.immersa.model.Schema;
import org.immersa.model.Shots;
import org.immersa.model.Source;
import org.immersa.model.Surfaces;
import org.immersa.model.Units;
import org.immersa.signal.LineSource;
import org.immersa.signal.Series;
import org.immersa.signal.Traces;
import org.immersa.study.ConvergenceCheck;
import org.immersa.study.Mode;
import org.immersa.study.job.Executor;
import org.immersa.study.run.Runner;

/** The misfits of all shots. Making it ties the observed traces to the model's, and refuses data that cannot belong to it. */
final class SurveyMisfit {
    /** Those that are wanted and have data. */
    final List<ShotMisfit> shots;

    final Sampling sampling;
    final Modelling modelling;
    final int threads;
    /** Of the wavelets, in Hz. */
    final double peakFrequency;

    final double topFrequency;
    /** When the first wavelet peaks, in seconds. */
    final double firingTime;

    final List<String> notes = new ArrayList<>();

    private final Request request;
    private final Executor executor;
    private final Monitor monitor;
    /** The faults that no unknown changes. */
    private final List<Allowance> fixed = new ArrayList<>();

    private boolean revised;

    /** {@code start} has its step written in. The waves that {@code reference} lacks are those to be explained. It has no weights until the first {@link #check}. */
    SurveyMisfit(Request request, Model start, Model reference, Executor executor, Monitor monitor) {
        this.request = request;
        this.executor = executor;
        this.monitor = monitor;
        threads = executor.study().threads();
        peakFrequency = start.pointSources().stream()
                .mapToDouble(source -> source.wavelet().peakFrequency())
                .max()
                .orElseThrow();
        topFrequency = start.pointSources().stream()
                .mapToDouble(source -> source.wavelet().highestFrequency())
                .max()
                .orElseThrow();
        firingTime = start.pointSources().stream()
                .mapToDouble(source -> source.wavelet().actualDelay())
                .min()
                .orElseThrow();
        List<Model> models = Shots.of(start);
        List<Observations> surveys = request.baseline() == null
                ? List.of(request.observed())
                : List.of(request.observed(), request.baseline());
        surveys.forEach(survey -> requireShots(survey, models.size()));
        surveys.forEach(survey -> survey.warnings().forEach(warning -> notes.add(survey.name() + ": " + warning)));
        sampling = sampling(start, surveys);
        InversionOptions options = request.options();
        Map<Integer, TraceReader> readers = new LinkedHashMap<>();
        IntStream.range(0, models.size())
                .filter(shot -> options.shots().isEmpty() || options.shots().contains(shot + 1))
                .forEach(shot -> readers.put(shot, new TraceReader(models.get(shot), Runner.steps(start))));
        surveys.forEach(survey -> noteMissing(survey, readers));
        List<Chosen> chosen = readers.entrySet().stream()
                .map(shot -> new Chosen(
                        shot.getKey(),
                        shot.getValue(),
                        shared(shot.getKey(), models.get(shot.getKey()), shot.getValue(), surveys)))
                .filter(shot -> !shot.places.isEmpty())
                .toList();
        if (chosen.isEmpty()) {
            throw nothingLeft();
        }

        modelling = new Modelling(
                executor, start, chosen.stream().map(Chosen::index).toList(), options.fullGrid(), monitor);
        List<Map<String, Double>> limits = surveys.stream().map(Gather::limits).toList();
        List<List<Point>> outlines = Surfaces.interiorOutlines(start);
        monitor.progress("Preparing the data", 0);
        shots = modelling.eachShot(List.of(reference), (number, model) -> {
            Chosen shot = chosen.get(number);
            List<Gather> gathers = IntStream.range(0, surveys.size())
                    .mapToObj(k -> gather(surveys.get(k), limits.get(k), shot, model))
                    .toList();
            return new ShotMisfit(
                    shot.index,
                    shot.reader,
                    shot.places,
                    sampling,
                    gathers.get(0),
                    gathers.size() > 1 ? gathers.get(1) : null,
                    k -> misses(outlines, model, shot.places.get(k).position()),
                    modelling.record(model));
        });
        if (request.baseline() != null) {
            calibrateBaseline(request.baseline().name());
        }
    }

    private record Chosen(int index, TraceReader reader, List<TraceReader.Place> places) {}

    private static BadInputException nothingLeft() {
        return new BadInputException(
                "invert: the mutes, offsets, shots and dead traces leave nothing of the data. Widen the choice, or check the data.");
    }

    /** Whether the straight path from the nearest source stays outside some outlines. */
    private static boolean misses(List<List<Point>> outlines, Model shot, Point receiver) {
        Point source = nearestSource(shot, receiver);
        return outlines.stream()
                .map(outline -> Surfaces.enclosure(new Geometry.Polygon(outline), shot.grid(), 0))
                .noneMatch(inside -> IntStream.rangeClosed(0, 64)
                        .mapToObj(k ->
                                source.plus((receiver.x() - source.x()) * k / 64, (receiver.z() - source.z()) * k / 64))
                        .anyMatch(inside));
    }

    private void calibrateBaseline(String name) {
        List<ShotCheck.Pair> pairs =
                shots.stream().map(ShotMisfit::baselinePair).toList();
        List<Calibration> found = DataCheck.of(
                name,
                pairs,
                sampling.period / sampling.interval,
                request.options().estimateWavelet(),
                false);
        Allowances allowances = new Allowances(name, "the model's", sampling, shots.size());
        for (int k = 0; k < shots.size(); k++) {
            allowances.add(
                    shots.get(k).index, pairs.get(k), found.get(k), shots.get(k).calibrateBaseline(found.get(k)));
        }
        fixed.addAll(allowances.all());
    }

    /** Checks the data against a model's traces, and allows for what it finds from now on. {@code fitted} says whether the unknowns have been fitted once. */
    void check(double[][][] modelled, boolean fitted) {
        List<Calibration> found = DataCheck.of(
                request.observed().name(),
                IntStream.range(0, shots.size())
                        .mapToObj(k -> shots.get(k).pair(modelled[k]))
                        .toList(),
                sampling.period / sampling.interval,
                request.options().estimateWavelet() && request.baseline() == null,
                fitted);
        revised = IntStream.range(0, shots.size())
                .anyMatch(k -> !found.get(k).isLike(shots.get(k).calibration()));
        IntStream.range(0, shots.size()).forEach(k -> shots.get(k).calibrate(found.get(k), modelled[k]));
        if (shots.stream().noneMatch(ShotMisfit::hasData)) {
            throw nothingLeft();
        }
    }

    /** Whether the last check found other faults than the one before. */
    boolean isRevised() {
        return revised;
    }

    /** All that is allowed for, with the gains and wavelets that suit a model's traces. */
    List<Allowance> allowances(double[][][] modelled) {
        Allowances allowances = new Allowances(
                request.observed().name(),
                request.baseline() == null ? "the model's" : "the baseline's",
                sampling,
                shots.size());
        for (int k = 0; k < shots.size(); k++) {
            ShotMisfit shot = shots.get(k);
            allowances.add(
                    shot.index, shot.pair(modelled[k]), shot.calibration(), shot.response(modelled[k], Pass.ALL));
        }
        return Stream.concat(fixed.stream(), allowances.all().stream()).toList();
    }

    Explanation explanation(double[][][] modelled) {
        return IntStream.range(0, shots.size())
                .mapToObj(k ->
                        shots.get(k).explanation(modelled[k], !request.fit().isEmpty()))
                .reduce(Explanation::plus)
                .orElseThrow();
    }

    private static void requireShots(Observations survey, int count) {
        if (survey.all().findAny().isEmpty()) {
            throw new BadInputException(survey.name() + ": it has no live trace. Give other data.");
        } else if (survey.shots().size() != count) {
            throw new BadInputException(
                    survey.name() + ": it has " + survey.shots().size() + " shots, but the model has " + count
                            + ". Give the model the survey's shots, or give the data of this model's.");
        }
    }

    private Sampling sampling(Model model, List<Observations> surveys) {
        double duration = model.time().duration();
        double coarsest = 0;
        for (Observations survey : surveys) {
            double interval =
                    survey.all().mapToDouble(Observations.Trace::interval).max().orElse(0);
            // Each trace has a window of its own, so a few short ones do no harm.
            double from = Math.max(0, Rows.median(survey.all().mapToDouble(Observations.Trace::start)));
            double to = Math.min(duration, Rows.median(survey.all().mapToDouble(Observations.Trace::end)));
            if (interval * peakFrequency > 0.25) {
                throw new BadInputException(survey.name() + ": it has a sample every " + Units.si(interval, "s")
                        + ", but the model's wavelet needs one every " + Units.si(0.25 / peakFrequency, "s")
                        + " at least. Check that its times are in seconds.");
            } else if (to - from < duration / 2) {
                throw new BadInputException(
                        survey.name() + ": it covers " + Units.si(Math.max(0, to - from), "s")
                                + " of the model's record of " + Units.si(duration, "s")
                                + ", but must cover half at least. Check that its times are in seconds, or shorten time.duration.");
            } else if (to - from < 0.98 * duration - 2 * interval) {
                notes.add(survey.name() + " covers only " + Units.si(from, "s") + " to " + Units.si(to, "s")
                        + " of the model's record, and so only that is fitted.");
            }
            coarsest = Math.max(coarsest, interval);
        }
        double step = Discretisation.of(model).step();
        // The filter must stop all that the observed sampling cannot hold.
        int stride = (int) Math.max(
                Math.floor(1 / (Sampling.PER_PERIOD * topFrequency * step)),
                Math.ceil(1.6 * Math.max(coarsest, step) / step));
        return new Sampling(step, stride, duration, 1 / peakFrequency);
    }

    private static Set<List<String>> keys(Observations survey, int shot) {
        return survey.shots().get(shot).stream()
                .map(trace -> List.of(trace.station(), trace.component()))
                .collect(Collectors.toSet());
    }

    /** Names the traces that a survey lacks, of the components that it has. */
    private void noteMissing(Observations survey, Map<Integer, TraceReader> readers) {
        Set<String> components = survey.all().map(Observations.Trace::component).collect(Collectors.toSet());
        Allowances missing = new Allowances(survey.name(), "", sampling, readers.size());
        boolean matched = false;
        for (Map.Entry<Integer, TraceReader> shot : readers.entrySet()) {
            Set<List<String>> keys = keys(survey, shot.getKey());
            matched |= !Collections.disjoint(keys, shot.getValue().places.keySet());
            shot.getValue().places.forEach((key, place) -> {
                if (components.contains(key.get(1)) && !keys.contains(key)) {
                    missing.add(Allowance.Kind.MISSING, place.name(), shot.getKey());
                }
            });
        }
        if (!matched) {
            throw new BadInputException(survey.name() + ": none of its traces is among the model's, such as "
                    + readers.values()
                            .iterator()
                            .next()
                            .places
                            .values()
                            .iterator()
                            .next()
                            .name()
                    + ". Give the model the survey's receivers and components.");
        }
        fixed.addAll(missing.all());
    }

    /** The traces that the model and all surveys have, at the offsets that are wanted. */
    private List<TraceReader.Place> shared(int shot, Model model, TraceReader reader, List<Observations> surveys) {
        Map<List<String>, TraceReader.Place> places = new LinkedHashMap<>(reader.places);
        surveys.forEach(survey -> places.keySet().retainAll(keys(survey, shot)));
        InversionOptions options = request.options();
        return places.values().stream()
                .filter(place -> offset(model, place) >= options.leastOffset()
                        && (options.mostOffset() == null || offset(model, place) <= options.mostOffset()))
                .toList();
    }

    private static Point nearestSource(Model shot, Point receiver) {
        return shot.pointSources().stream()
                .map(Source::position)
                .min(Comparator.comparingDouble(receiver::distance))
                .orElseThrow();
    }

    private static double offset(Model shot, TraceReader.Place place) {
        return nearestSource(shot, place.position()).distance(place.position());
    }

    private Gather gather(Observations survey, Map<String, Double> limits, Chosen shot, Model model) {
        Map<String, Observations.Trace> byName = new HashMap<>();
        survey.shots().get(shot.index).forEach(trace -> byName.put(trace.station() + "." + trace.component(), trace));
        InversionOptions options = request.options();
        double[] mutes = shot.places.stream()
                .mapToDouble(place -> options.muteTime()
                        + (options.muteSpeed() == null ? 0 : offset(model, place) / options.muteSpeed()))
                .toArray();
        return Gather.of(
                shot.places.stream()
                        .map(place -> Objects.requireNonNull(byName.get(place.name())))
                        .toList(),
                limits,
                options.pointSources() ? toLineSource(model) : (samples, trace) -> samples,
                sampling,
                (k, time) -> mutes[k] > 0 ? Sampling.ramp((time - mutes[k]) * peakFrequency) : 1);
    }

    /** It takes the speed of the fastest wave at the source. Any other only changes the gain, which the check finds. */
    private BiFunction<double[], Observations.Trace, double[]> toLineSource(Model shot) {
        Source source = shot.pointSources().get(0);
        double speed = new MaterialMap(shot).at(source.x(), source.z()).speed(shot.physics());
        return (samples, trace) -> LineSource.fromPoint(samples, trace.start() - firingTime, trace.interval(), speed);
    }

    /** One shot of a model, by its place in {@link #shots}, at half the spacing. Throws {@link BadInputException} if that cannot be run. */
    double[][] onFinerGrid(Model model, int shot) {
        monitor.progress("Checking on a finer grid", (double) shot / shots.size());
        Model plain = Shots.at(model, shots.get(shot).index);
        Model fine = ConvergenceCheck.finer(
                executor.study(),
                Schema.with(plain, "output", Schema.with(Output.of(plain), "interval", null)),
                monitor.quiet());
        Traces traces = executor.run(fine, Mode.usual(fine), monitor.quiet()).traces();
        return shots.get(shot).places.stream()
                .map(place -> sampling.observed(traces.trace(place.station(), place.component()), 0, traces.interval()))
                .toArray(double[][]::new);
    }

    /** Runs all shots. The traces are by shot, place and sample. */
    double[][][] modelled(Model model) {
        return modelled(List.of(model)).get(0);
    }

    /** Runs all shots of several models side by side. */
    List<double[][][]> modelled(List<Model> models) {
        List<double[][]> traces =
                modelling.eachShot(models, (shot, model) -> shots.get(shot).sampled(modelling.record(model)));
        return IntStream.range(0, models.size())
                .mapToObj(k ->
                        traces.subList(k * shots.size(), (k + 1) * shots.size()).toArray(double[][][]::new))
                .toList();
    }

    /** All shots' residuals, trace after trace. */
    double[] residuals(double[][][] modelled, Pass pass) {
        return joined(shot -> shots.get(shot).residuals(modelled[shot], pass));
    }

    /** The modelled scattered waves, weighed and laid out as the residuals are. */
    double[] echoes(double[][][] modelled) {
        return joined(shot -> shots.get(shot)
                .weighed(shots.get(shot).scattered(modelled[shot]).modelled()));
    }

    /** Where a shot's residuals begin among all. */
    int firstResidual(int shot) {
        return shots.stream().limit(shot).mapToInt(each -> each.places.size()).sum() * sampling.samples;
    }

    private double[] joined(IntFunction<double[][]> byShot) {
        double[] all = new double[firstResidual(shots.size())];
        int at = 0;
        for (int shot = 0; shot < shots.size(); shot++) {
            for (double[] trace : byShot.apply(shot)) {
                System.arraycopy(trace, 0, all, at, trace.length);
                at += trace.length;
            }
        }
        return all;
    }

    /** The sum of the squared residuals. */
    double misfit(double[][][] modelled, Pass pass) {
        return Series.squaredNorm(residuals(modelled, pass));
    }

    /** The misfit of the reference model. */
    double unexplained(Pass pass) {
        return misfit(shots.stream().map(shot -> shot.reference).toArray(double[][][]::new), pass);
    }

    /** The early stages that the request names, or else one at a share of the peak frequency, and then a stage with all. */
    List<Pass> passes(double share) {
        List<Double> tops = request.options().stages().isEmpty()
                ? List.of(share * peakFrequency)
                : request.options().stages();
        return Stream.concat(
                        tops.stream().filter(top -> top < topFrequency).sorted().map(top -> new Pass(top, false)),
                        Stream.of(Pass.ALL))
                .toList();
    }
}

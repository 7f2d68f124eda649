package org.immersa.inversion;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.compute.Monitor;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;
import org.immersa.model.Shots;
import org.immersa.model.Units;
import org.immersa.signal.Series;
import org.immersa.study.job.Executor;
import org.immersa.study.job.Job;
import org.immersa.study.run.Runner;

/** The misfits of all shots. Making it ties the observed traces to the model's, and refuses data that cannot belong to it. */
final class SurveyMisfit {
    /** Data that is this many times too strong or too weak is taken to be in another unit. */
    private static final double WRONG_GAIN = 8;

    final List<ShotMisfit> shots;
    final Sampling sampling;
    final Modelling modelling;
    final int threads;
    /** Of the wavelets, in Hz. */
    final double peakFrequency;

    final double topFrequency;
    final List<String> notes = new ArrayList<>();

    private final Request request;
    private final Map<List<Double>, double[][]> samplingWeights = new ConcurrentHashMap<>();

    /** {@code start} has its step written in. The waves that {@code reference} lacks are those to be explained. */
    SurveyMisfit(Request request, Model start, Model reference, Executor executor, Monitor monitor) {
        this.request = request;
        threads = executor.study().threads();
        peakFrequency = start.pointSources().stream()
                .mapToDouble(source -> source.wavelet().peakFrequency())
                .max()
                .orElseThrow();
        topFrequency = start.pointSources().stream()
                .mapToDouble(source -> source.wavelet().highestFrequency())
                .max()
                .orElseThrow();
        List<Model> models = Shots.of(start);
        List<Observations> surveys = request.baseline() == null
                ? List.of(request.observed())
                : List.of(request.observed(), request.baseline());
        surveys.forEach(survey -> requireShots(survey, models.size()));
        surveys.forEach(survey -> survey.warnings().forEach(warning -> notes.add(survey.name() + ": " + warning)));
        sampling = sampling(start, surveys);
        List<TraceReader> readers = models.stream()
                .map(shot -> new TraceReader(shot, Runner.steps(start)))
                .toList();
        List<List<TraceReader.Place>> places = IntStream.range(0, models.size())
                .mapToObj(shot -> shared(shot, models.get(shot), readers.get(shot), surveys))
                .toList();

        modelling = new Modelling(executor, start, request.options().fullGrid(), monitor);
        shots = executor.map(
                Job.of(reference, null),
                (shot, model) -> new ShotMisfit(
                        readers.get(shot.index()),
                        places.get(shot.index()),
                        sampling,
                        sampled(request.observed(), shot.index(), places.get(shot.index())),
                        request.baseline() == null
                                ? null
                                : sampled(request.baseline(), shot.index(), places.get(shot.index())),
                        modelling.record(model)),
                "Preparing the data",
                monitor);
        if (request.options().estimateWavelet()) {
            estimateWavelets(modelled(start));
        } else {
            shots.forEach(this::requireUnits);
        }
        InversionOptions options = request.options();
        for (int shot = 0; shot < shots.size(); shot++) {
            Model model = models.get(shot);
            shots.get(shot).weigh((place, time) -> {
                double end = options.muteTime()
                        + (options.muteSpeed() == null ? 0 : offset(model, place) / options.muteSpeed());
                return end > 0 ? Sampling.ramp((time - end) * peakFrequency) : 1;
            });
        }
    }

    private static void requireShots(Observations survey, int count) {
        if (survey.shots().size() != count) {
            throw new BadInputException(
                    survey.name() + ": it has " + survey.shots().size() + " shots, but the model has " + count
                            + ". Give the model the survey's shots, or give the data of this model's.");
        }
    }

    private Sampling sampling(Model model, List<Observations> surveys) {
        double duration = model.time().duration();
        double start = 0;
        double end = duration;
        double coarsest = 0;
        for (Observations survey : surveys) {
            double interval =
                    survey.all().mapToDouble(Observations.Trace::interval).max().orElse(0);
            double from = Math.max(
                    0, survey.all().mapToDouble(Observations.Trace::start).max().orElse(0));
            double to = Math.min(
                    duration,
                    survey.all().mapToDouble(Observations.Trace::end).min().orElse(duration));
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
            start = Math.max(start, from);
            end = Math.min(end, to);
            coarsest = Math.max(coarsest, interval);
        }
        double step = Discretisation.of(model).step();
        // The filter must stop all that the observed sampling cannot hold.
        int stride = (int) Math.max(
                Math.floor(1 / (Sampling.PER_PERIOD * topFrequency * step)),
                Math.ceil(1.6 * Math.max(coarsest, step) / step));
        return new Sampling(step, stride, start, end, 1 / peakFrequency);
    }

    /** The traces that the model and all surveys have, at the offsets that are wanted. */
    private List<TraceReader.Place> shared(int shot, Model model, TraceReader reader, List<Observations> surveys) {
        Map<List<String>, TraceReader.Place> places = new LinkedHashMap<>(reader.places);
        for (Observations survey : surveys) {
            places.keySet()
                    .retainAll(survey.shots().get(shot).stream()
                            .map(trace -> List.of(trace.station(), trace.component()))
                            .collect(Collectors.toSet()));
            if (places.isEmpty()) {
                throw new BadInputException(survey.name() + ": none of its traces is among the model's, such as "
                        + reader.places.values().iterator().next().name()
                        + ". Give the model the survey's receivers and components.");
            }
        }
        long heard = places.values().stream()
                .map(TraceReader.Place::station)
                .distinct()
                .count();
        long all = reader.places.values().stream()
                .map(TraceReader.Place::station)
                .distinct()
                .count();
        if (shot == 0 && heard < all) {
            notes.add("The data has traces for " + heard + " of the model's " + all
                    + " receivers. The others are left out.");
        }
        InversionOptions options = request.options();
        return places.values().stream()
                .filter(place -> offset(model, place) >= options.leastOffset()
                        && (options.mostOffset() == null || offset(model, place) <= options.mostOffset()))
                .toList();
    }

    private static double offset(Model shot, TraceReader.Place place) {
        return shot.pointSources().stream()
                .mapToDouble(source -> source.position().distance(place.position()))
                .min()
                .orElseThrow();
    }

    private double[][] sampled(Observations survey, int shot, List<TraceReader.Place> places) {
        Map<String, Observations.Trace> byName = new HashMap<>();
        survey.shots().get(shot).forEach(trace -> byName.put(trace.station() + "." + trace.component(), trace));
        return places.stream()
                .map(place -> Objects.requireNonNull(byName.get(place.name())))
                .map(trace -> sampling.observed(
                        trace.samples(),
                        samplingWeights.computeIfAbsent(
                                List.of(trace.start(), trace.interval()),
                                unused -> sampling.weights(trace.start(), trace.interval()))))
                .toArray(double[][]::new);
    }

    private void requireUnits(ShotMisfit shot) {
        shot.gains().forEach((unit, gain) -> {
            if (gain > WRONG_GAIN || gain < 1 / WRONG_GAIN) {
                throw new BadInputException(request.observed().name() + ": its traces in " + unit + " are "
                        + Units.plain(gain, 2) + " times as strong as the model's, but must be within a factor of "
                        + Units.plain(WRONG_GAIN)
                        + ". Check their unit and the source's amplitude, or have the wavelet estimated.");
            }
        });
    }

    /** Runs all shots. The traces are by shot, place and sample. */
    double[][][] modelled(Model model) {
        return modelled(List.of(model)).get(0);
    }

    /** Runs all shots of several models side by side. */
    List<double[][][]> modelled(List<Model> models) {
        List<double[][]> traces = modelling.eachShot(
                models, (shot, model) -> shots.get(shot.index()).sampled(modelling.record(model)));
        return IntStream.range(0, models.size())
                .mapToObj(k ->
                        traces.subList(k * shots.size(), (k + 1) * shots.size()).toArray(double[][][]::new))
                .toList();
    }

    /** Does nothing unless the request asks for it. */
    void estimateWavelets(double[][][] modelled) {
        for (int shot = 0; request.options().estimateWavelet() && shot < modelled.length; shot++) {
            shots.get(shot).estimateWavelet(modelled[shot]);
        }
    }

    /** All shots' residuals, trace after trace. */
    double[] residuals(double[][][] modelled, Pass pass) {
        return joined(shot -> shots.get(shot).residuals(modelled[shot], pass));
    }

    /** The modelled scattered waves, weighed and laid out as the residuals are. */
    double[] echoes(double[][][] modelled) {
        return joined(shot -> shots.get(shot).weighed(shots.get(shot).scattered(modelled[shot])));
    }

    private double[] joined(IntFunction<double[][]> byShot) {
        double[] all =
                new double[shots.stream().mapToInt(shot -> shot.places.size()).sum() * sampling.samples];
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

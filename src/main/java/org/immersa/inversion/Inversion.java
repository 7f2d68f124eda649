package org.immersa.inversion;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.immersa.compute.Monitor;
import org.immersa.model.BadInputException;
import org.immersa.model.Fingerprint;
import org.immersa.model.Shots;
import org.immersa.signal.Series;
import org.immersa.study.Mode;
import org.immersa.study.job.Executor;

/** One inversion, from the checks of its request to its outcome. One that was killed goes on from its last iteration. */
public final class Inversion {
    private static final int PREVIEWS = 24;

    /** A trace with much to explain, which has a sample every {@code interval} seconds. Each {@link Iterate} holds its waves. */
    public record Preview(String name, String unit, double interval) {}

    private record Shown(int shot, int place) {}

    private final Request request;
    private final Search search;
    private final SurveyMisfit data;
    private final Checkpoint checkpoint;
    private final Monitor monitor;
    private final List<String> notes = new ArrayList<>();
    private final List<Iterate> history = new ArrayList<>();
    private final List<Checkpoint.Entry> entries = new ArrayList<>();
    private final double[][][] atStart;
    private double firstMisfit;
    private final List<Shown> shown;
    /** The traces of the last iterate. */
    private double[][][] latest;

    /** Builds what the library lacks, and runs the start. Throws {@link BadInputException} for a request or data that does not suit the model. */
    public Inversion(Request request, Executor executor, Monitor monitor) {
        this.request = request;
        this.monitor = monitor;
        notes.addAll(executor.study().require(request.model(), Mode.FULL, monitor));
        request.require();
        if (request.fit().isEmpty() || request.options().fullGrid()) {
            request.model()
                    .refuseRefinement(request.fit().isEmpty() ? "imaging by gradients" : "a fit on the full grid");
        }
        search = request.fit().isEmpty() ? new InteriorImage(request, monitor) : new ShapeFit(request);
        data = new SurveyMisfit(request, search.model(search.start()), search.reference(), executor, monitor);
        notes.addAll(data.notes);
        atStart = data.modelled(search.model(search.start()));
        latest = atStart;
        check(atStart, false);
        List<double[][]> residuals = IntStream.range(0, atStart.length)
                .mapToObj(shot -> data.shots.get(shot).residuals(atStart[shot], Pass.ALL))
                .toList();
        shown = IntStream.range(0, atStart.length)
                .boxed()
                .flatMap(shot -> IntStream.range(0, atStart[shot].length).mapToObj(place -> new Shown(shot, place)))
                .sorted(Comparator.comparingDouble(
                        trace -> -Series.squaredNorm(residuals.get(trace.shot)[trace.place])))
                .limit(PREVIEWS)
                .toList();
        checkpoint = new Checkpoint(
                executor.study().cache().folder(),
                Fingerprint.of(
                        Checkpoint.SALT,
                        request.model(),
                        request.fit().toString(),
                        request.image(),
                        request.options(),
                        request.observed().identity(),
                        request.baseline() == null ? "" : request.baseline().identity()));
    }

    /** The check sets the weights, so the misfit of the start is found anew. */
    private void check(double[][][] modelled, boolean fitted) {
        data.check(modelled, fitted);
        firstMisfit = data.misfit(atStart, Pass.ALL);
    }

    /** The traces that differ most from the start's. */
    public List<Preview> preview() {
        return shown.stream()
                .map(trace -> {
                    ShotMisfit shot = data.shots.get(trace.shot);
                    TraceReader.Place place = shot.places.get(trace.place);
                    return new Preview(
                            (Shots.count(request.model()) > 1 ? "shot " + (shot.index + 1) + ", " : "") + place.name(),
                            place.unit(),
                            data.sampling.interval);
                })
                .toList();
    }

    /** Runs to the end, once. The listener gets every iterate, on this thread. */
    public Outcome run(Consumer<Iterate> listener) {
        List<String> stages = search.stages(data);
        List<Checkpoint.Entry> saved = checkpoint.read(search.start().length);
        latest = saved.isEmpty()
                ? atStart
                : data.modelled(search.model(saved.get(saved.size() - 1).unknowns()));
        for (Checkpoint.Entry entry : saved.isEmpty()
                ? List.of(new Checkpoint.Entry(0, "start", 1, search.start(), 0, new double[0]))
                : saved) {
            add(entry, listener);
        }
        if (!saved.isEmpty()) {
            notes.add("It went on from iteration " + (saved.size() - 1) + " of an earlier run.");
        }
        int known = history.size();
        long began = System.nanoTime();
        String stop = "The start already fits the data exactly.";
        for (int next = last().stage(); firstMisfit > 0 && next < stages.size(); next++) {
            int stage = next;
            monitor.progress("Inverting", (double) stage / stages.size());
            List<Checkpoint.Entry> past = entries.stream()
                    .skip(1)
                    .filter(entry -> entry.stage() == stage)
                    .toList();
            double[] from = entries.get(entries.size() - 1 - past.size()).unknowns();
            // With more of the target explained, smaller faults of the data stand out, and false ones fall away.
            if (stage > 0) {
                check(past.isEmpty() ? latest : data.modelled(search.model(from)), true);
            }
            stop = search.run(stage, from, past, data, (unknowns, traces, cost, gradient) -> {
                latest = traces;
                add(
                        new Checkpoint.Entry(
                                stage,
                                stages.get(stage),
                                data.misfit(traces, Pass.ALL) / firstMisfit,
                                unknowns.clone(),
                                cost,
                                gradient),
                        listener);
                save();
                double done = (double) entries.stream()
                                .filter(entry -> entry.stage() == stage)
                                .count()
                        / request.options().iterations();
                monitor.progress("Inverting", (stage + Math.min(0.99, done)) / stages.size());
            });
        }
        double seconds = (double) (System.nanoTime() - began) / 1e9 / Math.max(1, history.size() - known);
        List<Allowance> allowances = data.allowances(latest);
        notes.addAll(Allowances.warnings(allowances));
        Explanation explanation = data.explanation(latest);
        if (!explanation.explains()) {
            notes.add(0, explanation.verdict());
        }
        List<Uncertainty> errors = search.appraise(last().unknowns(), latest, data, notes);
        checkpoint.delete();
        return new Outcome(
                List.copyOf(history),
                stop,
                explanation,
                errors,
                allowances,
                notes.stream().distinct().toList(),
                seconds);
    }

    private Checkpoint.Entry last() {
        return entries.get(entries.size() - 1);
    }

    private void add(Checkpoint.Entry entry, Consumer<Iterate> listener) {
        Map<Integer, ShotMisfit.Scattered> scattered = new HashMap<>();
        shown.forEach(trace -> scattered.computeIfAbsent(
                trace.shot, shot -> data.shots.get(shot).scattered(latest[shot])));
        Function<Function<ShotMisfit.Scattered, double[][]>, double[][]> previews = part -> shown.stream()
                .map(trace -> part.apply(Objects.requireNonNull(scattered.get(trace.shot)))[trace.place])
                .toArray(double[][]::new);
        entries.add(entry);
        history.add(new Iterate(
                history.size(),
                entry.label(),
                entry.misfit(),
                request.fit().isEmpty()
                        ? List.of()
                        : Arrays.stream(entry.unknowns()).boxed().toList(),
                search.model(entry.unknowns()),
                previews.apply(ShotMisfit.Scattered::observed),
                previews.apply(ShotMisfit.Scattered::modelled)));
        listener.accept(history.get(history.size() - 1));
    }

    private void save() {
        try {
            checkpoint.write(entries);
        } catch (IOException e) {
            notes.add("The iterations could not be saved for a restart: " + e.getMessage());
        }
    }
}

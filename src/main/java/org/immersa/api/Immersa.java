package org.immersa.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.immersa.compute.Monitor;
import org.immersa.compute.Spelling;
import org.immersa.imaging.Inspection;
import org.immersa.inversion.Inversion;
import org.immersa.inversion.Outcome;
import org.immersa.inversion.Request;
import org.immersa.io.Json;
import org.immersa.io.ModelEdits;
import org.immersa.io.ModelFile;
import org.immersa.io.Samples;
import org.immersa.io.imaging.ImageOptions;
import org.immersa.io.results.InversionRequest;
import org.immersa.io.results.News;
import org.immersa.io.results.StoredBatch;
import org.immersa.io.results.StoredSweep;
import org.immersa.model.BadInputException;
import org.immersa.model.KeyPath;
import org.immersa.model.Model;
import org.immersa.model.Shape;
import org.immersa.model.Shots;
import org.immersa.study.Mode;
import org.immersa.study.Steps;
import org.immersa.study.Study;
import org.immersa.study.advice.GridChoice;
import org.immersa.study.job.Executor;
import org.immersa.study.job.Job;
import org.immersa.study.job.Plan;
import org.immersa.study.job.Shard;
import org.immersa.study.job.Sweep;
import org.immersa.study.job.SweepResults;
import org.immersa.study.job.Variation;
import org.immersa.study.run.Filming;
import org.immersa.study.run.Frame;
import org.immersa.study.run.Result;
import org.immersa.study.system.Home;
import org.jspecify.annotations.Nullable;

/**
 * A model, ready to be edited and run.
 *
 * <pre>{@code
 * Immersa model = Immersa.sample("echoes").set("shapes[0].radius", 12);
 * double[] vz = model.run(Mode.LOCAL).trace("near", "vz");
 * }</pre>
 *
 * <p>It is immutable: an edit returns another, which shares this one's Green's library in memory. Any thread may use it.
 * Keys are those of the model file. Bad input throws {@link BadInputException}, whose message names the object, the value, the limit and the cure.
 */
public final class Immersa {
    private final Model model;
    private final Executor executor;
    private final Monitor monitor;

    private Immersa(Model model, Executor executor) {
        this(model, executor, Monitor.NONE);
    }

    private Immersa(Model model, Executor executor, Monitor monitor) {
        this.model = model;
        this.executor = executor;
        this.monitor = monitor;
    }

    /**
     * Reads a model file.
     *
     * @param file its path
     * @return the model
     */
    public static Immersa open(String file) {
        return of(ModelFile.read(Path.of(file)));
    }

    /**
     * Takes one of the models that come with Immersa.
     *
     * @param name such as "echoes"
     * @return the model
     */
    public static Immersa sample(String name) {
        if (!Samples.names().contains(name)) {
            throw new BadInputException(Spelling.unknown("there is no sample", name, Samples.names()));
        }
        return of(Samples.read(name));
    }

    /**
     * Builds a model from text.
     *
     * @param json what a model file would hold
     * @return the model
     */
    public static Immersa parse(String json) {
        return of(ModelFile.parse(json));
    }

    /**
     * Takes a model that was built from the records of {@code org.immersa.model}. It will use all cores, and the user's cache of libraries.
     *
     * @param model the records
     * @return the model
     */
    public static Immersa of(Model model) {
        return new Immersa(
                model, new Executor(new Study(Home.cache(), Runtime.getRuntime().availableProcessors())));
    }

    /**
     * Chooses where libraries are kept, and how many threads a run takes.
     *
     * @param cache a folder
     * @param threads at least 1
     * @return the same model with those settings
     */
    public Immersa using(String cache, int threads) {
        if (threads < 1) {
            throw new BadInputException("threads is " + threads + ", but must be at least 1. Give more.");
        }
        return new Immersa(model, new Executor(new Study(Path.of(cache), threads)));
    }

    /**
     * Lets another thread follow and stop the calls on the result. An edit of the result is not watched.
     *
     * @param progress what is told
     * @return the same model
     */
    public Immersa watchedBy(Progress progress) {
        return new Immersa(model, executor, progress.monitor);
    }

    /**
     * Sets a key. An edit of a material keeps the time step, and so the library, where that step stays stable.
     * One that moves a free or rigid edge shrinks the cells a little, so that the edge stays on nodes.
     *
     * @param path such as "grid.order", "shapes.notch.length" or "sources[0].wavelet.frequency"
     * @param value a number, a text, a flag, an array of numbers, or JSON that starts with a bracket. Null removes the key, or the element of a list
     * @return the edited model
     */
    public Immersa set(String path, @Nullable Object value) {
        Model edited = GridChoice.keepingWalls(model, ModelEdits.with(model, KeyPath.parse(path), value));
        return new Immersa(Steps.keptThrough(model, edited), executor);
    }

    /**
     * Adds an element to a list.
     *
     * @param path such as "shapes" or "receivers"
     * @param json the element, as the model file has it
     * @return the edited model
     */
    public Immersa add(String path, String json) {
        return new Immersa(ModelEdits.adding(model, KeyPath.parse(path), json), executor);
    }

    /**
     * Reads a number.
     *
     * @param path as for {@link #set}
     * @return its value, in SI units
     */
    public double get(String path) {
        if (KeyPath.parse(path).in(model).value() instanceof Number number) {
            return number.doubleValue();
        }
        throw new BadInputException(path + ": the model gives no number there. Check the spelling against its file.");
    }

    /**
     * Runs the model. A missing library is built first.
     *
     * @param mode the full run, the immersed run, or both; null for the immersed run if the model has S_rec
     * @param frameTimes in seconds: when to keep the whole wavefield
     * @return the traces and frames
     */
    public Recording run(@Nullable Mode mode, double... frameTimes) {
        List<Frame> frames = new ArrayList<>();
        Filming filming = frameTimes.length == 0
                ? Filming.NONE
                : Filming.at(Arrays.stream(frameTimes).boxed().toList(), frames::add);
        return new Recording(executor.run(executor.plan(Job.asDrawn(model, mode), monitor), filming, monitor), frames);
    }

    /**
     * Splits a series of shots. {@link #run} alone fires the survey as drawn.
     *
     * @return a model for each shot, all with one library
     */
    public List<Immersa> shots() {
        executor.study().require(model, Mode.FULL, monitor);
        return Shots.of(model).stream().map(shot -> new Immersa(shot, executor)).toList();
    }

    /**
     * Runs every shot of a series or a scan, side by side.
     *
     * @param mode the full run, the immersed run, or both; null for the immersed run if the model has S_rec
     * @return a recording for each shot
     */
    public List<Recording> runShots(@Nullable Mode mode) {
        return executor.results(Job.of(model, mode), monitor).stream()
                .map(result -> new Recording(result, List.of()))
                .toList();
    }

    /**
     * Runs every shot, and writes the files of {@code immersa run} as it goes, so that a long series takes little memory.
     *
     * @param folder where they go
     * @param mode the full run, the immersed run, or both; null for the immersed run if the model has S_rec
     * @return a sentence for each reason to doubt the results, and for each file that had to be moved
     * @throws IOException if they cannot be written
     */
    public List<String> runInto(String folder, @Nullable Mode mode) throws IOException {
        List<String> told = new CopyOnWriteArrayList<>();
        News news = new News() {
            @Override
            public void note(String text) {
                told.add(text);
            }

            @Override
            public void warn(String text) {
                told.add(text);
            }

            @Override
            public void fail(String text) {
                throw new IllegalStateException(text);
            }

            @Override
            public void wrote(Path shot, Result result) {}
        };
        Plan plan = executor.plan(Job.of(List.of(new Job.Variant(folder, model)), mode), monitor);
        try (StoredBatch job = new StoredBatch(executor, plan, List.of(Path.of(folder)), List.of(), news)) {
            job.run(null, monitor);
        }
        return List.copyOf(told);
    }

    /**
     * Runs every shot of every variant, and keeps all their traces. The runs are immersed if the variants differ only inside S_rec.
     *
     * @param ranges each as PATH=FROM:TO:COUNT, such as "shapes.hole.radius=0.001:0.003:5". The last changes fastest. With none, the variants are those of the model's key "variants"
     * @return the traces, and their measures or their misfits
     */
    public Variants sweep(String... ranges) {
        return sweepAgainst(null, ranges);
    }

    /**
     * Does what {@link #sweep} does, with another model as the reference.
     *
     * @param reference what misfits and decibels are against; null for the usual one
     * @param ranges as for {@link #sweep}
     * @return the traces, and their measures or their misfits
     */
    public Variants sweepAgainst(@Nullable Immersa reference, String... ranges) {
        Sweep sweep = sweepOf(ranges);
        Plan plan = executor.plan(sweep.job(), monitor);
        SweepResults results = new SweepResults(
                executor,
                sweep,
                plan,
                reference == null ? null : reference.model,
                Runtime.getRuntime().maxMemory() / 2,
                () -> {},
                monitor);
        executor.run(plan, Shard.WHOLE, results, monitor);
        return new Variants(results, variant -> new Immersa(variant, executor));
    }

    /**
     * Writes the files of {@code immersa sweep} as it goes, so that any number of variants takes little memory. It
     * carries on from those that the folder already holds.
     *
     * @param folder where they go
     * @param reference as for {@link #sweepAgainst}
     * @param ranges as for {@link #sweep}
     * @return the table, and the traces as the folder has them
     * @throws IOException if they cannot be written
     */
    public Variants sweepInto(String folder, @Nullable Immersa reference, String... ranges) throws IOException {
        Sweep sweep = sweepOf(ranges);
        Plan plan = executor.plan(sweep.job(), monitor);
        Plan against = sweep.referencePlan(executor, plan, reference == null ? null : reference.model, monitor);
        List<String> notes = new CopyOnWriteArrayList<>();
        // The table keeps the warnings and the failures.
        News news = new News() {
            @Override
            public void note(String text) {
                notes.add(text);
            }

            @Override
            public void warn(String text) {}

            @Override
            public void fail(String text) {}

            @Override
            public void wrote(Path shot, Result result) {}
        };
        try (StoredSweep job =
                new StoredSweep(executor, sweep, plan, against, model, Path.of(folder), List.of(), news)) {
            job.run(null, monitor);
            return new Variants(job.table(), job::traces, notes, variant -> new Immersa(variant, executor));
        }
    }

    private Sweep sweepOf(String... ranges) {
        return new Sweep(
                model,
                Stream.of(ranges)
                        .map(range -> Variation.parse(KeyPath.of(), range))
                        .toList());
    }

    /**
     * Runs every shot, and makes an image of what scattered the waves.
     *
     * @param options JSON with the options of {@code immersa image} as keys, such as {@code {"view": "L-T", "deadZone": 0.002}}
     * @return the image
     */
    public Image image(String options) {
        ImageOptions chosen = imageOptions(options);
        List<Result> shots = executor.results(Job.of(model, null), monitor);
        return new Image(chosen.image(
                shots.stream()
                        .map(shot -> new Inspection.Shot(shot.model(), shot.traces()))
                        .toList(),
                shots.stream()
                        .flatMap(shot -> shot.warnings().stream())
                        .distinct()
                        .toList(),
                executor.study().threads(),
                monitor));
    }

    /**
     * Makes an image from measured traces, with the travel times of this model.
     *
     * @param data a file of traces
     * @param options as for {@link #image(String)}
     * @return the image, in this model's coordinates
     */
    public Image image(String data, String options) {
        return new Image(imageOptions(options)
                .image(Path.of(data), model, executor.study().threads(), monitor));
    }

    /**
     * Makes an image from stored or measured traces.
     *
     * @param data a result folder, or a file of traces
     * @param options as for {@link #image(String)}
     * @return the image
     */
    public static Image imageOf(String data, String options) {
        return imageOf(data, options, new Progress());
    }

    /**
     * Does what {@link #imageOf(String, String)} does, so that another thread can follow and stop it.
     *
     * @param data a result folder, or a file of traces
     * @param options as for {@link #image(String)}
     * @param progress what is told
     * @return the image
     */
    public static Image imageOf(String data, String options, Progress progress) {
        return new Image(imageOptions(options)
                .image(Path.of(data), null, Runtime.getRuntime().availableProcessors(), progress.monitor));
    }

    private static ImageOptions imageOptions(String json) {
        ImageOptions options = BadInputException.naming("options", () -> Json.read(ImageOptions.class, json));
        options.check();
        return options;
    }

    /**
     * Finds what lies inside S_rec from observed traces, starting from this model.
     *
     * @param observed a result folder, or a file of traces
     * @param options JSON with the options of {@code immersa invert} as keys, such as {@code {"fit": ["shapes.hole.x"], "iterations": 10}}
     * @return what was found
     */
    public Finding invert(String observed, String options) {
        InversionRequest wanted = BadInputException.naming("options", () -> Json.read(InversionRequest.class, options));
        executor.study().require(model, Mode.FULL, monitor);
        Request request = wanted.read(model, Path.of(observed));
        Outcome outcome = new Inversion(request, executor, monitor).run(iterate -> {});
        return new Finding(request, outcome, new Immersa(outcome.last().model(), executor));
    }

    /**
     * Writes a model file.
     *
     * @param file its path
     * @throws IOException if it cannot be written
     */
    public void save(String file) throws IOException {
        ModelFile.write(Path.of(file), model);
    }

    /** {@return what its model file would hold} */
    public String json() {
        return ModelFile.format(model);
    }

    /**
     * Gives the records behind it.
     *
     * @return the model as it now stands
     */
    public Model model() {
        return model;
    }

    /** A line for JShell to show. */
    @Override
    public String toString() {
        return (model.title().isBlank() ? "Untitled" : model.title()) + ": "
                + model.grid().columns() + " x "
                + model.grid().rows() + " nodes, shapes "
                + model.shapes().stream().map(Shape::name).toList();
    }
}

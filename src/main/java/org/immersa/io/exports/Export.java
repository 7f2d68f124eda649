package org.immersa.io.exports;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.immersa.compute.Monitor;
import org.immersa.fd.grid.Component;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.inversion.Observations;
import org.immersa.io.results.OutputFolder;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.model.Units;
import org.immersa.model.World;
import org.immersa.signal.Traces;
import org.immersa.study.Mode;
import org.immersa.study.job.Executor;
import org.immersa.study.job.Job;
import org.immersa.study.job.Plan;
import org.immersa.study.run.Result;
import org.immersa.study.run.RunName;
import org.jspecify.annotations.Nullable;

/**
 * Runs a model and writes the chosen products into a folder. The command line and the window both export through it.
 *
 * @param field the component to show; empty for the first recorded one
 * @param times of snapshots and figures, in seconds
 * @param dpi of PNG files
 * @param subtracted a model whose traces are taken from this one's, for files and plots named "change"
 * @param observed drawn over the plots
 * @param withModel whether figures and side files hold the whole model, and not just its fingerprint
 */
public record Export(
        Model model,
        Mode mode,
        Set<Product> products,
        String field,
        List<Double> times,
        int dpi,
        @Nullable Model subtracted,
        List<Observations.Trace> observed,
        boolean withModel) {
    public static final int PRINT_DPI = 300;

    private static final int MOST_DPI = 1200;
    private static final int MOST_MOVIE_FRAMES = 250;

    /** The component that {@code field} names in a valid model. */
    public static Component component(Model model, String field) {
        List<Component> components = Discretisation.of(model).components();
        return components.stream()
                .filter(component -> field.isEmpty() || component.name().equalsIgnoreCase(field))
                .findFirst()
                .orElseThrow(() -> new BadInputException("the field is \"" + field + "\", but must be one of "
                        + components.stream().map(Component::name).collect(Collectors.joining(", "))
                        + ". Use one of those."));
    }

    /**
     * Writes into a folder that the user has chosen. Results of other models that Immersa left there are all kept, in
     * folders of their own within it.
     *
     * @param shown null, or a lesson's way to run the model, for plots, figures and movies to show. Files of numbers must
     *     follow from the model that they record, so they do not show it
     */
    public Outbox write(Path folder, Executor executor, @Nullable Plan shown, Monitor monitor) throws IOException {
        try (OutputFolder output = Outbox.open(folder, model, List.of())) {
            Outbox outbox = new Outbox(output);
            return (shown == null
                            ? write(outbox, executor, Map.of(), monitor)
                            : write(outbox, executor, shown, monitor))
                    .commit(true);
        }
    }

    /** Writes into a folder that is named after the model. {@code inputs} are the files that this export was read from. */
    public Outbox replace(Path folder, Executor executor, Collection<Path> inputs, Monitor monitor) throws IOException {
        try (OutputFolder output = Outbox.open(folder, model, inputs)) {
            return write(new Outbox(output), executor, Map.of(), monitor).commit(false);
        }
    }

    private Outbox write(Outbox outbox, Executor executor, Plan shown, Monitor monitor) throws IOException {
        check();
        String secondTitle =
                shown.secondTitle() + (shown.second() == null || shown.note().isEmpty() ? "" : ", " + shown.note());
        Export pictures = keeping(Product::showsField);
        Map<String, Traces> plotted = new LinkedHashMap<>();
        if (!pictures.products.isEmpty() || wants("plots")) {
            Component component = component(model, field);
            FieldRecorder camera = pictures.camera(component, secondTitle);
            Result result = executor.run(shown, camera.filming(), monitor);
            result.warnings().forEach(outbox::note);
            pictures.writeFields(outbox, component, camera, monitor);
            Optional.ofNullable(result.full()).ifPresent(run -> plotted.put("full", run.traces()));
            Optional.ofNullable(result.local()).ifPresent(run -> plotted.put(secondTitle, run.traces()));
        }
        Export rest = keeping(product -> !product.showsField());
        if (subtracted == null && !rest.wants("traces") && !rest.wants("snapshots")) {
            writePlots(
                    outbox,
                    "traces",
                    plotted,
                    component(model, field).name(),
                    observed,
                    new Provenance(model, null, withModel));
            return outbox;
        }
        return rest.write(outbox, executor, plotted, monitor);
    }

    private Export keeping(Predicate<Product> wanted) {
        return new Export(
                model,
                mode,
                products.stream().filter(wanted).collect(Collectors.toSet()),
                field,
                times,
                dpi,
                subtracted,
                observed,
                withModel);
    }

    /** The plots show {@code plotted}, or the run's own traces if that is empty. */
    private Outbox write(Outbox outbox, Executor executor, Map<String, Traces> plotted, Monitor monitor)
            throws IOException {
        Plan plan = executor.plan(Job.asDrawn(model, mode), monitor);
        check();
        Component component = component(model, field);
        Result earlier = subtracted == null
                ? null
                : executor.run(
                        subtracted,
                        mode == Mode.LOCAL || (mode == Mode.COMPARE && model.compareWith() == null)
                                ? Mode.usual(Mode.LOCAL.asRun(subtracted))
                                : Mode.FULL,
                        monitor);
        FieldRecorder camera = camera(component, "");
        Result result = executor.run(plan, camera.filming(), monitor);
        writeFields(outbox, component, camera, monitor);
        result.warnings().forEach(outbox::note);
        if (World.isIllusion(model)) {
            outbox.note("In this " + World.kindOfIllusion(model)
                    + ", \"full\" is the imitated world and \"local\" the real one.");
        }
        Model drawn = Schema.with(model, "shots", null);
        if (model.shots() != null) {
            outbox.note(
                    "Trace files hold every shot of the series; pictures, snapshots and any change show the survey as drawn.");
        }
        if (wants("traces")) {
            // A shot that equals the survey as drawn is not run again.
            List<Result> shots = model.shots() == null
                    ? List.of(result)
                    : executor.reusing(result, List.of()).results(Job.of(model, mode), monitor);
            shots.forEach(shot -> shot.warnings().forEach(outbox::note));
            writeRuns(outbox, gathers(shots), new Provenance(model, null, withModel));
        }
        writePlots(
                outbox,
                "traces",
                plotted.isEmpty() ? firstShots(gathers(List.of(result))) : plotted,
                component.name(),
                observed,
                new Provenance(model, null, withModel));
        if (earlier != null) {
            earlier.warnings().stream()
                    .filter(warning -> !result.warnings().contains(warning))
                    .forEach(warning -> outbox.note("In the model that is subtracted: " + warning));
            Provenance provenance = new Provenance(drawn, subtracted, withModel);
            Map<String, List<TraceFiles.Gather>> change = Map.of(
                    "change", List.of(new TraceFiles.Gather(drawn, difference(result.traces(), earlier.traces()))));
            writeRuns(outbox, change, provenance);
            writePlots(outbox, "change", firstShots(change), component.name(), List.of(), provenance);
        }
        return outbox;
    }

    /** Throws {@link BadInputException} for settings that do not suit the model, which must be valid. */
    public void check() {
        if (products.isEmpty()) {
            throw new BadInputException(
                    "nothing was chosen to export. Choose traces, plots, snapshots, figures or a movie.");
        } else if ((wants("traces") || wants("plots")) && model.stations().isEmpty()) {
            throw new BadInputException("the model has no receiver, so it has no traces. Add a receiver.");
        } else if (subtracted != null && !(wants("traces") || wants("plots"))) {
            throw new BadInputException("a change is one of traces. Choose traces or plots too.");
        } else if (subtracted != null && !subtracted.stations().equals(model.stations())) {
            throw new BadInputException(
                    "the two models have different receivers, so their traces have no difference. Use the same receivers in both.");
        } else if (dpi < 50 || dpi > MOST_DPI) {
            throw new BadInputException("the resolution is " + dpi + " dpi, but must be from 50 to " + MOST_DPI
                    + ". Print needs " + PRINT_DPI + ".");
        }
        double duration = model.time().duration();
        if ((wants("snapshots") || wants("figures"))
                && (times.isEmpty()
                        || times.stream().anyMatch(time -> !(time >= 0 && time <= duration * (1 + 1e-9))))) {
            throw new BadInputException(
                    "the times are " + times.stream().map(Units::plain).toList()
                            + ", but snapshots and figures need at least one, each from 0 to " + Units.plain(duration)
                            + " s. Give them in seconds.");
        }
    }

    private boolean wants(String kind) {
        return products.stream().anyMatch(product -> product.kind().equals(kind));
    }

    private List<Product> chosen(String kind) {
        return products.stream()
                .filter(product -> product.kind().equals(kind))
                .sorted()
                .toList();
    }

    private FieldRecorder camera(Component component, String secondTitle) {
        return new FieldRecorder(
                model,
                mode,
                component,
                wants("snapshots") || wants("figures") ? times : List.of(),
                wants("movie") ? MOST_MOVIE_FRAMES : 0,
                secondTitle,
                wants("figures"));
    }

    private void writeFields(Outbox outbox, Component component, FieldRecorder camera, Monitor monitor)
            throws IOException {
        FieldFiles files = new FieldFiles(outbox, new Provenance(model, null, withModel), component, dpi, monitor);
        for (String kind : List.of("snapshots", "figures", "movie")) {
            for (Product product : chosen(kind)) {
                files.write(product, camera);
            }
        }
    }

    /** By the name of the run. */
    private static Map<String, List<TraceFiles.Gather>> gathers(List<Result> shots) {
        Map<String, List<TraceFiles.Gather>> runs = new LinkedHashMap<>();
        for (Result shot : shots) {
            shot.runs()
                    .forEach((name, run) -> runs.computeIfAbsent(name.file(), key -> new ArrayList<>())
                            .add(new TraceFiles.Gather(shot.model(), run.traces())));
        }
        return runs;
    }

    private static Map<String, Traces> firstShots(Map<String, List<TraceFiles.Gather>> runs) {
        Map<String, Traces> first = new LinkedHashMap<>();
        runs.forEach((name, gathers) -> first.put(name, gathers.get(0).traces()));
        return first;
    }

    private void writeRuns(Outbox outbox, Map<String, List<TraceFiles.Gather>> runs, Provenance provenance)
            throws IOException {
        for (Map.Entry<String, List<TraceFiles.Gather>> run : runs.entrySet()) {
            for (Product product : chosen("traces")) {
                TraceFiles.write(outbox, product, run.getKey(), run.getValue(), provenance);
            }
        }
    }

    private void writePlots(
            Outbox outbox,
            String plotName,
            Map<String, Traces> runs,
            String shown,
            List<Observations.Trace> overlay,
            Provenance provenance)
            throws IOException {
        for (Product product : chosen("plots")) {
            TracePlot plot = new TracePlot(model.title(), titled(runs), shown, overlay);
            outbox.picture(product, plotName + "-" + plot.component(), plot, dpi, provenance);
        }
    }

    /** At the first one's sampling, over the time that both cover. */
    private static Traces difference(Traces present, Traces earlier) {
        int samples = (int) Math.min(
                present.samples(), (earlier.samples() - 1) * earlier.interval() / present.interval() * (1 + 1e-9) + 1);
        Traces other = earlier.resampled(present.interval(), samples);
        if (!other.components().equals(present.components())) {
            throw new BadInputException(
                    "the two models record different components, so their traces have no difference. Use the same physics and output in both.");
        }
        return present.resampled(present.interval(), samples).minus(other);
    }

    /** The runs of an illusion go by the names of their worlds. */
    private Map<String, Traces> titled(Map<String, Traces> runs) {
        Map<String, Traces> titled = new LinkedHashMap<>();
        runs.forEach((name, traces) -> titled.put(
                !World.isIllusion(model) || name.equals("change")
                        ? name
                        : name.equals("full") ? RunName.IMITATED.title() : RunName.REAL.title(),
                traces));
        return titled;
    }
}

package org.immersa.ui.traces;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.Tab;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Subject;
import org.immersa.model.Surfaces;
import org.immersa.plot.Axis;
import org.immersa.plot.Curve;
import org.immersa.plot.Graph;
import org.immersa.signal.Traces;
import org.immersa.study.Study;
import org.immersa.study.teaching.GreensFunction;
import org.immersa.ui.context.ChartTab;
import org.immersa.ui.context.Command;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Figure;
import org.immersa.ui.context.Outlines;
import org.immersa.ui.context.Overlay;
import org.immersa.ui.context.Parts;
import org.immersa.ui.context.Take;
import org.immersa.ui.context.Task;
import org.immersa.ui.context.Tool;
import org.immersa.ui.context.View;
import org.immersa.ui.context.Viewport;
import org.immersa.ui.context.Workspace;
import org.immersa.ui.look.Controls;
import org.immersa.ui.look.Look;
import org.immersa.ui.look.Words;
import org.immersa.ui.plot.Plot;
import org.jspecify.annotations.Nullable;

/** The Green's function from a point on S_rec to one on S_emt. Both can be picked and dragged along their surfaces. */
final class GreenTab implements Tool, Overlay {
    /** Beyond this many node updates, it is computed only when the user asks. */
    private static final double QUICK_UPDATES = 5e8;

    private record Question(Model exterior, List<Surfaces> surfaces, Point from, Point to) {}

    private record Answer(Question question, Traces total, Traces direct) {}

    private final Context context;
    private final Channel channel;
    private final ChartTab tab;

    /** Where the user last pointed; the points in use are the nearest places on the surfaces. */
    private final List<Point> wanted = new ArrayList<>();

    private int picking;
    private @Nullable Task task;
    private @Nullable Question asked;
    private @Nullable Answer answer;

    GreenTab(Context context, Channel channel) {
        this.context = context;
        this.channel = channel;
        Plot plot = context.timePlot();
        plot.setId("green");
        tab = new ChartTab(context, "Green's function", plot, this::request);
        tab.refreshOn(channel.component());
        Command pick = new Command("pick-green", "Green's function", this::pick)
                .icon("vector-line")
                .about("Pick two points, and see what a pulse at one gives at the other with the box emptied.");
        context.commands().add("Study", pick);
        tab.controls().addAll(channel.componentBox(), Controls.button("Pick points", this::pick));
        tab.tab()
                .selectedProperty()
                .addListener((source, before, now) -> context.display().redrawPanels());
        context.display().overlays().add(this);
        context.document().onOpen(wanted::clear);
    }

    Tab tab() {
        return tab.tab();
    }

    private void pick() {
        context.shell().showTab(Workspace.MODEL, tab.tab());
        if (!ends().isEmpty()) {
            picking = 0;
            context.display().tool().set(this);
        }
    }

    @Override
    public String hint() {
        return "Click on S_rec for the source, then on S_emt for the receiver.";
    }

    @Override
    public void press(Pointer pointer) {
        drag(pointer);
    }

    @Override
    public void drag(Pointer pointer) {
        if (!ends().isEmpty()) {
            wanted.set(picking, pointer.at());
        }
    }

    @Override
    public void release(Pointer pointer) {
        picking = 1 - picking;
        if (picking == 0) {
            context.commands().get("tool-select").run();
            question().ifPresent(this::ask);
        }
    }

    @Override
    public void paint(GraphicsContext pen, Viewport viewport, View view) {
        Look look = context.display().look().getValue();
        List<Point> ends = tab.tab().isSelected() ? ends() : List.of();
        for (int k = 0; k < ends.size(); k++) {
            look.badge(
                    pen,
                    k == 0 ? "A" : "B",
                    viewport.pixelX(ends.get(k).x()),
                    viewport.pixelY(ends.get(k).z()),
                    k == 0 ? look.recording() : look.emitting());
        }
    }

    /** The source and the receiver; none without surfaces. */
    private List<Point> ends() {
        Figure figure = context.document().figure();
        List<Point> recording = figure.points(Subject.of(Subject.Kind.RECORDING));
        List<Point> emitting = figure.points(Subject.of(Subject.Kind.EMITTING));
        if (recording.isEmpty() || emitting.isEmpty()) {
            return List.of();
        }
        if (wanted.isEmpty()) {
            Geometry.Rectangle box = Outlines.bounds(emitting);
            wanted.addAll(List.of(
                    new Point(box.left(), box.centre().z()),
                    new Point(box.right(), box.centre().z())));
        }
        return List.of(nearest(Subject.Kind.RECORDING, wanted.get(0)), nearest(Subject.Kind.EMITTING, wanted.get(1)));
    }

    private Point nearest(Subject.Kind kind, Point point) {
        return Parts.all(context.model(), kind).stream()
                .map(context.document().figure()::points)
                .filter(outline -> !outline.isEmpty())
                .map(outline -> Outlines.nearest(outline, point))
                .min(Comparator.comparingDouble(point::distance))
                .orElse(point);
    }

    /** What to compute for the last model that ran, which is known to be valid. */
    private Optional<Question> question() {
        Take take = context.results().finished().get();
        List<Point> ends = ends();
        return take == null || ends.isEmpty() || take.model().immersion() == null
                ? Optional.empty()
                : Optional.of(new Question(
                        Surfaces.background(take.model()), Surfaces.of(take.model()), ends.get(0), ends.get(1)));
    }

    private Callable<Graph> request() {
        Question question = question().orElse(null);
        Answer known = answer;
        if (question == null) {
            return () -> Graph.message("Draw S_rec (I) and run, to see a Green's function between the surfaces.");
        } else if (known != null && known.question.equals(question)) {
            String component = channel.component().get();
            return () -> chart(known, component);
        }
        Traces traces = context.results().result().orElseThrow().traces();
        Grid grid = question.exterior.grid();
        if ((double) grid.columns() * grid.rows() * traces.samples() < QUICK_UPDATES
                && !context.document().dragging().get()) {
            ask(question);
        }
        boolean running = question.equals(asked) && task != null;
        return () -> Graph.message(running ? "Running the exterior…" : "Pick two points. That takes two full runs.");
    }

    private void ask(Question question) {
        if (question.equals(asked)) {
            return;
        } else if (task != null) {
            task.cancel();
        }
        asked = question;
        Study study = context.study();
        Task started = context.tasks()
                .start(
                        "Green's function",
                        monitor -> new Answer(
                                question,
                                GreensFunction.between(study, question.exterior, question.from, question.to, monitor),
                                GreensFunction.withoutShapes(
                                        study, question.exterior, question.from, question.to, monitor)),
                        result -> answer = result);
        started.whenEnded(() -> {
            if (started.equals(task)) {
                task = null;
                tab.refresh();
            }
        });
        task = started;
        tab.refresh();
    }

    private static Graph chart(Answer answer, String name) {
        int component = Channel.componentIndex(answer.total, name);
        double[] total = answer.total.trace(0, component);
        double[] direct =
                answer.direct.resampled(answer.total.interval(), total.length).trace(0, component);
        List<Curve> series = List.of(
                Curve.sampled("A to B, with S_rec emptied", answer.total.interval(), total),
                Curve.sampled(
                                "The part that the shapes outside send back",
                                answer.total.interval(),
                                IntStream.range(0, total.length)
                                        .mapToDouble(n -> total[n] - direct[n])
                                        .toArray())
                        .drawn(1, Curve.Style.SOLID));
        Traces.Component shown = answer.total.components().get(component);
        return Graph.of(
                        Axis.time(answer.question.exterior.time().duration()),
                        Axis.fitting(Words.of(shown.name()), shown.unit(), series),
                        series)
                .noting("for the first source's wavelet, at amplitude 1");
    }
}

package org.immersa.ui.lesson;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.Observable;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.canvas.GraphicsContext;
import org.immersa.model.Geometry;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Shape;
import org.immersa.model.Surfaces;
import org.immersa.model.Validation;
import org.immersa.study.job.Plan;
import org.immersa.study.teaching.Comparison;
import org.immersa.study.teaching.Method;
import org.immersa.study.teaching.UnstableRun;
import org.immersa.ui.context.Command;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Experiment;
import org.immersa.ui.context.Outlines;
import org.immersa.ui.context.Overlay;
import org.immersa.ui.context.Results;
import org.immersa.ui.context.Take;
import org.immersa.ui.context.View;
import org.immersa.ui.context.Viewport;
import org.immersa.ui.look.Look;

/** Offers each {@link Method} as a way to run, with the switches for the two kinds of source on S_emt. */
final class Comparisons implements Overlay {
    /** These are so like the usual ways to run that they are listed only while a lesson or a switch needs them. */
    private static final List<Method> PLAIN = List.of(Method.IMMERSED, Method.FULL);

    private final Context context;
    private final Results results;
    private final Map<Method, Experiment> experiments = new EnumMap<>(Method.class);
    private final BooleanProperty forces = new SimpleBooleanProperty(true);
    private final BooleanProperty deformations = new SimpleBooleanProperty(true);
    private boolean setting;

    // Planners read these on a task's thread.
    private volatile Comparison switches = Comparison.of(Method.IMMERSED);
    private volatile Model frozen;

    Comparisons(Context context) {
        this.context = context;
        results = context.results();
        frozen = context.model();
        for (Method method : Method.values()) {
            Experiment experiment = new Experiment(method.label(), model -> plan(method, model));
            experiments.put(method, experiment);
            if (!PLAIN.contains(method)) {
                results.experiments().add(experiment);
            }
        }
        // Invalidation listeners are called before the change listeners that start a run.
        results.experiment().addListener((Observable chosen) -> onChoice());

        context.display().overlays().add(this);
        forces.addListener((source, before, now) -> onSwitch());
        deformations.addListener((source, before, now) -> onSwitch());
        results.finished()
                .addListener((source, before, now) -> Optional.ofNullable(now)
                        .map(Take::result)
                        .flatMap(UnstableRun::verdict)
                        .ifPresent(context.shell().notices()::warn));
        context.document().onOpen(() -> Platform.runLater(this::resetOutsideLessons));
        context.commands()
                .add(
                        "Lessons/Teaching aids/Sources on S_emt",
                        Command.toggle("emit-deformations", "Deformations (monopoles in a fluid)", deformations),
                        Command.toggle("emit-forces", "Forces (dipoles in a fluid)", forces));
    }

    /** Outlines the outside bodies where a stale library still has them. */
    @Override
    public void paint(GraphicsContext pen, Viewport viewport, View view) {
        if (!method().equals(Optional.of(Method.STALE))
                || !Validation.hasMedium(frozen)
                || frozen.equals(context.model())) {
            return;
        }
        Look look = context.display().look().getValue();
        for (Shape shape : Surfaces.background(frozen).shapes()) {
            if (!context.model().shapes().contains(shape)) {
                List<Point> outline = shape.geometry().outline(frozen.grid());
                look.stroke(pen, look.warning(), 2, 6, 4);
                viewport.trace(pen, outline, true);
                pen.stroke();
                Geometry.Rectangle box = Outlines.bounds(outline);
                look.badge(
                        pen,
                        "in the library",
                        viewport.pixelX(box.centre().x()),
                        viewport.pixelY(box.top()) - 10 * look.scale(),
                        look.warning());
            }
        }
    }

    BooleanProperty forces() {
        return forces;
    }

    BooleanProperty deformations() {
        return deformations;
    }

    /** Runs the present model in a given way. A stale library holds the outside of {@code earlier}. */
    void run(Comparison comparison, Model earlier) {
        frozen = earlier;
        setting = true;
        setSwitches(comparison.forces(), comparison.deformations());
        Experiment experiment = Objects.requireNonNull(experiments.get(comparison.method()));
        if (!results.experiments().contains(experiment)) {
            results.experiments().add(experiment);
        }
        results.experiment().set(experiment);
        setting = false;
        context.commands().get("run").run();
    }

    /** The way to run that is in use, as a step would name it. */
    Comparison present() {
        return new Comparison(method().orElse(Method.IMMERSED), forces.get(), deformations.get());
    }

    /** Goes back to the usual way to run, if one of these is in use. */
    void reset() {
        if (method().isPresent()) {
            results.chooseUsualExperiment();
        }
        PLAIN.stream().map(experiments::get).forEach(results.experiments()::remove);
    }

    /** What was chosen to make one model go wrong must not linger for the next. A lesson chooses for itself. */
    private void resetOutsideLessons() {
        if (context.shell().sidePane().get() == null) {
            reset();
        }
    }

    private Optional<Method> method() {
        Experiment chosen = results.experiment().get();
        return Stream.of(Method.values())
                .filter(method -> chosen != null && chosen.equals(experiments.get(method)))
                .findFirst();
    }

    private void onChoice() {
        boolean emits = method().map(Method::emits).orElse(false);
        if (!setting) {
            frozen = context.model();
            if (!emits) {
                setting = true;
                setSwitches(true, true);
                setting = false;
            }
        }
    }

    private void onSwitch() {
        switches = new Comparison(Method.IMMERSED, forces.get(), deformations.get());
        if (!setting) {
            run(
                    new Comparison(
                            method().filter(Method::emits).orElse(Method.IMMERSED), forces.get(), deformations.get()),
                    frozen);
        }
    }

    private void setSwitches(boolean withForces, boolean withDeformations) {
        forces.set(withForces);
        deformations.set(withDeformations);
    }

    private Plan plan(Method method, Model model) {
        Comparison now = switches;
        return context.executor()
                .planner()
                .teaching(new Comparison(method, now.forces(), now.deformations()), model, frozen);
    }
}

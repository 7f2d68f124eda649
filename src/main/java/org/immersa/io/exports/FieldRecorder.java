package org.immersa.io.exports;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Component;
import org.immersa.fd.snapshot.Snapshot;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Surfaces;
import org.immersa.model.World;
import org.immersa.plot.ColourScale;
import org.immersa.plot.field.FieldFrame;
import org.immersa.plot.field.FieldLevels;
import org.immersa.plot.field.FieldView;
import org.immersa.study.Mode;
import org.immersa.study.run.Filming;
import org.immersa.study.run.Frame;

/** Keeps one component of a run's field at the model's nodes: stills at given times, and evenly spaced movie frames. */
final class FieldRecorder {
    private final Model model;
    private final boolean twoSolvers;
    private final String secondTitle;
    private final Component component;
    private final List<Double> times;
    private final int mostMovieFrames;
    private final Set<Integer> stillSteps = new HashSet<>();
    private final Set<Integer> movieSteps = new HashSet<>();
    private final List<FieldFrame> stills = new ArrayList<>();
    private final List<FieldFrame> movie = new ArrayList<>();
    private final List<Predicate<Point>> domains;
    private final boolean coloured;
    private FieldLevels levels = FieldLevels.SILENT;

    /** {@code secondTitle} is that of a lesson's way to run, or empty. Stills that will be {@code coloured} need the levels of the whole record. */
    FieldRecorder(
            Model model,
            Mode mode,
            Component component,
            List<Double> times,
            int mostMovieFrames,
            String secondTitle,
            boolean coloured) {
        this.coloured = coloured;
        this.secondTitle = secondTitle;
        this.model = model;
        twoSolvers = mode == Mode.COMPARE && model.compareWith() != null;
        this.component = component;
        this.times = times;
        this.mostMovieFrames = mostMovieFrames;
        // A value on S_emt is averaged with one from beyond it, where the local run holds no true field.
        domains = Surfaces.of(model).stream()
                .map(pair -> Surfaces.enclosure(
                        pair.emitting(), model.grid(), -model.grid().spacing()))
                .toList();
    }

    String secondTitle() {
        return secondTitle;
    }

    FieldLevels levels() {
        return levels;
    }

    List<FieldFrame> stills() {
        return stills;
    }

    List<FieldFrame> movie() {
        return movie;
    }

    Filming filming() {
        return new Filming(this::schedule, false, this::take);
    }

    private int[] schedule(Model filmed, int lastStep, double step, long frameBytes) {
        long affordable = Runtime.getRuntime().maxMemory()
                / 4
                / ((long) Float.BYTES * model.grid().columns() * model.grid().rows());
        if (times.size() > affordable) {
            throw new BadInputException("there are " + times.size() + " times, and memory holds " + affordable
                    + " snapshots. Export fewer at once.");
        }
        Arrays.stream(Filming.at(times, frame -> {}).schedule().steps(filmed, lastStep, step, frameBytes))
                .forEach(stillSteps::add);
        if (mostMovieFrames > 0) {
            Arrays.stream(Filming.within(Math.min(mostMovieFrames, affordable), frame -> {})
                            .schedule()
                            .steps(filmed, lastStep, step, 1))
                    .forEach(movieSteps::add);
        }
        // The window's films hold every second frame of the usual stride, so one of them may serve.
        int stride = 2 * Filming.stride(filmed, lastStep, step);
        int gap = stride * (lastStep / ColourScale.FRAMES_MEASURED / stride + 1);
        return Stream.of(
                        stillSteps,
                        movieSteps,
                        Stream.iterate(0, k -> coloured && k <= lastStep, k -> k + gap)
                                .toList())
                .flatMap(Collection::stream)
                .mapToInt(Integer::intValue)
                .distinct()
                .sorted()
                .toArray();
    }

    private void take(Frame frame) {
        List<FieldView> views = new ArrayList<>();
        Optional.ofNullable(frame.full()).ifPresent(snapshot -> views.add(view(FieldView.Kind.FULL, snapshot)));
        Optional.ofNullable(frame.local())
                .ifPresent(snapshot ->
                        views.add(view(twoSolvers ? FieldView.Kind.COMPARED : FieldView.Kind.LOCAL, snapshot)));
        Optional.ofNullable(frame.difference())
                .ifPresent(snapshot -> views.add(view(FieldView.Kind.DIFFERENCE, snapshot)));
        FieldFrame taken = new FieldFrame(frame.time(), views);
        levels = levels.with(taken);
        if (stillSteps.contains(frame.step())) {
            stills.add(taken);
        }
        if (movieSteps.contains(frame.step())) {
            movie.add(taken);
        }
    }

    private FieldView view(FieldView.Kind kind, Snapshot snapshot) {
        Box box = new Box(0, 0, model.grid().columns() - 1, model.grid().rows() - 1).intersection(snapshot.box());
        float[] values = new float[(int) box.size()];
        snapshot.sample(component, box, values);
        double spacing = model.grid().spacing();
        boolean wholeModel =
                box.size() == (long) model.grid().columns() * model.grid().rows();
        boolean trueEverywhere = kind == FieldView.Kind.FULL
                || twoSolvers
                || World.isIllusion(model)
                || (wholeModel && !secondTitle.isEmpty());
        for (int k = 0; !trueEverywhere && k < values.length; k++) {
            int row = k / box.columns();
            Point node = new Point((box.left() + k % box.columns()) * spacing, (box.top() + row) * spacing);
            if (domains.stream().noneMatch(domain -> domain.test(node))) {
                values[k] = Float.NaN;
            }
        }
        if (kind == FieldView.Kind.DIFFERENCE && World.isIllusion(model)) {
            blankInsideRecording(box, values);
        }
        return new FieldView(kind, box, values);
    }

    /** The two worlds of an illusion are compared only outside S_rec. */
    private void blankInsideRecording(Box box, float[] values) {
        double spacing = model.grid().spacing();
        for (Surfaces pair : Surfaces.of(model)) {
            Predicate<Point> inside = Surfaces.enclosure(pair.recording(), model.grid(), 0);
            for (int k = 0; k < values.length; k++) {
                int row = k / box.columns();
                if (inside.test(new Point((box.left() + k % box.columns()) * spacing, (box.top() + row) * spacing))) {
                    values[k] = Float.NaN;
                }
            }
        }
    }
}

package org.immersa.ui.lesson;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.geometry.Rectangle2D;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import org.immersa.fd.grid.Stage;
import org.immersa.immersion.Emission;
import org.immersa.model.Equation;
import org.immersa.study.run.Frame;
import org.immersa.ui.context.Command;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Lane;
import org.immersa.ui.context.Overlay;
import org.immersa.ui.context.Take;
import org.immersa.ui.context.View;
import org.immersa.ui.context.Viewport;
import org.immersa.ui.look.Look;

/** Bars along S_emt for the strength of its sources as they emit: forces point out, and deformations in. */
final class StrengthOverlay implements Overlay {
    private static final double LONGEST_PIXELS = 22;

    private final Context context;
    private final BooleanProperty shown = new SimpleBooleanProperty();
    private final Lane lane;

    /** The strongest source of each kind over the whole film, so that the bars keep one scale in time. */
    private Map<Stage, Double> strongest = Map.of();

    StrengthOverlay(Context context) {
        this.context = context;
        lane = context.tasks().lane();
        shown.addListener((source, before, now) -> measure());
        context.results().shown().addListener((source, before, now) -> measure());
        context.display().overlays().add(this);
        context.commands()
                .add("Lessons/Teaching aids", Command.toggle("strength", "Source strength along S_emt", shown));
    }

    BooleanProperty shown() {
        return shown;
    }

    @Override
    public boolean followsTime() {
        return shown.get();
    }

    @Override
    public void paint(GraphicsContext pen, Viewport viewport, View view) {
        Take take = context.results().shown().get();
        Emission emission = !shown.get() || view != View.LOCAL || take == null
                ? null
                : take.film()
                        .nearest(context.playback().time().get())
                        .map(Frame::emission)
                        .orElse(null);
        if (emission == null) {
            return;
        }
        Look look = context.display().look().getValue();
        strongest.forEach((stage, most) -> {
            boolean force = stage == Stage.VELOCITY;
            Color colour = force ? look.selection() : look.good();
            look.stroke(pen, colour, 2);
            for (int k = 0; most > 0 && k < emission.stretches().size(); k++) {
                Emission.Stretch stretch = emission.stretches().get(k);
                // The root lets weak echoes show beside the direct wave.
                double length = (force ? 1 : -1)
                        * LONGEST_PIXELS
                        * look.scale()
                        * Math.sqrt(Math.min(1, emission.strength(stage, k) / most));
                double x = viewport.pixelX(stretch.at().x());
                double y = viewport.pixelY(stretch.at().z());
                pen.strokeLine(
                        x,
                        y,
                        x + length * stretch.outward().x(),
                        y + length * stretch.outward().z());
            }
            Rectangle2D frame = viewport.frame();
            boolean fluid = take != null && take.model().physics() == Equation.ACOUSTIC;
            String name = force ? (fluid ? "dipoles" : "forces") : fluid ? "monopoles" : "deformations";
            look.badge(
                    pen,
                    most > 0 ? name : name + " off",
                    frame.getMinX() + frame.getWidth() * (force ? 0.76 : 0.27),
                    frame.getMaxY() - 12 * look.scale(),
                    most > 0 ? colour : look.muted());
        });
    }

    private void measure() {
        Take take = context.results().shown().get();
        if (!shown.get() || take == null) {
            context.display().redrawPanels();
            return;
        }
        lane.submit(() -> strongestIn(take.film().frames()), found -> {
            strongest = found;
            context.display().redrawPanels();
        });
    }

    private static Map<Stage, Double> strongestIn(List<Frame> frames) {
        Map<Stage, Double> found = new EnumMap<>(Stage.class);
        frames.stream().flatMap(frame -> Stream.ofNullable(frame.emission())).forEach(emission -> {
            for (Stage stage : Stage.values()) {
                found.merge(stage, emission.strongest(stage), Math::max);
            }
        });
        return found;
    }
}

package org.immersa.ui.wavefield;

import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Region;
import org.immersa.model.Heterogeneity;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Subject;
import org.immersa.model.Surfaces;
import org.immersa.model.Units;
import org.immersa.study.run.Frame;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Figure;
import org.immersa.ui.context.Outlines;
import org.immersa.ui.context.Parts;
import org.immersa.ui.context.Results;
import org.immersa.ui.context.View;
import org.immersa.ui.context.Viewport;
import org.immersa.ui.context.Watched;
import org.immersa.ui.look.Controls;
import org.immersa.ui.look.ShownUnit;
import org.immersa.ui.look.Words;
import org.jspecify.annotations.Nullable;

/** Writes the position, the field and the material under the pointer in the status bar. */
final class Readout {
    private final Context context;
    private final Label label = new Label();
    private @Nullable Point point;
    private View view = View.FULL;

    Readout(Context context) {
        this.context = context;
        label.setId("readout");
        label.setMinWidth(Region.USE_PREF_SIZE);
        Results results = context.results();
        Stream.<ObservableValue<?>>of(
                        context.playback().time(),
                        context.display().field(),
                        context.document().modelProperty(),
                        results.shown(),
                        results.preview(),
                        results.growingPreview())
                .forEach(input -> input.addListener((source, before, now) -> update()));
        update();
    }

    Node node() {
        return label;
    }

    void pointAt(FieldCanvas canvas, MouseEvent event) {
        Viewport viewport = canvas.viewport();
        point = viewport.frame().contains(event.getX(), event.getY())
                ? viewport.point(event.getX(), event.getY())
                : null;
        view = canvas.view();
        update();
    }

    void clear() {
        point = null;
        update();
    }

    private void update() {
        Point at = point;
        Controls.show(label, at != null);
        if (at != null) {
            ShownUnit unit = ShownUnit.ofLengths(context.model().grid());
            label.setText("x " + unit.format(at.x(), 4) + "    z " + unit.format(at.z(), 4) + "    "
                    + medium(at)
                    + context.display().overlays().stream()
                            .map(overlay -> overlay.reading(view, at))
                            .filter(reading -> !reading.isEmpty())
                            .findFirst()
                            .map(reading -> "    " + reading)
                            .or(() -> source(at).map(footage -> value(footage, at)))
                            .orElse(""));
        }
    }

    /** The run whose pixels lie under a point. In a lit box that is the immersed one, which alone follows a drag. */
    private Optional<PanelSource> source(Point at) {
        Figure figure = context.document().figure();
        boolean inLitBox = view == View.FULL
                && context.lit().getValue()
                && Parts.all(context.model(), Subject.Kind.EMITTING).stream()
                        .anyMatch(surface -> Outlines.contains(figure.points(surface), at));
        double time = context.playback().time().get();
        return PanelSource.latest(inLitBox ? View.LOCAL : view, context.results(), time)
                .or(() -> PanelSource.latest(view, context.results(), time));
    }

    /** An imported grid is one material throughout, so its name says little without the speed. */
    private String medium(Point at) {
        Model model = context.model();
        String name = context.document().figure().materialAt(at);
        Material material = model.materials().get(name);
        return material != null && material.heterogeneity() instanceof Heterogeneity.Gridded
                ? name + " "
                        + Units.plain(
                                material.over(model.grid()).at(at.x(), at.z()).speed(model.physics()), 4) + " m/s"
                : name;
    }

    private String value(PanelSource footage, Point at) {
        Frame frame =
                footage.take().film().nearest(context.playback().time().get()).orElseThrow();
        Model model = footage.take().model();
        if (footage.isLocal(frame)
                && model.compareWith() == null
                && Surfaces.of(model).stream()
                        .noneMatch(pair -> Outlines.contains(pair.emitting().outline(model.grid()), at))) {
            return "    not simulated";
        }
        Watched watched = Watched.named(context.display().field().get(), footage.snapshot(frame));
        return "    " + Words.of(watched.name()) + " "
                + ShownUnit.text(footage.at(frame, watched, at), watched.unit())
                + (model.equals(context.model()) ? "" : ", outdated");
    }
}

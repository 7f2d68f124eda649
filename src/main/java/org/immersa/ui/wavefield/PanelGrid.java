package org.immersa.ui.wavefield;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Bounds;
import javafx.geometry.Insets;
import javafx.geometry.Orientation;
import javafx.geometry.Rectangle2D;
import javafx.scene.layout.Region;
import org.immersa.plot.ColourKey;
import org.immersa.study.Mode;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Overlay;
import org.immersa.ui.context.Take;
import org.immersa.ui.context.View;
import org.immersa.ui.look.Look;

/** Shows the panels that the run has something for, as large as there is room. */
final class PanelGrid extends Region {
    private final Context context;
    private final List<FieldPanel> panels;
    private final CloseUp closeUp;
    private final ColourBars bars = new ColourBars();
    private List<FieldPanel> shown = List.of();

    PanelGrid(Context context, List<FieldPanel> panels, CloseUp closeUp) {
        this.context = context;
        this.panels = panels;
        this.closeUp = closeUp;
        setMinSize(0, 0);
        Stream.<ObservableValue<?>>of(
                        context.results().shown(),
                        context.results().pinned(),
                        closeUp.area(),
                        context.display().enlarged(),
                        context.lit(),
                        context.shell().workspace(),
                        context.shell().bare(),
                        context.results().finished(),
                        context.display().magnified(),
                        context.display().third(),
                        context.document().modelProperty(),
                        context.display().look())
                .forEach(input -> input.addListener((source, before, now) -> choose()));
        choose();
        for (FieldPanel panel : panels) {
            panel.canvas().frame().addListener((source, before, now) -> placeBars());
            panel.canvas().legend().addListener((source, before, now) -> placeBars());
        }
        context.display().onRedrawPanels(this::placeBars);
    }

    private void choose() {
        Take take = context.results().shown().get();
        boolean twoRuns = take == null
                ? Mode.showingAll(context.model()) == Mode.COMPARE
                : take.plan().second() != null;
        List<FieldPanel> wanted = panels.stream()
                .filter(panel -> twoRuns
                        || panel.canvas().view() == View.FULL
                        || panel.canvas().view() == View.CHANGE)
                .filter(panel -> panel.canvas().view() != View.DIFFERENCE || take == null || !take.showsLiveWorld())
                .toList();
        View enlarged = context.display().enlarged().get();
        if (enlarged != null && context.shell().workspace().get().isForDrawing()) {
            wanted = List.of(wanted.get(Math.min(enlarged.ordinal(), wanted.size() - 1)));
        } else if (!context.shell().workspace().get().isForDrawing()) {
            wanted = wanted.subList(0, 1);
        } else if (context.lit().getValue()) {
            wanted = wanted.subList(0, twoRuns && wanted.size() > 1 && closeUp.isNeeded() ? 2 : 1);
        }
        boolean hasOthers = enlarged != null || wanted.size() > 1;
        panels.forEach(panel -> panel.offerEnlarging(
                hasOthers && context.shell().workspace().get().isForDrawing()));
        if (!shown.equals(wanted)) {
            shown = wanted;
            getChildren().setAll(wanted);
            getChildren().add(bars);
            context.display().redrawPanels();
        }
        requestLayout();
    }

    @Override
    public Orientation getContentBias() {
        return Orientation.HORIZONTAL;
    }

    @Override
    protected double computePrefWidth(double height) {
        return 0;
    }

    /** That of one panel which the model's picture fills, but no taller than it is wide. */
    @Override
    protected double computePrefHeight(double width) {
        Insets margins = PanelPainter.margins(context.display().look().getValue());
        return Math.max(0, width - margins.getLeft() - margins.getRight() - barsWidth()) / Math.max(1, aspect())
                + margins.getTop()
                + margins.getBottom()
                + panels.get(0).getTop().prefHeight(-1);
    }

    /** A size that the advice panel is still complaining of must not upset the layout. */
    private double aspect() {
        double aspect = context.model().grid().width() / context.model().grid().depth();
        return aspect > 1e-3 && aspect < 1e3 ? aspect : 1;
    }

    @Override
    protected void layoutChildren() {

        Insets margins = PanelPainter.margins(context.display().look().getValue());
        double besides = margins.getLeft() + margins.getRight();
        double aboveAndBelow =
                margins.getTop() + margins.getBottom() + shown.get(0).getTop().prefHeight(-1);

        PanelPlan plan = new PanelPlan(
                shown.size(),
                aspect(),
                shown.stream()
                        .skip(1)
                        .allMatch(panel -> closeUp.covers(panel.canvas().view())),
                Math.max(0, getWidth() - barsWidth()),
                getHeight(),
                besides,
                aboveAndBelow);
        List<Rectangle2D> places =
                context.shell().bare().get() && endsInABlank() ? plan.placesWithSmallLast() : plan.places();
        boolean aimed = false;
        for (int k = 0; k < shown.size(); k++) {
            Rectangle2D place = places.get(k);
            shown.get(k).resizeRelocate(place.getMinX(), place.getMinY(), place.getWidth(), place.getHeight());
            if (!aimed && closeUp.covers(shown.get(k).canvas().view())) {
                closeUp.aim(place.getWidth() - besides, place.getHeight() - aboveAndBelow);
                aimed = true;
            }
        }
        placeBars();
    }

    private double barsWidth() {
        return ColourBars.width(context.display().look().getValue());
    }

    /** Whether the last of three panels is a difference too small to see. It is taken to be until a run shows otherwise. */
    private boolean endsInABlank() {
        return shown.size() == 3
                && shown.get(2).canvas().view() == View.DIFFERENCE
                && !context.display().magnified().get()
                && Optional.ofNullable(context.results().finished().get())
                        .map(take ->
                                Agreement.of(take).filter(Agreement::isClose).isPresent())
                        .orElse(true);
    }

    /** Beside the picture that lies furthest right. The panels share one scale, and a magnified one has its gain in its title. */
    private void placeBars() {
        Look look = context.display().look().getValue();
        List<Bounds> frames = shown.stream()
                .map(panel -> panel.localToParent(
                        panel.canvas().localToParent(panel.canvas().frame().getValue())))
                .toList();
        double top = frames.stream().mapToDouble(Bounds::getMinY).min().orElse(0);
        double bottom = frames.stream().mapToDouble(Bounds::getMaxY).max().orElse(0);
        List<Overlay> overlays = context.display().overlays();
        Stream<ColourKey> wave = shown.stream()
                .map(FieldPanel::canvas)
                .filter(canvas -> overlays.stream()
                        .allMatch(overlay -> overlay.title(canvas.view()).isEmpty()))
                .flatMap(canvas -> Stream.ofNullable(canvas.legend().get()))
                .map(Rasteriser.Legend::bar)
                .limit(1);
        List<ColourKey> keys = Stream.concat(
                        wave, overlays.stream().flatMap(overlay -> Stream.ofNullable(overlay.key())))
                .toList();
        double each = Math.max(1, keys.size()) * look.scale();
        double height = Math.rint(Math.min(getHeight(), Math.max(120 * each, Math.min(300 * each, bottom - top))));
        bars.show(keys, look, height);
        bars.relocate(
                Math.rint(frames.stream().mapToDouble(Bounds::getMaxX).max().orElse(0) + 3),
                Math.rint(Math.max(0, Math.min(getHeight() - height, (top + bottom - height) / 2))));
    }
}

package org.immersa.ui.wavefield;

import java.util.List;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Insets;
import javafx.geometry.Orientation;
import javafx.geometry.Rectangle2D;
import javafx.scene.layout.Region;
import org.immersa.study.Mode;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Take;
import org.immersa.ui.context.View;

/** Shows the panels that the run has something for, as large as there is room. */
final class PanelGrid extends Region {
    private final Context context;
    private final List<FieldPanel> panels;
    private final CloseUp closeUp;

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
                        context.display().third(),
                        context.document().modelProperty(),
                        context.display().look())
                .forEach(input -> input.addListener((source, before, now) -> choose()));
        choose();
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
        if (context.lit().getValue() || !context.shell().workspace().get().isForDrawing()) {
            wanted = wanted.subList(0, 1);
        } else if (enlarged != null) {
            wanted = List.of(wanted.get(Math.min(enlarged.ordinal(), wanted.size() - 1)));
        }
        if (!getChildren().equals(wanted)) {
            getChildren().setAll(wanted);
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
        return Math.max(0, width - margins.getLeft() - margins.getRight()) / Math.max(1, aspect())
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
        List<FieldPanel> shown = panels.stream().filter(getChildren()::contains).toList();
        Insets margins = PanelPainter.margins(context.display().look().getValue());
        double besides = margins.getLeft() + margins.getRight();
        double aboveAndBelow =
                margins.getTop() + margins.getBottom() + shown.get(0).getTop().prefHeight(-1);

        List<Rectangle2D> places = new PanelPlan(
                        shown.size(),
                        aspect(),
                        shown.stream()
                                .skip(1)
                                .allMatch(panel -> closeUp.covers(panel.canvas().view())),
                        getWidth(),
                        getHeight(),
                        besides,
                        aboveAndBelow)
                .places();
        boolean aimed = false;
        for (int k = 0; k < shown.size(); k++) {
            Rectangle2D place = places.get(k);
            shown.get(k).resizeRelocate(place.getMinX(), place.getMinY(), place.getWidth(), place.getHeight());
            if (!aimed && closeUp.covers(shown.get(k).canvas().view())) {
                closeUp.aim(place.getWidth() - besides, place.getHeight() - aboveAndBelow);
                aimed = true;
            }
        }
    }
}

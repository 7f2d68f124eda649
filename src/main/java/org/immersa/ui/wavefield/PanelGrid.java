package org.immersa.ui.wavefield;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Insets;
import javafx.scene.layout.Region;
import org.immersa.model.Grid;
import org.immersa.study.Mode;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Take;
import org.immersa.ui.context.View;

/** Lays the panels side by side, one over another or two by two, whichever shows the model largest. */
final class PanelGrid extends Region {
    private final Context context;
    private final List<FieldPanel> panels;

    PanelGrid(Context context, List<FieldPanel> panels) {
        this.context = context;
        this.panels = panels;
        setMinSize(0, 0);
        Stream.<ObservableValue<?>>of(
                        context.results().shown(),
                        context.results().pinned(),
                        context.display().enlarged(),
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
                : !take.plan().second().isEmpty();
        List<FieldPanel> wanted = panels.stream()
                .filter(panel -> twoRuns
                        || panel.canvas().view() == View.FULL
                        || panel.canvas().view() == View.CHANGE)
                .toList();
        View enlarged = context.display().enlarged().get();
        if (enlarged != null) {
            wanted = List.of(wanted.get(Math.min(enlarged.ordinal(), wanted.size() - 1)));
        }
        if (!getChildren().equals(wanted)) {
            getChildren().setAll(wanted);
            context.display().redrawPanels();
        }
        requestLayout();
    }

    @Override
    protected void layoutChildren() {
        int count = getChildren().size();
        Grid grid = context.model().grid();
        Insets margins = PanelPainter.margins(context.display().look().getValue());
        double besides = margins.getLeft() + margins.getRight();
        double aboveAndBelow = margins.getTop()
                + margins.getBottom()
                + ((FieldPanel) getChildren().get(0)).getTop().prefHeight(-1);
        IntToDoubleFunction scaleWith = columns -> Math.min(
                (getWidth() / columns - besides) / grid.width(),
                (getHeight() / Math.ceil((double) count / columns) - aboveAndBelow) / grid.depth());
        // A row is the easiest to read, so it gives way only to a clearly larger picture.
        int columns = IntStream.rangeClosed(1, count)
                .boxed()
                .max(Comparator.comparingDouble(tried -> scaleWith.applyAsDouble(tried) * (tried == count ? 1.2 : 1)))
                .orElseThrow();
        int rows = (count + columns - 1) / columns;
        double width = Math.floor(getWidth() / columns);
        double height = Math.floor(getHeight() / rows);
        double needed = Math.ceil(scaleWith.applyAsDouble(columns) * grid.depth() + aboveAndBelow);
        if (count > 1 && needed > aboveAndBelow) {
            height = Math.min(height, needed);
        }
        double top = Math.floor((getHeight() - rows * height) / 2);
        for (int k = 0; k < count; k++) {
            int row = k / columns;
            getChildren().get(k).resizeRelocate(k % columns * width, top + row * height, width, height);
        }
    }
}

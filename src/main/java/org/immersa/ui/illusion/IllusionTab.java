package org.immersa.ui.illusion;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Tab;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.immersa.plot.Axis;
import org.immersa.plot.Curve;
import org.immersa.plot.Graph;
import org.immersa.plot.Range;
import org.immersa.study.run.Illusion;
import org.immersa.study.run.Result;
import org.immersa.study.run.Scattering;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Take;
import org.immersa.ui.look.Controls;
import org.immersa.ui.plot.Plot;

/** The laboratory's sliders, beside the scattered energy by direction and by frequency. */
final class IllusionTab {
    private final Context context;
    private final Plot byDirection;
    private final Plot byFrequency;
    private final Label total = new Label();
    private final Tab tab;

    IllusionTab(Context context) {
        this.context = context;
        byDirection = new Plot(context.display().look());
        byFrequency = new Plot(context.display().look());
        byDirection.setId("scattering-direction");
        byFrequency.setId("scattering-frequency");
        ScrollPane sliders = Controls.scrolling(new VBox(total, new LaboratorySliders(context).node()));
        total.setId("scattering-total");
        total.setStyle("-fx-font-weight: bold; -fx-padding: 0.3em 0 0 0.75em;");
        Controls.explain(total, "The energy that gives the illusion away, against that with the surfaces off");
        sliders.setMinWidth(Region.USE_PREF_SIZE);
        HBox.setHgrow(byDirection, Priority.ALWAYS);
        HBox.setHgrow(byFrequency, Priority.ALWAYS);
        tab = new Tab("Illusion", new HBox(sliders, byDirection, byFrequency));
        tab.setId("illusion");
        tab.setClosable(false);
        context.results().finished().addListener((source, before, now) -> refresh());
        context.document().modelProperty().addListener((source, before, now) -> refresh());
        refresh();
    }

    Tab tab() {
        return tab;
    }

    private void refresh() {
        Take take = context.results().finished().get();
        Illusion illusion = context.results().result().map(Result::illusion).orElse(null);
        Scattering scattering = illusion == null ? null : illusion.scattering();
        if (take == null || illusion == null || scattering == null) {
            byDirection.show(Graph.message(
                    context.results()
                                    .result()
                                    .filter(result -> result.full() != null && result.local() != null)
                                    .isPresent()
                            ? "Nothing to measure: even with the surfaces off, the two worlds look alike from outside within this record."
                            : "The scattered energy needs both worlds. Choose Run > What to run > Full and immersed."));
            byFrequency.show(Graph.message(""));
            total.setText("Scattered energy");
            return;
        }
        boolean outdated = !take.model().equals(context.model())
                && !context.document().dragging().get();
        total.setText(
                illusion.runaway().isPresent()
                        ? "Feedback ran away"
                        : String.format(Locale.ROOT, "Scattered energy: %+.1f dB", scattering.decibels())
                                .replace('-', '\u2212'));
        byDirection.show(chart(Axis.of("Direction", "°", new Range(0, 360)), scattering.byDirection(), false)
                .noting(outdated ? "outdated" : "0° right, 90° down"));
        List<Scattering.Level> spectrum = scattering.byFrequency();
        byFrequency.show(chart(
                Axis.of(
                        "Frequency",
                        "Hz",
                        new Range(0, spectrum.get(spectrum.size() - 1).at())),
                spectrum,
                true));
    }

    /** The scale moves in steps of 20 dB, so that the curves hold still under a slider. */
    private static Graph chart(Axis x, List<Scattering.Level> levels, boolean withLegend) {
        double[] at = levels.stream().mapToDouble(Scattering.Level::at).toArray();
        double[] off = levels.stream()
                .mapToDouble(level -> Scattering.decibels(level.off()))
                .toArray();
        double[] on = levels.stream()
                .mapToDouble(level -> Scattering.decibels(level.on()))
                .toArray();
        double most = Arrays.stream(on).max().orElse(0);
        Range range =
                new Range(20 * Math.floor(Math.min(-60, most - 20) / 20), Math.max(10, 10 * Math.ceil(most / 10)));
        return Graph.of(
                x,
                Axis.of("Energy (dB)", "", range),
                List.of(
                        Curve.of(withLegend ? "Off" : "", at, off).drawn(0, Curve.Style.DASHED),
                        Curve.of(withLegend ? "On" : "", at, on).drawn(1, Curve.Style.SOLID)));
    }
}

package org.immersa.ui.traces;

import java.util.List;
import java.util.Optional;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Component;
import org.immersa.plot.Axis;
import org.immersa.plot.ColourKey;
import org.immersa.plot.ColourScale;
import org.immersa.plot.Graph;
import org.immersa.plot.Heatmap;
import org.immersa.plot.Range;
import org.immersa.study.run.Beams;
import org.immersa.study.run.Result;
import org.immersa.study.run.Run;

/** The map of where the energy went, for a model whose output asks for beams. */
final class BeamChart {
    private BeamChart() {}

    static Optional<Beams> beams(Result result) {
        return Optional.ofNullable(result.full() != null ? result.full() : result.local())
                .map(Run::beams);
    }

    static Graph of(Inputs inputs) {
        Beams beams = beams(inputs.result()).orElse(null);
        if (beams == null) {
            return Graph.message("Turn on Output and Beams, under More on the model's page.");
        }
        int component = Math.max(
                0, beams.components().stream().map(Component::name).toList().indexOf(inputs.component()));
        double[] map = beams.map(component);
        Box area = beams.area();
        double h = inputs.take().model().grid().spacing();
        Range x = new Range((area.left() - 0.5) * h, (area.right() + 0.5) * h);
        Range z = new Range((area.top() - 0.5) * h, (area.bottom() + 0.5) * h);
        ColourScale scale = new ColourScale(ColourScale.roundLimit(Curves.peak(map) / 2), ColourScale.ECHO_BOOST);
        Component shown = beams.components().get(component);
        return Graph.of(Axis.of("x", "m", x), Axis.of("z", "m", z).down(), List.of())
                .over(Heatmap.of(
                        area.columns(),
                        area.rows(),
                        x,
                        z,
                        (column, row) -> scale.position(map[row * area.columns() + column]),
                        ColourKey.of(inputs.map(), scale, false, "Root mean square of " + shown.name(), shown.unit())));
    }
}

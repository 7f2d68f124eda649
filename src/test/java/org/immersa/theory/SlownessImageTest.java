package org.immersa.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.immersa.Scenes;
import org.immersa.model.Edges;
import org.immersa.model.Equation;
import org.immersa.model.Grid;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Receiver;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.junit.jupiter.api.Test;

class SlownessImageTest {
    @Test
    void theRidgeOfASimulatedGatherFollowsTheFundamentalLoveMode() {
        Model model = Scenes.withEdge(
                        Schema.with(Scenes.rock(300, 4, 0.19), "physics", Equation.SH), "top", Edges.Kind.FREE)
                .withGrid(new Grid(300, 50, 1, 4, Grid.Precision.SINGLE))
                .withMaterial("light", Material.elastic(3600, 2000, 1500))
                .withShapes(List.of(Shape.of(Scenes.box(-1, -1, 301, 7.5), "light")))
                .withSources(List.of(Scenes.force(290, 1, 0, 1)))
                .withReceivers(List.of(new Receiver.Line("line", new Point(10, 0), new Point(250, 0), 61)));
        Waveguide guide = Strata.of(model).waveguide().orElseThrow();
        assertThat(guide.thickness()).isCloseTo(7.5, within(1e-6));
        SlownessImage image = new SlownessImage(
                Scenes.full(model), 0, IntStream.range(0, 61).boxed().toList(), 290);
        for (double frequency : List.of(70.0, 100.0, 150.0)) {
            double[] coherence = image.at(frequency, 1e-6, 600);
            int ridge = IntStream.range(0, 600)
                    .boxed()
                    .max(Comparator.comparingDouble(k -> coherence[k]))
                    .orElseThrow();
            assertThat(1e6 / (ridge + 0.5))
                    .isCloseTo(guide.modes(frequency, 1).get(0).phaseSpeed(), withinPercentage(0.5));
            assertThat(coherence[ridge]).isGreaterThan(0.95);
        }
    }
}

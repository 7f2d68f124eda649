package org.immersa.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.immersa.Scenes;
import org.junit.jupiter.api.Test;

class RoughnessTest {
    @Test
    void theHeightsHaveTheStatedDeviationAndCorrelation() {
        double[] heights = IntStream.range(-10_000, 10_000)
                .mapToDouble(k -> k * 0.25)
                .map(new Roughness(0.02, 0.5, 7).profile(2500))
                .toArray();
        for (int lag : new int[] {0, 1, 2, 8}) {
            double covariance = IntStream.range(lag, heights.length)
                    .mapToDouble(k -> heights[k] * heights[k - lag])
                    .average()
                    .orElseThrow();
            assertThat(covariance / (0.02 * 0.02)).isCloseTo(Math.exp(-lag * lag / 4.0), within(0.05));
        }
    }

    @Test
    void aRoughCrackKeepsItsCentreAndThicknessOnAnyGrid() {
        Grid grid = Scenes.scatterers(4, 0.01).grid();
        Geometry.Crack crack = new Geometry.Crack(10, 20, 6, 0.01, 90, new Roughness(0.2, 1, 1));
        List<Point> outline = crack.outline(grid);
        assertThat(outline).isEqualTo(crack.outline(Schema.with(grid, "spacing", 0.01)));
        assertThat(outline.get(outline.size() / 4).distance(new Point(10, 20))).isCloseTo(0.005, within(1e-12));
        assertThat(IntStream.range(0, outline.size()))
                .allSatisfy(k -> assertThat(outline.get(k).distance(outline.get(outline.size() - 1 - k)))
                        .isCloseTo(0.01, within(1e-12)));
        assertThat(outline).anyMatch(point -> Math.abs(point.x() - 10) > 0.1);
        assertThat(Schema.with(crack, "roughness", new Roughness(0.2, 1, 2)).outline(grid))
                .isNotEqualTo(outline);
    }
}

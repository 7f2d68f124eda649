package org.immersa.fd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.immersa.Scenes;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.Model;
import org.junit.jupiter.api.Test;

class CoefficientArraysTest {
    private static double[][] run(Medium medium, Model model) {
        Sources sources = new Sources(medium.discretisation(), model);
        FullSimulation run = new FullSimulation(
                medium,
                sources.footprints(),
                sources,
                Receivers.of(medium.discretisation(), model).footprints(),
                150,
                1);
        run.advance(150, () -> {});
        return run.finish();
    }

    @Test
    void aBodyGivenAsArraysScattersAsItsShapeDoes() {
        Model drawn = Scenes.scatterers(4, 0.03);
        Discretisation discretisation = Discretisation.of(drawn);
        Medium shapes = new Medium(discretisation, drawn, discretisation.whole(), () -> {});
        Medium empty = new Medium(discretisation, drawn.withShapes(List.of()), discretisation.whole(), () -> {});
        assertThat(run(empty.with(shapes.arrays(discretisation.whole().box().grown(-1))), drawn))
                .isDeepEqualTo(run(shapes, drawn))
                .isNotEqualTo(run(empty, drawn));
    }
}

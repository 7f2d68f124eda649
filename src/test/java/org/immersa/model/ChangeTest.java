package org.immersa.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.immersa.Scenes;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.junit.jupiter.api.Test;

class ChangeTest {
    private static final Model LAYERED = Scenes.withShape(
            Scenes.scatterers(4, 0.02).withShapes(List.of()), Shape.of(Scenes.box(-10, 47.3, 500, 500), "light"));

    private static Material scaled(Material material) {
        return Material.elastic(0.9 * material.vp(), 0.95 * material.vs(), 1.2 * material.density());
    }

    @Test
    void aChangeKeepsTheLayeringUnderIt() {
        Model changed = Scenes.withShape(
                LAYERED, Shape.changing(Scenes.box(30.4, 35.2, 56.1, 55.7), new Change(-0.1, -0.05, 0.2, 0, null)));
        Model drawn = Scenes.withShape(
                Scenes.withShape(
                        LAYERED.withMaterial("upper", scaled(Scenes.ROCK)).withMaterial("lower", scaled(Scenes.LIGHT)),
                        Shape.of(Scenes.box(30.4, 35.2, 56.1, 47.3), "upper")),
                Shape.of(Scenes.box(30.4, 47.3, 56.1, 55.7), "lower"));
        Time time = new Time(0.02, 1e-4);
        Traces expected = Scenes.full(drawn.withTime(time));
        assertThat(Misfit.overall(Scenes.full(LAYERED.withTime(time)), expected))
                .isGreaterThan(0.01);
        assertThat(Misfit.overall(Scenes.full(changed.withTime(time)), expected))
                .isLessThan(1e-9);
    }

    @Test
    void aChangeThatMakesNoMaterialIsRefused() {
        assertThat(Validation.of(Scenes.withShape(
                        LAYERED, Shape.changing(Scenes.box(30, 35, 56, 55), new Change(-0.6, 0, 0, 0, null)))))
                .anyMatch(problem -> problem.isError() && problem.message().contains("after its change"));
    }
}

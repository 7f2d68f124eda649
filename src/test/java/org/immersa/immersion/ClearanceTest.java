package org.immersa.immersion;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import org.immersa.Scenes;
import org.immersa.compute.Monitor;
import org.immersa.model.Geometry;
import org.immersa.model.Immersion;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.model.Surfaces;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClearanceTest {
    @ParameterizedTest
    @CsvSource({"rock, water", "rock, void", "water, dense", "water, void"})
    void whatLiesInsideTheSurfaceNeverChangesHowAContactOutsideIsPutOnTheGrid(
            String background, String lid, @TempDir Path cache) {
        Model plain = Scenes.immersed(Scenes.scatterers(4, 0.025), Scenes.square(20, 40), null, Immersion.Exterior.LIVE)
                .withMaterial("void", Material.VACUUM)
                .withMaterial("water", Material.elastic(1500, 0, 1000));
        for (String target : List.of("dense", "water", "void")) {
            Model model = Schema.with(plain, "background", background)
                    .withShapes(List.of(Shape.of(Scenes.box(-5, -5, 70, 15.3), lid), Scenes.disc(34, 26, 2, target)));
            assertThat(new Study(cache, 1)
                            .run(model, Mode.COMPARE, Monitor.NONE)
                            .error()
                            .orElseThrow())
                    .as(target)
                    .isLessThan(1e-11);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "2, water, 6.4, 0",
        "4, water, 6.4, 0",
        "4, void, 6.4, 0",
        "8, water, 6.4, 0",
        "8, void, 6.4, 0",
        "4, void, 0.01, 14",
        "4, water, 0.02, 0",
        "8, water, 0.001, 3"
    })
    void aContactAsCloseToTheSurfaceAsStillCountsAsInsideLeavesImmersionExact(
            int order, String material, double thickness, double angle, @TempDir Path cache) {
        Model plain = Scenes.immersed(
                        Scenes.scatterers(order, 0.012), Scenes.square(20, 40), null, Immersion.Exterior.LIVE)
                .withMaterial("void", Material.VACUUM)
                .withMaterial("water", Material.elastic(1500, 0, 1000));
        Model closest = DoubleStream.iterate(40, right -> right > 33, right -> right - 0.02)
                .mapToObj(right -> Scenes.withShape(
                        plain, Shape.of(new Geometry.Crack(right - 1.25, 30.4, 2.5, thickness, angle), material)))
                .filter(model -> Surfaces.interior(model)
                        .test(model.shapes().get(plain.shapes().size()).geometry()))
                .findFirst()
                .orElseThrow();
        assertThat(new Study(cache, 1)
                        .run(closest, Mode.COMPARE, Monitor.NONE)
                        .error()
                        .orElseThrow())
                .isLessThan(1e-11);
    }
}

package org.immersa.fd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.immersa.Scenes;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Shape;
import org.immersa.model.Time;
import org.immersa.signal.Traces;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class WaterOnRockTest {
    /** The echo is the wave of the source's mirror image times the coefficient, which needs no formula for the wave. */
    @Test
    @Tag("verification")
    void theEchoAtNormalIncidenceIsWithinTwoPercentOfTheory() {
        Model sea = Model.blank(
                        new Grid(80, 240, 1, 4, Grid.Precision.DOUBLE), new Time(0.088, 8e-5), "water", Scenes.WATER)
                .withMaterial("rock", Scenes.ROCK)
                .withSources(List.of(Scenes.explosion(40, 10)))
                .withReceivers(List.of(Scenes.receiver("up", 40, 20), Scenes.receiver("image", 40, 221)));
        Traces open = Scenes.full(sea);
        double[] echo = Scenes.full(sea.withShapes(
                        List.of(Shape.of(new Geometry.Layer(List.of(new Point(0, 120.5))), "rock"))))
                .trace("up", "p");
        double[] direct = open.trace("up", "p");
        double[] mirrored = open.trace("image", "p");
        double measured = IntStream.range(0, echo.length)
                        .mapToDouble(n -> (echo[n] - direct[n]) * mirrored[n])
                        .sum()
                / Arrays.stream(mirrored).map(value -> value * value).sum();
        double water = Scenes.WATER.vp() * Scenes.WATER.density();
        double rock = Scenes.ROCK.vp() * Scenes.ROCK.density();
        assertThat(measured).isCloseTo((rock - water) / (rock + water), withinPercentage(2));
    }
}

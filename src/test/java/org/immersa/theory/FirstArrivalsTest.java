package org.immersa.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.immersa.Scenes;
import org.immersa.compute.Monitor;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.junit.jupiter.api.Test;

class FirstArrivalsTest {
    private static final double DELAY = 1.5 / 160;
    private static final Point SOURCE = new Point(20.3, 10.6);
    private static final Model ROCK =
            Scenes.rock(150, 4, 0.1).withSources(List.of(Scenes.explosion(SOURCE.x(), SOURCE.z())));
    private static final List<Point> FAR =
            List.of(new Point(140, 10), new Point(120.5, 60.2), new Point(130, 130), new Point(25, 145));

    private static double travel(Model model, boolean shear, Point point) {
        return new FirstArrivals(model, shear, Monitor.NONE).at(point) - DELAY;
    }

    @Test
    void inUniformRockTheTimeIsDistanceOverSpeed() {
        for (Point point : FAR) {
            assertThat(travel(ROCK, false, point)).isCloseTo(point.distance(SOURCE) / 5450, withinPercentage(0.1));
            assertThat(travel(ROCK, true, point)).isCloseTo(point.distance(SOURCE) / 3200, withinPercentage(0.1));
        }
    }

    @Test
    void theFrontIsACircleRoundTheSource() {
        List<FirstArrivals.Chord> front = new FirstArrivals(ROCK, false, Monitor.NONE).front(DELAY + 80 / 5450.0);
        assertThat(front).hasSizeGreaterThan(150);
        front.forEach(chord -> assertThat(chord.from().distance(SOURCE)).isCloseTo(80, within(0.15)));
    }

    @Test
    void theHeadWaveOvertakesTheDirectOne() {
        Model sea = ROCK.withShapes(List.of(Shape.of(Scenes.box(-1, -1, 151, 25.5), "water")));
        double head = 120 / 5450.0 + 2 * (25.5 - SOURCE.z()) * Math.sqrt(Math.pow(3000, -2) - Math.pow(5450, -2));
        assertThat(head).isLessThan(120 / 3000.0);
        assertThat(travel(sea, false, SOURCE.plus(120, 0))).isCloseTo(head, withinPercentage(0.7));
        assertThat(travel(sea, true, SOURCE.plus(120, 0))).isInfinite();
    }

    @Test
    void wavesGoRoundAVoidAndNeverEnterIt() {
        Model model = ROCK.withMaterial("void", Material.VACUUM)
                .withSources(List.of(Scenes.explosion(25, 75)))
                .withShapes(List.of(Scenes.disc(75, 75, 30, "void")));
        double path = 2 * 40 + 30 * 2 * Math.asin(0.6);
        assertThat(travel(model, false, new Point(125, 75))).isCloseTo(path / 5450, withinPercentage(1.5));
        assertThat(travel(model, false, new Point(75, 75))).isInfinite();
    }

    @Test
    void anisotropyStretchesTheFrontAlongX() {
        Model model = ROCK.withMaterial("rock", Schema.with(Scenes.ROCK, "epsilon", 0.22));
        for (Point point : FAR) {
            double distance = Math.hypot((point.x() - SOURCE.x()) / 1.2, point.z() - SOURCE.z());
            assertThat(travel(model, false, point)).isCloseTo(distance / 5450, withinPercentage(0.15));
        }
    }
}

package org.immersa.fd.stepping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.immersa.Scenes.disc;
import static org.immersa.Scenes.rock;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.Grid;
import org.immersa.model.Model;
import org.immersa.signal.Interpolator;
import org.immersa.signal.Series;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InterpolatedFeedTest {
    private static final int STEPS = 60;
    private static final double GAIN = 8;

    @ParameterizedTest
    @CsvSource({
        "0.05,DOUBLE,false,1e-13",
        "0.05,SINGLE,false,1e-5",
        "0.12,SINGLE,true,1e-5",
        "0.3,DOUBLE,true,1e-13",
    })
    void aFeedAtADecimatedRateEqualsItsRestoredSeriesFedNodeByNode(
            double top, Grid.Precision precision, boolean shuffled, double tolerance) {
        Model model = rock(40, 4, 1).withShapes(List.of(disc(20, 20, 6, "water")));
        Discretisation discretisation = Discretisation.of(model).withPrecision(precision);
        Medium medium = new Medium(discretisation, model, discretisation.whole(), () -> {});
        Random random = new Random(1);
        List<Node> nodes = new ArrayList<>();
        for (int j = 15; j < 20; j++) {
            for (Field field : discretisation.equations().waveFields()) {
                for (int i = j % 3; i < 37; i += i % 19 == 5 ? 4 : 1) {
                    nodes.add(new Node(field, i, j));
                }
            }
        }
        if (shuffled) {
            Collections.shuffle(nodes, random);
        }
        Footprints channels = Footprints.of(nodes).times(node -> 1 / Math.sqrt(1e-30 + medium.response(node)));
        Interpolator interpolator = Interpolator.design(frequency -> 1, top, 1e-3);
        double[][] kept = new double[STEPS + 2 * interpolator.reach()][];
        Arrays.setAll(kept, sample -> random.doubles(nodes.size(), -1, 1).toArray());
        double[][] restored = new double[nodes.size()][STEPS];
        double[][] byChannel = Series.transposed(kept, nodes.size());
        for (int channel = 0; channel < restored.length; channel++) {
            Series.scale(1 / GAIN, byChannel[channel]);
            interpolator.addRestored(byChannel[channel], 0, restored[channel]);
        }

        Solver plain = new Solver(medium, 1, 1);
        plain.drive(channels, (step, values) -> Arrays.setAll(values, channel -> restored[channel][step]));
        plain.advance(STEPS);
        InterpolatedFeed feed =
                new InterpolatedFeed(interpolator, nodes.size(), discretisation.single(), GAIN, sample -> kept[sample]);
        Solver fed = new Solver(medium, 1, 1);
        fed.feed(channels, feed);
        for (int step = 0; step < STEPS; step++) {
            feed.moveTo(step);
            fed.halfStep(Stage.VELOCITY);
            fed.halfStep(Stage.STRESS);
        }

        assertClose(feed.values(), Series.transposed(restored, STEPS)[STEPS - 1], tolerance);
        for (Field field : discretisation.equations().waveFields()) {
            assertClose(everywhere(fed, field), everywhere(plain, field), tolerance);
        }
    }

    private static double[] everywhere(Solver solver, Field field) {
        double[] values = new double[41 * 41];
        solver.read(field, new Box(0, 0, 40, 40), values);
        return values;
    }

    private static void assertClose(double[] actual, double[] expected, double tolerance) {
        Series.addTimes(-1, expected, actual);
        assertThat(Series.squaredNorm(actual)).isLessThan(tolerance * tolerance * Series.squaredNorm(expected));
    }
}

package org.immersa.inversion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.immersa.inversion.Surveys.with;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One shot at a disc of radius 20 m, at (200, 180) m. */
@Tag("verification")
class StatedErrorsTest {
    @TempDir
    static Path cache;

    private static final Model TRUTH = Surveys.read("disc-true");
    private static final Model START =
            with(with(with(TRUTH, "shapes.t.x", 206), "shapes.t.z", 175), "shapes.t.radius", 17);
    private static final double[] TRUE = {200, 180, 20};

    private static Outcome fitted(Observations data) {
        return Surveys.run(
                Surveys.fit(
                        START, data, Schema.with(InversionOptions.DEFAULT, "fullGrid", true), "t:x", "t:z", "t:radius"),
                cache);
    }

    /** In stated errors. */
    private static double off(Outcome outcome, int number, double truth) {
        return Math.abs(outcome.last().values().get(number) - truth)
                / outcome.errors().get(number);
    }

    @Test
    void theTruthLiesWithinTwoErrorsNineTimesInTen() {
        SplittableRandom random = new SplittableRandom(1);
        List<Double> deviations = new ArrayList<>();
        for (int trial = 0; trial < 18; trial++) {
            double[] truth = {200 + 3 * random.nextGaussian(), 180 + 3 * random.nextGaussian(), 20};
            Model world = with(with(with(TRUTH, "shapes.t.x", truth[0]), "shapes.t.z", truth[1]), "grid.spacing", 2);
            world = with(world, "materials.rock.vp", 2000 * (1 + 0.004 * random.nextGaussian()));
            Outcome outcome = fitted(Surveys.of(world).withNoise(new double[] {0.01, 0.03, 0.1}[trial % 3], trial));
            for (int k = 0; k < truth.length && outcome.explanation().explains(); k++) {
                deviations.add(off(outcome, k, truth[k]));
            }
        }
        // Neither refusing to answer nor huge errors may pass.
        assertThat(deviations).hasSizeGreaterThanOrEqualTo(48);
        assertThat(deviations.stream().filter(off -> off <= 2).count())
                .isGreaterThanOrEqualTo((long) Math.ceil(0.9 * deviations.size()));
        assertThat(Math.sqrt(deviations.stream()
                        .mapToDouble(off -> off * off)
                        .average()
                        .orElseThrow()))
                .isGreaterThan(0.4);
    }

    @Test
    void theGridsPartAloneCoversTheShiftThatAFinerGridGives() {
        Outcome outcome = fitted(Surveys.of(with(with(TRUTH, "grid.spacing", 1.25), "edges.cells", 80)));
        assertThat(outcome.notes()).isEmpty();
        for (int k = 0; k < TRUE.length; k++) {
            assertThat(outcome.uncertainties().get(k).grid())
                    .isBetween(Math.abs(outcome.last().values().get(k) - TRUE[k]) / 2, 0.25);
        }
    }

    @Test
    void aLateWaveletIsFoundAndMovesNothing() {
        Outcome outcome = fitted(Surveys.of(with(TRUTH, "sources[0].wavelet.delay", 0.08)));
        assertThat(outcome.allowances())
                .singleElement()
                .satisfies(each -> assertThat(each.delay()).isCloseTo(0.005, within(1e-4)));
        assertThat(outcome.last().values().get(1)).isCloseTo(180, within(0.05));
    }

    @Test
    void aBackgroundThatIsTwoPerCentFastIsNamedAndGetsNoErrors() {
        Outcome outcome = fitted(Surveys.of(with(TRUTH, "materials.rock.vp", 2040)));
        assertThat(outcome.notes().get(0)).startsWith(Explanation.FAILURE);
        assertThat(outcome.notes()).anyMatch(note -> note.contains("as if all speeds were 2 % higher"));
        assertThat(outcome.errors()).allMatch(error -> error.isInfinite());
    }

    @Test
    void aShapeThatIsFittedToNoiseAloneIsMarked() {
        Outcome outcome = fitted(Surveys.of(TRUTH.withShapes(List.of())).withNoise(0.05, 1));
        assertThat(outcome.notes().get(0)).startsWith(Explanation.FAILURE).contains("without these shapes");
    }
}

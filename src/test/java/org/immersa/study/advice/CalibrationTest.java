package org.immersa.study.advice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.immersa.Scenes;
import org.immersa.model.Model;
import org.immersa.study.run.Result;
import org.immersa.study.run.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CalibrationTest {
    private static final Model MODEL = Scenes.rock(600, 4, 0.2).withSources(List.of(Scenes.explosion(30, 30)));

    @TempDir
    Path folder;

    private Estimator afresh() {
        return new Estimator(new Calibration(folder.resolve("calibration")), 2);
    }

    private static double seconds(Estimator estimator, Model model) {
        return estimator.of(model, Optional.empty()).fullSeconds();
    }

    @Test
    void aSlowRunRaisesTheNextProcesssEstimateOfItAndLessSoOfOtherModels() {
        Model other = Scenes.inSinglePrecision(MODEL);
        double typical = seconds(afresh(), MODEL);
        double otherTypical = seconds(afresh(), other);
        Run slow = new Run(Scenes.full(Scenes.scatterers(2, 0.002)), 3 * typical, 0);
        afresh().learn(Result.of(MODEL, slow, null, List.of()), Optional.empty());
        assertThat(seconds(afresh(), MODEL)).isCloseTo(3 * typical, withinPercentage(0.1));
        assertThat(seconds(afresh(), other)).isStrictlyBetween(1.2 * otherTypical, 2 * otherTypical);
    }

    @Test
    void aShortRunCountsOnlyOnceTheProcessIsWarm() {
        Model brief = Scenes.rock(600, 4, 0.02).withSources(MODEL.sources());
        double typical = seconds(afresh(), brief);
        assertThat(typical).isBetween(0.03, 0.5);
        Run slow = new Run(Scenes.full(Scenes.scatterers(2, 0.002)), 5 * typical, 0);
        Result result = Result.of(brief, slow, null, List.of());
        Estimator estimator = afresh();
        estimator.learn(result, Optional.empty());
        assertThat(seconds(estimator, brief)).isEqualTo(typical);
        for (int run = 0; run < 3; run++) {
            estimator.learn(result, Optional.empty());
        }
        assertThat(seconds(estimator, brief)).isCloseTo(5 * typical, withinPercentage(0.1));
    }

    @Test
    void aDamagedFileIsPassedOver() throws IOException {
        double typical = seconds(afresh(), MODEL);
        Files.writeString(folder.resolve("calibration"), "full=5\nlocal=many\n");
        assertThat(seconds(afresh(), MODEL)).isEqualTo(typical);
    }
}

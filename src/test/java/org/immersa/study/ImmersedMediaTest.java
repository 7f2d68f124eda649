package org.immersa.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.immersa.Media;
import org.immersa.Scenes;
import org.immersa.compute.Monitor;
import org.immersa.immersion.library.LibraryKey;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.model.Time;
import org.immersa.study.run.Result;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImmersedMediaTest {
    @TempDir
    Path cache;

    static Set<String> media() {
        return Media.all().keySet();
    }

    private static Model model(String name, Immersion.Exterior exterior) {
        return Objects.requireNonNull(Media.all().get(name)).withImmersionSetting("exterior", exterior);
    }

    @ParameterizedTest
    @MethodSource("media")
    void injectionMatchesTheFullRunToRoundOff(String name) {
        Result result = new Study(cache, 1).run(model(name, Immersion.Exterior.LIVE), Mode.COMPARE, Monitor.NONE);
        assertThat(Arrays.stream(result.traces().trace(0, 0))
                        .map(Math::abs)
                        .max()
                        .orElseThrow())
                .isPositive();
        assertThat(result.error().orElseThrow()).isLessThan(1e-11);
    }

    @Tag("verification")
    @ParameterizedTest
    @ValueSource(strings = {"viscoacoustic", "sh", "radar"})
    void theExactLibraryMatchesTheFullRunToRoundOff(String name) {
        assertThat(Scenes.error(new Study(cache, 2), model(name, Immersion.Exterior.EXACT)))
                .isLessThan(1e-11);
    }

    @Tag("verification")
    @ParameterizedTest
    @MethodSource("media")
    void theCompressedLibraryMeetsItsTolerance(String name) {
        Model model = model(name, Immersion.Exterior.COMPRESSED);
        Study study = new Study(cache, 2);
        assertThat(Scenes.error(study, model)).isLessThan(1e-3);
        // The outside sources were run with the first interior, so only an edit tries the library with them.
        Result edited =
                study.run(Scenes.withShape(model, Scenes.disc(20.4, 20.8, 1.4, "b")), Mode.COMPARE, Monitor.NONE);
        assertThat(edited.library().built()).isFalse();
        assertThat(edited.error().orElseThrow()).isLessThan(1e-3);
    }

    @Test
    void lossInTheTargetKeepsTheLibraryAndTheAnswer() {
        Model plain = model("acoustic", Immersion.Exterior.EXACT).withTime(new Time(0.015, null));
        Model lossy = Scenes.withShape(
                plain.withMaterial("target", Schema.with(plain.material("a"), "qp", 10.0)),
                Scenes.disc(20, 20, 2, "target"));
        assertThat(LibraryKey.of(lossy)).isEqualTo(LibraryKey.of(plain));
        Study study = new Study(cache, 2);
        study.buildLibrary(plain, Monitor.NONE);
        assertThat(Scenes.error(study, lossy)).isLessThan(1e-11);
    }

    @Test
    void theKeyFollowsAFrequencyThatLossTakesFromTheSource() {
        Model model = model("viscoacoustic", Immersion.Exterior.EXACT);
        Model higher = model.withSources(List.of(Scenes.explosion(20, 20)));
        assertThat(LibraryKey.of(higher)).isNotEqualTo(LibraryKey.of(model));
    }
}

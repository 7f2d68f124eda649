package org.immersa.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.immersa.Scenes;
import org.immersa.io.ModelFile;
import org.immersa.model.BadInputException;
import org.immersa.model.Edges;
import org.immersa.model.Equation;
import org.immersa.model.Grid;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Receiver;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.model.Source;
import org.immersa.model.Wavelet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReflectionSurveyTest {
    private static Model sample(String name) throws IOException {
        return ModelFile.read(Path.of("sample-models", name + ".json"));
    }

    @Tag("verification")
    @ParameterizedTest
    @CsvSource({"rayleigh-window-crust, 37.28", "rayleigh-window-steel, 41.20"})
    void theWindowMeasuredFromTracesIsWithinADegree(String name, double window) throws IOException {
        Model model = sample(name);
        ReflectionSurvey survey = new ReflectionSurvey(model);
        ReflectionSurvey.Measured measured = survey.measure(Scenes.full(model), Scenes.full(survey.inWaterAlone()));
        assertThat(measured.window().orElseThrow()).isCloseTo(window, within(1.0));
        for (int degrees = 0; degrees <= 32; degrees += 4) {
            assertThat(measured.at(degrees)
                            .subtract(survey.theory().at(degrees))
                            .abs())
                    .isLessThan(0.04);
        }
    }

    @Test
    void aFluidBottomIsMeasuredInModulusAndPhase() {
        Model model = Schema.with(Scenes.rock(400, 4, 0.17), "physics", Equation.ACOUSTIC)
                .withGrid(new Grid(400, 50, 1, 4, Grid.Precision.SINGLE))
                .withShapes(List.of(Shape.of(Scenes.box(-1, -1, 401, 30.5), "water")))
                .withSources(List.of(Source.of(new Mechanism.Explosion(), 390, 12, new Wavelet.Ricker(130, null))))
                .withReceivers(List.of(new Receiver.Line("line", new Point(0, 22), new Point(400, 22), 81)));
        ReflectionSurvey survey = new ReflectionSurvey(model);
        ReflectionSurvey.Measured measured = survey.measure(Scenes.full(model), Scenes.full(survey.inWaterAlone()));
        assertThat(survey.widestAngle()).isGreaterThan(50);
        for (int degrees = 0; degrees < survey.widestAngle(); degrees += 5) {
            assertThat(measured.at(degrees)
                            .subtract(survey.theory().at(degrees))
                            .abs())
                    .isLessThan(0.04);
        }
        assertThat(measured.window()).isEmpty();
    }

    @Test
    void aModelThatIsNoSuchSurveyIsToldWhatItLacks() throws IOException {
        Model model = sample("rayleigh-window-crust");
        Map<String, Model> flawed = Map.of(
                "water on one bottom", model.withShapes(List.of()),
                "absorbing edges", Scenes.withEdge(model, "top", Edges.Kind.FREE),
                "a single explosion", model.withSources(List.of(Scenes.force(100, 80, 0, 1))),
                "half a wavelength",
                        model.withReceivers(
                                List.of(new Receiver.Line("line", new Point(100, 160), new Point(1600, 160), 20))),
                "a flat floor", Scenes.withShape(model, Scenes.disc(900, 200, 20, "crust")));
        flawed.forEach((lack, survey) -> assertThatThrownBy(() -> new ReflectionSurvey(survey))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(lack));
    }
}

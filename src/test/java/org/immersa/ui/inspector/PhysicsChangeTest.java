package org.immersa.ui.inspector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.immersa.io.Samples;
import org.immersa.model.Equation;
import org.immersa.model.Model;
import org.immersa.model.Problem;
import org.immersa.model.Subject;
import org.immersa.study.Study;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PhysicsChangeTest {

    @TempDir
    Path folder;

    @Test
    void choosingRadarForAWaterTankGivesAModelThatRunsWithTheSameWavelength() {
        Model tank = Samples.read("round-trip");
        Model radar = Pages.entries(tank, List.<Subject>of(), new MaterialLibrary(folder)).stream()
                .filter(entry -> entry.path().equals("model-physics"))
                .findFirst()
                .orElseThrow()
                .edit()
                .apply("Radar (EM)");

        assertThat(new Study(folder, 1).check(radar)).noneMatch(Problem::isError);
        assertThat(radar.material("water").permittivity()).isEqualTo(80);
        assertThat(radar.material("water").speed(Equation.ELECTROMAGNETIC)
                        / radar.sources().get(0).wavelet().peakFrequency())
                .isCloseTo(1500 / 115e3, withinPercentage(5));
        assertThat(PhysicsChange.told(tank, radar)).contains("water", "type of source", "frequencies");
    }

    @Test
    @Tag("verification")
    void everySampleCanRunInEveryOtherPhysicsOrIsOfferedACure() {
        MaterialLibrary library = new MaterialLibrary(folder);
        Study study = new Study(folder, 1);
        List<String> faults = new ArrayList<>();
        for (String name : Samples.names()) {
            Model model = Samples.read(name);
            for (Equation physics : Equation.values()) {
                if (physics != model.physics()) {
                    study.check(PhysicsChange.of(model, physics, library)).stream()
                            .filter(problem -> problem.isError() && problem.cure() == null)
                            .limit(1)
                            .forEach(problem -> faults.add(name + " as " + physics + ": " + problem.message()));
                }
            }
        }
        assertThat(String.join("\n", faults)).isEmpty();
    }
}

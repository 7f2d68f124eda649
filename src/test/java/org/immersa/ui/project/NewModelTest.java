package org.immersa.ui.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.immersa.model.Equation;
import org.immersa.model.Material;
import org.immersa.study.Study;
import org.immersa.ui.inspector.MaterialLibrary;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class NewModelTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(Equation.class)
    @Tag("verification")
    void everyMaterialGivesAModelThatNeedsNoAdvice(Equation physics) {
        Study study = new Study(folder, 1);
        Map<String, Material> offered = new MaterialLibrary(folder).suiting(physics);
        assertThat(offered).hasSizeGreaterThan(10);
        offered.forEach((name, material) -> {
            if (NewModel.carriesWaves(physics, material)) {
                double frequency = NewModel.slowestSpeed(physics, material) / 0.01;
                assertThat(study.check(new NewModel(physics, 0.05, 0.04, name, material, frequency, Surroundings.OPEN)
                                .model()))
                        .as(name)
                        .isEmpty();
            }
        });
    }
}

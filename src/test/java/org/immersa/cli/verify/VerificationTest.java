package org.immersa.cli.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.immersa.model.BadInputException;
import org.immersa.study.Study;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class VerificationTest {
    private static final Study STUDY = new Study(Path.of("target", "unused-cache"), 2);

    private static Stream<DynamicTest> tests(Stream<Check> checks) {
        return checks.map(check -> DynamicTest.dynamicTest(
                check.name(),
                () -> assertThat(check.measure().get().error()).as(check.name()).isBetween(0.0, check.limit())));
    }

    @TestFactory
    Stream<DynamicTest> theQuickWaveformsMatchTheory() {
        return tests(Check.all(STUDY).stream()
                .filter(check -> check.name().matches("Acoustic (monopole|slab)|Double couple.*")));
    }

    @Tag("verification")
    @TestFactory
    Stream<DynamicTest> everyCheckMeetsItsLimit() {
        return tests(Check.all(STUDY).stream());
    }

    @Tag("verification")
    @Test
    void aLayerOverAHalfSpaceMatchesWavenumberIntegration() {
        Path exact = Path.of("..", "shared", "data", "layered", "exact.csv");
        assumeTrue(Files.exists(exact), "The outside data is absent: " + exact);
        assertThat(Check.layered(STUDY, exact))
                .allSatisfy(check -> assertThat(check.measure().get().error()).isLessThan(check.limit()));
    }

    @Test
    void aFileOfAnotherKindIsRefused() {
        assertThatThrownBy(() -> Check.layered(STUDY, Path.of("pom.xml")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("vz@600:2.5");
    }
}

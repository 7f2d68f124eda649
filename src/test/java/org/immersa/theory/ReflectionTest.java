package org.immersa.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.numbers.complex.Complex;
import org.immersa.model.Material;
import org.immersa.model.Schema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ReflectionTest {
    @ParameterizedTest
    @CsvSource({
        "CRUST, 0.7842, 0.6944, 0.8935, 0.015, 37.28",
        "STEEL, 0.9364, 0.8442, 0.9780, 0.116, 41.20",
        "ISOTROPIC_STEEL, 0.9364, 0.8835, 0.9978, 0.297, 31.03",
        "STIFF, 0.7061, 0.5965, 0.4906, , ",
        "SLOW_SHEAR, 0.7704, 0.7829, 0.2370, , ",
        "SOFT, 0.2566, 0.2453, 0.2577, , "
    })
    void thePublishedFloorsGiveTheTabulatedValues(
            PublishedFloor floor, double at0, double at30, double at50, Double depth, Double window) {
        Reflection reflection = floor.reflection();
        Reflection converted = Reflection.of(floor.water(), floor.bottom(), 20);
        assertThat(reflection.at(0).abs()).isCloseTo(at0, within(1e-4));
        assertThat(reflection.at(30).abs()).isCloseTo(at30, within(1e-4));
        assertThat(reflection.at(50).abs()).isCloseTo(at50, within(1e-4));
        if (window == null) {
            assertThat(reflection.window()).isEmpty();
        } else {
            assertThat(reflection.window().orElseThrow()).isCloseTo(window, within(0.011));
            assertThat(reflection.at(window).abs()).isCloseTo(depth, within(1e-3));
            assertThat(converted.window().orElseThrow()).isCloseTo(window, within(0.011));
        }
    }

    @Test
    void theStiffFloorDipsBeforeItsShearCriticalAngle() {
        Reflection reflection = PublishedFloor.STIFF.reflection();
        double dip = Reflection.deepestDip(degrees -> reflection.at(degrees).abs(), 30, 89)
                .orElseThrow();
        assertThat(dip)
                .isCloseTo(48.30, within(0.011))
                .isLessThan(reflection.shearCriticalAngle().orElseThrow());
        assertThat(reflection.at(dip).abs()).isCloseTo(0.468, within(1e-3));
    }

    @Test
    void aLosslessBottomReflectsEverythingPastTheShearCriticalAngleAndHasNoWindow() {
        Reflection reflection = Reflection.of(Material.elastic(1500, 0, 1000), Material.elastic(4850, 2800, 2600), 20);
        assertThat(reflection.at(0).real()).isCloseTo((4850 * 2.6 - 1500) / (4850 * 2.6 + 1500), within(1e-8));
        for (int degrees = 33; degrees < 90; degrees++) {
            assertThat(reflection.at(degrees).abs()).isCloseTo(1, within(1e-6));
        }
        assertThat(reflection.window()).isEmpty();
    }

    @Test
    void aFluidBottomAdvancesThePhaseOfATotalReflection() {
        Complex r = Reflection.of(Material.elastic(1500, 0, 1000), Material.elastic(3000, 0, 2000), 20)
                .at(60);
        assertThat(r.arg()).isCloseTo(2 * Math.atan(Math.sqrt(0.75 - 0.25) / (2 * 0.5)), within(1e-8));
    }

    @ParameterizedTest
    @EnumSource(PublishedFloor.class)
    void theCurveHasNoJumpEvenUnderWaterThatLosesMoreThanTheBottom(PublishedFloor floor) {
        Reflection reflection = Reflection.of(Schema.with(floor.water(), "qp", 60.0), floor.bottom(), 20);
        for (double degrees = 45; degrees < 85; degrees += 0.02) {
            assertThat(reflection
                            .at(degrees + 0.02)
                            .subtract(reflection.at(degrees))
                            .abs())
                    .isLessThan(0.03);
        }
    }
}

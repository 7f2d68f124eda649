package org.immersa.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ColourMapTest {
    /** The cube root of luminance, which is near perceived lightness. */
    private static double lightness(int argb) {
        DoubleUnaryOperator linear = level -> Math.pow(level / 255, 2.2);
        return Math.cbrt(0.2126 * linear.applyAsDouble(argb >> 16 & 255)
                + 0.7152 * linear.applyAsDouble(argb >> 8 & 255)
                + 0.0722 * linear.applyAsDouble(argb & 255));
    }

    @ParameterizedTest
    @EnumSource(names = {"BLUE_RED", "ICE_FIRE", "PURPLE_ORANGE"})
    void neitherSignLooksLouderAndLouderIsAlwaysFurtherFromZero(ColourMap map) {
        double zero = lightness(map.argb(0));
        for (int k = 1; k <= 10; k++) {
            assertThat(lightness(map.argb(k / 10.0))).isCloseTo(lightness(map.argb(-k / 10.0)), within(0.05));
            assertThat(Math.abs(lightness(map.argb(k / 10.0)) - zero))
                    .isGreaterThan(Math.abs(lightness(map.argb((k - 1) / 10.0)) - zero));
        }
    }

    @Test
    void aColourBarReadsBackTheValueThatWasColoured() {
        ColourScale scale = new ColourScale(5e6, ColourScale.ECHO_BOOST);
        assertThat(scale.position(5e6)).isCloseTo(1, within(1e-12));
        assertThat(scale.value(scale.position(-1234))).isCloseTo(-1234, within(1e-6));
    }
}

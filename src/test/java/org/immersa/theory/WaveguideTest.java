package org.immersa.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.immersa.model.Material;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WaveguideTest {
    private static final Material WATER = Material.elastic(1500, 0, 1000);
    private static final Material HARD = Material.elastic(5712, 3356, 2500);
    private static final Material SEDIMENT = Material.elastic(2500, 1200, 2100);
    /** As deep as sound goes in a second, so that a frequency in Hz is the depth in wavelengths. */
    private static final Waveguide OCEAN = new Waveguide(WATER, 1500, HARD, false);

    @Test
    void theHardBottomHasItsRayleighAndScholteSpeeds() {
        assertThat(InterfaceWaves.rayleigh(HARD)).isCloseTo(3077.97, within(0.01));
        assertThat(InterfaceWaves.scholte(WATER, HARD)).isCloseTo(1496.08, within(0.01));
    }

    @ParameterizedTest
    @CsvSource({"0.1, 3007.5", "0.25, 2582.0", "0.44, 1736.4", "1, 1528.0", "2.189, 1500", "200, 1496.08"})
    void theOceansFundamentalRunsFromRayleighToScholte(double frequency, double speed) {
        assertThat(OCEAN.modes(frequency, 1).get(0).phaseSpeed()).isCloseTo(speed, within(0.06));
    }

    @Test
    void theAiryPhaseIsTheSlowestGroup() {
        DoubleUnaryOperator group =
                frequency -> OCEAN.modes(frequency, 1).get(0).groupSpeed();
        assertThat(group.applyAsDouble(0.311))
                .isCloseTo(1141, within(1.0))
                .isLessThan(group.applyAsDouble(0.305))
                .isLessThan(group.applyAsDouble(0.317));
    }

    @ParameterizedTest
    @CsvSource({"1, 0.308", "2, 0.867", "3, 1.426"})
    void higherModesBeginAtTheirCutOffs(int mode, double frequency) {
        assertThat(OCEAN.modes(frequency - 0.002, 9)).hasSize(mode);
        assertThat(OCEAN.modes(frequency + 0.002, 9)).hasSize(mode + 1);
    }

    @Test
    void sedimentOnCrustHasTheTabulatedModes() {
        Waveguide guide = new Waveguide(SEDIMENT, 5600, HARD, false);
        List<Waveguide.Mode> modes = guide.modes(0.166, 3);
        assertThat(modes.stream().mapToDouble(Waveguide.Mode::phaseSpeed).toArray())
                .containsExactly(new double[] {1157.0, 2138.3, 3032.8}, within(0.06));
        assertThat(modes.get(0).groupSpeed()).isCloseTo(1011, within(1.0));
        assertThat(guide.modes(0.05, 1).get(0).phaseSpeed()).isCloseTo(2700.1, within(0.06));
        assertThat(guide.modes(50, 1).get(0).phaseSpeed()).isCloseTo(1122.07, within(0.01));
    }

    @Test
    void loveAndPekerisModesBeginWhereTheLayerHoldsWholeOrHalfCycles() {
        double halfCycle = 1 / (2 * 100 * Math.sqrt(Math.pow(1200, -2) - Math.pow(3356, -2)));
        Waveguide love = new Waveguide(SEDIMENT, 100, HARD, true);
        assertThat(love.modes(1.99 * halfCycle, 9)).hasSize(2);
        assertThat(love.modes(2.01 * halfCycle, 9)).hasSize(3);
        Waveguide pekeris = new Waveguide(Material.elastic(1200, 0, 1000), 100, Material.elastic(3356, 0, 2000), false);
        assertThat(pekeris.modes(0.49 * halfCycle, 9)).isEmpty();
        assertThat(pekeris.modes(0.51 * halfCycle, 9)).hasSize(1);
    }
}

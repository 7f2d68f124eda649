package org.immersa.fd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.immersa.Media;
import org.immersa.Scenes;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceAtAnEdgeTest {
    private static final String ROCK = "'vp': 2000, 'vs': 1150, 'density': 1800";

    private static Traces shot(String settings, String material, String source, double depth) {
        return Scenes.full(Media.parse(settings
                + "'grid': {'width': 240, 'depth': 120, 'spacing': 3}, 'time': {'duration': 0.4}, 'edges': {'top': 'free'},"
                + "'materials': {'m': {" + material + "}}, 'background': 'm',"
                + "'sources': [{" + source + ", 'x': 60, 'z': " + depth
                + ", 'wavelet': {'type': 'ricker', 'frequency': 10}}],"
                + "'receivers': [{'name': 'r', 'x': 180, 'z': 30}]"));
    }

    @Tag("verification")
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                // The spectral solver's own vertical couple on the edge is 6 % off the horizontal one that it equals.
                "'type': 'momentTensor', 'xx': 1 | 0",
                "'type': 'pWave' | 1",
                "'type': 'sWave' | 2.5",
                "'type': 'doubleCouple', 'dip': 30 | 4",
                "'type': 'explosion' | 1"
            })
    void aShallowSourceAgreesWithTheSpectralSolver(String source, double depth) {
        Traces traces = shot("", ROCK, source, depth);
        int samples = traces.samples() - 10;
        double[] exact = shot("'solver': 'spectral',", ROCK, source, depth)
                .resampled(traces.interval(), samples)
                .trace("r", "vz");

        assertThat(Misfit.of(Arrays.copyOf(traces.trace("r", "vz"), samples), exact))
                .isLessThan(0.06);
    }

    /** No traction acts there, so the strain across the edge is -lambda / (lambda + 2 mu) times that along it. */
    @Test
    void aCoupleAcrossAFreeEdgeIsPartOfOneAlongIt() {
        double ratio = 2 * Math.pow(1150 / 2000.0, 2) - 1;
        assertThat(Misfit.of(
                        shot("", ROCK, "'type': 'momentTensor', 'zz': 1", 0).trace("r", "vz"),
                        shot("", ROCK, "'type': 'momentTensor', 'xx': " + ratio, 0)
                                .trace("r", "vz")))
                .isLessThan(0.05);
    }

    @Test
    void anAirGunJustUnderTheSeaSurfaceIsTheSameInAnElasticModel() {
        String water = "'vp': 1500, 'density': 1000";
        assertThat(Misfit.of(
                        shot("", water, "'type': 'explosion'", 1).trace("r", "p"),
                        shot("'physics': 'acoustic',", water, "'type': 'explosion'", 1)
                                .trace("r", "p")))
                .isLessThan(0.01);
    }
}

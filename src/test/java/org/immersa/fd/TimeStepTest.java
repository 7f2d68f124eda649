package org.immersa.fd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.immersa.Media;
import org.immersa.Scenes;
import org.immersa.signal.Misfit;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With time dispersion removed, the time step leaves no mark on a trace. */
class TimeStepTest {
    private static double[] trace(double step, String loss, String wavelet, String output) {
        return Scenes.full(Media.parse("'physics': 'acoustic', 'grid': {'width': 400, 'depth': 20, 'spacing': 2},"
                        + "'time': {'duration': 0.24, 'step': " + step + "},"
                        + "'edges': {'top': 'rigid', 'bottom': 'rigid', 'left': 'rigid', 'right': 'rigid'},"
                        + "'materials': {'m': {'vp': 2000, 'density': 1000" + loss + "}}, 'background': 'm',"
                        + "'sources': [{'type': 'explosion', 'x': 0, 'z': 10, 'wavelet': {" + wavelet + "}}],"
                        + "'receivers': [{'name': 'r', 'x': 380, 'z': 10}], 'output': {" + output + "}"))
                .resampled(0.001, 241)
                .trace("r", "vx");
    }

    /** Each record ends in mid-wave. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "\"\" | 'type': 'ricker', 'frequency': 30 | \"\" | 1e-4",
                "\"\" | 'type': 'ricker', 'frequency': 30 | 'interval': 0.001 | 1e-4",
                "\"\" | 'type': 'ricker', 'frequency': 30, 'delay': 0.0075 | \"\" | 3e-3",
                "\"\" | 'type': 'sine', 'frequency': 60 | \"\" | 1e-4",
                "\"\" | 'type': 'sampled', 'interval': 0.006, 'delay': 0.03, 'values': [0.3, -1, 1, -0.3] | \"\" | 1e-3",
                ", 'qp': 20 | 'type': 'sine', 'frequency': 60 | \"\" | 3e-3"
            })
    void aFifthOfTheStepGivesTheSameTraceToItsLastSample(String loss, String wavelet, String output, double most) {
        double[] fine = trace(1e-4, loss, wavelet, "");
        double[] coarse = trace(5e-4, loss, wavelet, output);
        Arrays.setAll(coarse, n -> coarse[n] - fine[n]);

        assertThat(Misfit.peak(coarse)).isLessThan(most * Misfit.peak(fine));
    }
}

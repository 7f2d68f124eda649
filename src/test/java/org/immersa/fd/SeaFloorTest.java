package org.immersa.fd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.immersa.Media;
import org.immersa.Scenes;
import org.immersa.model.Model;
import org.immersa.model.Time;
import org.immersa.signal.Misfit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SeaFloorTest {
    /** The same survey about a floor at some depth, with a receiver that a grazing wave reaches. */
    private static Model floorAt(double depth) {
        return Media.parse(
                "'grid': {'width': 400, 'depth': 250, 'spacing': 5}, 'edges': {'cells': 10}, 'time': {'duration': 0.6},"
                        + "'materials': {'water': {'vp': 1500, 'density': 1000}, 'rock': {'vp': 3000, 'vs': 1700, 'density': 2200}}, 'background': 'water',"
                        + "'shapes': [{'type': 'layer', 'points': [[0, " + depth + "]], 'material': 'rock'}],"
                        + "'sources': [{'type': 'explosion', 'x': 30, 'z': " + (depth - 50)
                        + ", 'wavelet': {'type': 'ricker', 'frequency': 10}}],"
                        + "'receivers': [{'name': 'r', 'x': 370, 'z': " + (depth - 30) + "}]");
    }

    @Test
    void aTraceOfWaterInARowOfRockChangesLittle() {
        assertThat(Misfit.of(
                        Scenes.full(floorAt(153)).trace("r", "p"),
                        Scenes.full(floorAt(152.5)).trace("r", "p")))
                .isLessThan(0.06);
    }

    @Tag("verification")
    @ParameterizedTest
    @ValueSource(doubles = {150, 151, 152.8, 154})
    void theSeaFallsQuietWhereverItsFloorLies(double depth) {
        double[] trace = Scenes.full(floorAt(depth).withTime(new Time(6, null))).trace("r", "p");
        assertThat(Arrays.stream(trace, trace.length * 9 / 10, trace.length)
                        .map(Math::abs)
                        .max()
                        .orElseThrow())
                .isLessThan(0.01 * Arrays.stream(trace).map(Math::abs).max().orElseThrow());
    }
}

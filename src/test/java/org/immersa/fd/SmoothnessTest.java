package org.immersa.fd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.immersa.Media;
import org.immersa.Scenes;
import org.immersa.model.Model;
import org.immersa.model.Shape;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SmoothnessTest {
    private static final int STEPS = 16;

    /**
     * A jump of any size shows in full in the second difference of the echo, which is otherwise nearly zero. The echo of a foil
     * also has a kink, where the foil passes a node.
     */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "elastic  | water | rock  | 'type': 'layer', 'points': [[0, 30]] | 0.004",
                "elastic  | water | rock  | 'type': 'layer', 'points': [[0, 26], [50, 36]] | 0.004",
                "elastic  | rock  | void  | 'type': 'layer', 'points': [[0, 30]] | 0.004",
                "acoustic | water | air   | 'type': 'circle', 'x': 25, 'z': 30, 'radius': 4 | 0.004",
                "elastic  | rock  | air   | 'type': 'circle', 'x': 25, 'z': 30, 'radius': 4 | 0.004",
                "elastic  | rock  | void  | 'type': 'crack', 'x': 25, 'z': 30, 'length': 20, 'thickness': 3, 'angle': 20 | 0.004",
                "elastic  | rock  | void  | 'type': 'crack', 'x': 25, 'z': 30, 'length': 20, 'thickness': 0.05, 'angle': 70 | 0.004",
                "acoustic | water | void  | 'type': 'crack', 'x': 25, 'z': 30, 'length': 6, 'thickness': 0.05, 'angle': 70 | 0.02"
            })
    @Tag("verification")
    void anEchoChangesSmoothlyAsAShapeMovesThroughACell(
            String physics, String host, String material, String geometry, double most) {
        Model model = Media.parse(
                "'physics': '" + physics
                        + "', 'grid': {'width': 50, 'depth': 50, 'spacing': 1}, 'edges': {'cells': 10}, 'time': {'duration': 0.08},"
                        + "'materials': {'rock': {'vp': 3000, 'vs': 1700, 'density': 2200}, 'water': {'vp': 1500, 'density': 1000}, 'air': {'vp': 343, 'density': 1.2}, 'void': {'vacuum': true}},"
                        + "'background': '" + host + "', 'shapes': [{" + geometry + ", 'material': '" + material
                        + "'}],"
                        + "'sources': [{'type': 'explosion', 'x': 12, 'z': 10, 'wavelet': {'type': 'ricker', 'frequency': 50}}], 'receivers': [{'name': 'r', 'x': 30, 'z': 12}]");
        Shape shape = model.shapes().get(0);
        Traces direct = Scenes.full(model.withShapes(List.of()));
        List<Traces> echoes = IntStream.rangeClosed(0, STEPS + 1)
                .mapToObj(k -> Scenes.full(model.withShape(
                                0, shape.withGeometry(shape.geometry().translated(0, (double) k / STEPS))))
                        .minus(direct))
                .toList();
        for (int k = 1; k <= STEPS; k++) {
            Traces extrapolated = echoes.get(k).minus(echoes.get(k - 1).minus(echoes.get(k)));
            assertThat(Misfit.worst(extrapolated, echoes.get(k + 1)))
                    .as("step %d", k)
                    .isLessThan(most);
        }
    }
}

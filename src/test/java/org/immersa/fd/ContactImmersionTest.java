package org.immersa.fd;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.immersa.Media;
import org.immersa.Scenes;
import org.immersa.model.Model;
import org.immersa.model.Receiver;
import org.immersa.model.Schema;
import org.immersa.signal.Misfit;
import org.immersa.study.Study;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A shore of rock, water and air, with cracks and films, that runs through S_rec and into every kind of edge. */
class ContactImmersionTest {
    private static Model shore(String physics, int order, String immersion) {
        String pulse = "'wavelet': {'type': 'ricker', 'frequency': "
                + (physics.equals("electromagnetic") ? "1e7" : "120") + "}";
        return Media.parse("'physics': '" + physics + "', 'grid': {'width': 44, 'depth': 44, 'spacing': 1, 'order': "
                + order + "},"
                + "'time': {'duration': " + (physics.equals("electromagnetic") ? "5e-7" : "0.04")
                + "}, 'edges': {'left': 'rigid', 'bottom': 'free', 'cells': 8},"
                + "'materials': {'rock': {'vp': 3000, 'vs': 1700, 'density': 2200, 'qp': 40, 'qs': 30, 'permittivity': 4}, 'water': {'vp': 1500, 'density': 1000, 'qp': 90, 'conductivity': 1e-3},"
                + "'air': {'vp': 700, 'density': 1.2}, 'void': {'vacuum': true, 'conductivity': 1e7}, 'thin': {'vp': 343, 'density': 1.2, 'conductivity': 1e7}}, 'background': 'air',"
                + "'shapes': [{'type': 'layer', 'points': [[0, 17.3]], 'material': 'water'}, {'type': 'layer', 'points': [[0, 29], [44, 9.4]], 'material': 'rock'},"
                + "{'type': 'crack', 'x': 30, 'z': 38, 'length': 26, 'thickness': 0.1, 'angle': 62, 'material': 'thin'},"
                + "{'type': 'crack', 'x': 6, 'z': 34, 'length': 30, 'thickness': 0.4, 'angle': -25, 'material': 'water'},"
                + "{'type': 'circle', 'x': 23, 'z': 24, 'radius': 2.2, 'material': 'void'}],"
                + "'sources': [{'type': 'force', 'x': 28.3, 'z': 16.4, "
                        .replace("force", physics.equals("electromagnetic") ? "current" : "force")
                + pulse + "}],"
                + "'receivers': [{'name': 'floor', 'x': 16, 'z': 22.4}, {'name': 'out', 'x': 39.2, 'z': 12.5}]"
                + immersion);
    }

    @ParameterizedTest
    @CsvSource({
        "elastic, 4, injection",
        "elastic, 8, injection",
        "elastic, 2, mps",
        "acoustic, 6, injection",
        "acoustic, 2, mps",
        "sh, 4, injection",
        "electromagnetic, 4, injection"
    })
    @Tag("verification")
    void immersionStaysExact(String physics, int order, String scheme, @TempDir Path cache) {
        Model model = shore(
                physics,
                order,
                ", 'immersion': {'recording': {'type': 'rectangle', 'left': 13, 'top': 12, 'right': 33, 'bottom': 33}, 'exterior': 'live', 'scheme': '"
                        + scheme + "'}");
        assertThat(Misfit.peak(Scenes.full(model).trace(0, 0))).isPositive();
        assertThat(Scenes.error(new Study(cache, 1), model)).isLessThan(1e-10);
    }

    @ParameterizedTest
    @CsvSource({"2, 1.2, 30.1", "4, 1.2, 30.1", "4, 5.5, 16.9", "8, 33, 43.6"})
    @Tag("verification")
    void sourceAndReceiverCanSwapPlaces(int order, double x, double z) {
        Model there = shore("elastic", order, "").withReceivers(List.<Receiver>of(Scenes.receiver("r", x, z)));
        Model back = there.withSources(
                        List.of(Schema.with(Schema.with(there.sources().get(0), "x", x), "z", z)))
                .withReceivers(List.of(Scenes.receiver("r", 28.3, 16.4)));
        assertThat(Misfit.of(
                        Scenes.full(back).trace("r", "vz"), Scenes.full(there).trace("r", "vz")))
                .isLessThan(1e-9);
    }
}

package org.immersa.imaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.immersa.imaging.Echoes.SPEED;
import static org.immersa.imaging.Echoes.pulse;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.immersa.api.Image;
import org.immersa.api.Immersa;
import org.immersa.io.ModelFile;
import org.immersa.io.format.Npy;
import org.immersa.io.imaging.ImageFiles;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole images through couplants and models. */
class SetupTest {
    @TempDir
    Path folder;

    private static String scene(String name) throws IOException {
        try (InputStream in = SetupTest.class.getResourceAsStream(name + ".json")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    /** The least time from each element by way of a straight surface, found by trying every 10 µm along it. */
    private static Capture refracted(
            List<Point> elements, double level, double slope, double first, double second, Point flaw) {
        ToDoubleFunction<Point> oneWay = probe -> IntStream.range(-500, 3000)
                .mapToObj(k -> new Point(1e-5 * k, level + slope * 1e-5 * k))
                .mapToDouble(turn -> probe.distance(turn) / first + turn.distance(flaw) / second)
                .min()
                .orElseThrow();
        Map<Point, Double> times = elements.stream().collect(Collectors.toMap(at -> at, oneWay::applyAsDouble));
        return Echoes.matrix(elements, 700, (from, to) -> time -> pulse(time - times.get(from) - times.get(to)));
    }

    @ParameterizedTest
    @CsvSource({"36, 0.025", "-36, -0.004"})
    void theUsualAreaAndViewFollowTheBeamOutOfAWedge(double tilt, double x) {
        Point flaw = new Point(x, 0.014);
        List<Point> elements = Echoes.array(16).stream()
                .map(at -> at.rotated(new Point(0, 0), -tilt).plus(tilt > 0 ? 0 : 0.021, -0.008))
                .toList();
        Capture capture = refracted(elements, 0, 0, 2330, 3230, flaw);
        String keys = "'speed': 5900, 'couplant': [2330, 0]";
        EchoImage image = Echoes.image(capture, keys + ", 'shearSpeed': 3230").image();
        assertThat(image.method()).endsWith("T-T");
        assertThat(image.indications().get(0).at().distance(flaw)).isLessThan(1e-4);
        assertThat(image.indications()).allMatch(peak -> peak.at().z() > 0);
        assertThat(Echoes.image(capture, keys + ", 'pixels': [50, 50]").warnings())
                .singleElement()
                .asString()
                .contains("critical angle");
    }

    @ParameterizedTest
    @CsvSource({"0", "15"})
    void elementsThatFireTogetherSendOneFront(double degrees) {
        Point flaw = new Point(0.005, 0.015);
        Point way = new Point(Math.sin(Math.toRadians(degrees)), Math.cos(Math.toRadians(degrees)));
        List<Capture.Element> fired = Echoes.array(32).stream()
                .map(at -> new Capture.Element(at, at.dot(way) / SPEED))
                .toList();
        Capture capture = new Capture(
                fired.stream()
                        .map(element -> new Capture.Trace(
                                new Point(0, 0),
                                element.at(),
                                0,
                                Echoes.samples(
                                        200,
                                        0,
                                        time -> pulse(time - (flaw.dot(way) + flaw.distance(element.at())) / SPEED)),
                                fired))
                        .toList(),
                Echoes.INTERVAL,
                List.of());
        EchoImage.Indication found =
                Echoes.image(capture, "'speed': 6320").image().indications().get(0);
        assertThat(found.at().distance(flaw)).isLessThan(5e-5);
        assertThat(found.amplitude()).isGreaterThan(0.95);
    }

    @Test
    @Tag("verification")
    void aSimulatedArrayThatFiresAsOneIsImagedFromItsWholeFace() {
        Model model = ModelFile.parse("""
{'format': 1, 'grid': {'width': 0.03, 'depth': 0.02, 'spacing': 2.5e-4, 'precision': 'single'}, 'time': {'duration': 2.4e-5}, 'physics': 'acoustic', 'edges': {'cells': 10},
'materials': {'oil': {'vp': 2000, 'density': 900}, 'void': {'vacuum': true}}, 'background': 'oil',
'shapes': [{'type': 'circle', 'x': 0.021, 'z': 0.014, 'radius': 3e-4, 'material': 'void'}],
'receivers': [{'type': 'line', 'name': 'r', 'from': [0.003, 0.001], 'to': [0.027, 0.001], 'count': 25}],
'sources': [{'type': 'force', 'x': 0.015, 'z': 0.001, 'wavelet': {'type': 'pulse', 'frequency': 8e5, 'bandwidth': 0.8},
 'spread': {'type': 'transducer', 'width': 0.001, 'count': 24, 'angle': 10, 'role': 'send', 'apodisation': 'tukey'}}]}""".replace('\'', '"'));
        Image.Peak peak = Immersa.of(model).image("{}").peaks().get(0);
        assertThat(Math.hypot(peak.x() - 0.021, peak.z() - 0.0137)).isLessThan(3e-4);
    }

    @Test
    void aMeasuredMatrixGoesWhereTheModelHasItsArrayAndIsImagedThroughIt() throws IOException {
        Point flaw = new Point(0.013, 0.018);
        Capture capture = refracted(
                Echoes.array(14).stream().map(at -> at.plus(0.011, 0.001)).toList(),
                0.007423514428,
                Math.tan(Math.toRadians(3)),
                1480,
                5900,
                flaw);
        Path data = folder.resolve("capture.npy");
        try (OutputStream out = Files.newOutputStream(data)) {
            new Npy(
                            List.of(14, 14, 700),
                            capture.traces().stream()
                                    .map(Capture.Trace::samples)
                                    .toList())
                    .write(out, true);
        }
        Path model = Files.writeString(folder.resolve("part.json"), scene("tilted-surface"));
        String keys = "{\"interval\": 4e-8, \"pitch\": 6e-4";
        for (Image image : List.of(
                Immersa.open(model.toString()).image(data.toString(), keys + "}"),
                Immersa.imageOf(
                        data.toString(),
                        keys + ", \"model\": \"" + model.toString().replace('\\', '/') + "\"}"))) {
            assertThat(new Point(image.peaks().get(0).x(), image.peaks().get(0).z()).distance(flaw))
                    .isLessThan(5e-5);
            assertThat(image.warnings()).singleElement().asString().contains("where the model has its transducer");
        }
        Model drawn = ModelFile.read(model);
        assertThatThrownBy(() -> Registration.in(drawn, capture.moved(at -> at.times(2))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("1.2 mm apart, but the model's are 600 µm");
        assertThatThrownBy(() -> Registration.in(drawn.withSources(List.of()), capture.moved(at -> at.plus(1, 0))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("outside the model");
    }

    @Test
    void theCorrectionToLineSourcesLiftsAnEchoByTheRootOfItsPath() {
        Point near = new Point(0, 0.008);
        Point far = new Point(0, 0.032);
        Capture capture = Echoes.matrix(
                Echoes.array(6),
                300,
                (from, to) -> time -> Echoes.point(from, near, to, time) + Echoes.point(from, far, to, time));
        ImageFiles files = Echoes.image(capture, "'speed': 6320, 'pointSources': true");
        assertThat(Echoes.strongest(files.image(), -1, 31, 1, 33) / Echoes.strongest(files.image(), -1, 7, 1, 9))
                .isCloseTo(2, within(0.08));
    }

    /** A hole of 0.5 mm radius shows between its near side and its centre. */
    @Tag("verification")
    @ParameterizedTest
    @CsvSource({
        "tilted-surface, 11.0, 19.7, 1",
        "anisotropic, 24.7, 14.6, 1",
        "curved-surface, 12.5, 14.9, 1",
        "layers, 20.8, 17.7, 1",
        // This wedge has no absorber, and one of its own echoes is stronger than the hole's.
        "wedge, 23.6, 19.8, 2"
    })
    void aSimulatedHoleShowsInPlace(String name, double x, double z, int among) throws IOException {
        Image image = Immersa.parse(scene(name)).image("{}");
        assertThat(image.peaks().stream().limit(among))
                .anyMatch(peak -> Math.hypot(1e3 * peak.x() - x, 1e3 * peak.z() - z) < 0.3);
        assertThat(image.warnings()).noneMatch(warning -> warning.contains("element"));
    }
}

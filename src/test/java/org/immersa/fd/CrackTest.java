package org.immersa.fd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.immersa.fd.StaticCompliance.MIDDLE;
import static org.immersa.fd.StaticCompliance.POISSON;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.immersa.Cases;
import org.immersa.Media;
import org.immersa.Scenes;
import org.immersa.fd.scheme.Stability;
import org.immersa.model.Geometry;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.model.Time;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CrackTest {
    private static Point direction(double degrees) {
        return new Point(1, 0).rotated(new Point(0, 0), degrees);
    }

    private static Model withCrackKey(Model model, String key, double value) {
        Shape crack = model.shapes().get(0);
        return model.withShape(0, crack.withGeometry(Schema.with(crack.geometry(), key, value)));
    }

    /** That is π a² over the shear modulus, times 1 - ν in plane strain, for opening and for sliding. */
    @ParameterizedTest
    @CsvSource({
        "elastic, 4, 0.05, 37, 0.31, 0.12",
        "elastic, 4, 0.7, 90, 0, 0",
        "elastic, 2, 1.6, 0, 0.2, 0.37",
        "elastic, 8, 4, 122, 0.45, 0.8",
        "sh, 4, 0.3, 45, 0.5, 0.25",
        "sh, 4, 2.5, 161, 0.07, 0.6"
    })
    void aCrackOfAnyLengthHasTheComplianceOfOneWithNoWidth(
            String physics, int order, double length, double angle, double x, double z) {
        StaticCompliance compliance =
                new StaticCompliance(physics, order, new Geometry.Crack(MIDDLE + x, MIDDLE + z, length, 1e-5, angle));
        double exact = Math.PI * length * length / 4 * (physics.equals("sh") ? 1 : 1 - POISSON);
        Point across = direction(angle + 90);
        Point along = direction(angle);
        assertThat(compliance.of(across, across)).isCloseTo(exact, withinPercentage(10));
        assertThat(compliance.of(across, along)).isCloseTo(exact, withinPercentage(20));
        assertThat(Math.abs(compliance.of(along, along))).isLessThan(0.02 * exact);
    }

    /** In tension that is 1.5 (1 - ν) times its area over the shear modulus, and in antiplane shear twice. */
    @ParameterizedTest
    @CsvSource({"elastic, 0.1", "elastic, 0.9", "elastic, 2.2", "sh, 0.5"})
    void aHoleOfAnySizeHasItsCompliance(String physics, double diameter) {
        double exact = Math.PI * diameter * diameter / 4 * (physics.equals("sh") ? 2 : 1.5 * (1 - POISSON));
        assertThat(new StaticCompliance(physics, 4, new Geometry.Circle(MIDDLE + 0.3, MIDDLE + 0.1, diameter / 2))
                        .of(direction(25), direction(25)))
                .isCloseTo(exact, withinPercentage(12));
    }

    @Test
    void cracksThatMeetEndToEndAreOne() {
        Model plain = Scenes.rock(40, 4, 0.025)
                .withSources(List.of(Scenes.explosion(20, 8)))
                .withReceivers(List.of(Scenes.receiver("r", 26, 32)))
                .withMaterial("void", Material.VACUUM);
        Traces direct = Scenes.full(plain);
        Traces whole =
                Scenes.full(plain.withShapes(List.of(Shape.of(new Geometry.Crack(20, 20.3, 10, 0.01, 0), "void"))));
        Traces parts = Scenes.full(plain.withShapes(List.of(
                Shape.of(new Geometry.Crack(17, 20.3, 4, 0.01, 0), "void"),
                Shape.of(new Geometry.Crack(22, 20.3, 6, 0.01, 0), "void"))));
        assertThat(Misfit.worst(parts.minus(direct), whole.minus(direct))).isLessThan(0.005);
    }

    /** The exact echo is from an integral equation. The crack is 8 cells long, and an S wavelength 13. */
    @Test
    @Tag("verification")
    void aTightCrackEchoesAsOneOfNoWidth() throws IOException {
        Model model = Cases.model("tight-crack");
        Traces echo = Scenes.full(model).minus(Scenes.full(model.withShapes(List.of())));
        List<String> lines = Files.readAllLines(Cases.file("tight-crack-echo.csv"));
        for (int station = 0; station < echo.stations().size(); station++) {
            int column = station + 1;
            double[] exact = lines.stream()
                    .skip(1)
                    .limit(echo.samples())
                    .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[column]))
                    .toArray();
            assertThat(Misfit.of(echo.trace(station, 0), exact)).isLessThan(0.1);
        }
    }

    /** The crack is drawn through the wall, and rises to 2 cells. Its echo grows about as the square of its height. */
    @Test
    @Tag("verification")
    void aCrackThroughAFreeEdgeGrowsSmoothlyFromNothing() {
        Model model = Cases.model("root-crack");
        Traces sound = Scenes.full(model.withShapes(List.of()));
        double[] heights = {1e-5, 5e-5, 1e-4, 1.5e-4, 2e-4, 2.5e-4, 3e-4, 3.5e-4, 3.6e-4, 3.7e-4, 4e-4};
        double[] echoes = Arrays.stream(heights)
                .map(height -> Misfit.peak(Scenes.full(withCrackKey(model, "length", 2 * height))
                        .minus(sound)
                        .trace(0, 0)))
                .toArray();
        for (int k = 1; k < heights.length; k++) {
            assertThat(Math.log(echoes[k] / echoes[k - 1]) / Math.log(heights[k] / heights[k - 1]))
                    .as("the power of the height, at %s m", heights[k])
                    .isBetween(1.0, 2.7);
        }
        // From a grid 4 times finer.
        assertThat(echoes[7]).isCloseTo(1.09e-6, withinPercentage(12));
    }

    /** A film of thickness d and modulus K echoes i w t / (1 + i w t) of a wave, where t = Z d / 2 K for the steel's impedance Z. */
    @ParameterizedTest
    @CsvSource({"1e-6, 0.01003, 0.065", "2e-6, 0.01, 0.128"})
    @Tag("verification")
    void aFilmOfWaterEchoesAsTheLayerFormulaSays(double thickness, double z, double expected) {
        Model model = withCrackKey(withCrackKey(Cases.model("water-film"), "thickness", thickness), "z", z);
        Traces plain = Scenes.full(model.withShapes(List.of()));
        assertThat(Misfit.peak(Scenes.full(model).minus(plain).trace("a", "vz")) / Misfit.peak(plain.trace("a", "vz")))
                .isCloseTo(expected, within(0.003));
    }

    /** A force pushes square on a thin film, or along it, and the survey turns with the film. */
    @ParameterizedTest
    @CsvSource({"90, 0.01, 20", "0, 0.001, 45"})
    void aTiltedFilmEchoesAsALevelOneDoes(double push, double thickness, double tilt) {
        List<double[]> echoes = new ArrayList<>();
        for (double angle : new double[] {0, tilt}) {
            Point middle = new Point(30, 30.3);
            Point source = middle.plus(0, -16).rotated(middle, angle);
            Point along = direction(angle + push);
            Model plain = Media.parse(
                            "'grid': {'width': 60, 'depth': 60, 'spacing': 1}, 'edges': {'cells': 10}, 'time': {'duration': 0.022},"
                                    + "'materials': {'steel': {'vp': 5900, 'vs': 3200, 'density': 7850}, 'water': {'vp': 1480, 'density': 1000}}, 'background': 'steel', 'sources': []")
                    .withSources(List.of(Scenes.force(source.x(), source.z(), along.x(), along.z())))
                    .withReceivers(List.of(Scenes.receiver("r", source.x(), source.z())));
            Traces echo = Scenes.full(plain.withShapes(
                            List.of(Shape.of(new Geometry.Crack(30, 30.3, 200, thickness, angle), "water"))))
                    .minus(Scenes.full(plain));
            echoes.add(IntStream.range(0, echo.samples())
                    .mapToDouble(k -> along.dot(new Point(echo.value(0, 0, k), echo.value(0, 1, k))))
                    .toArray());
        }
        assertThat(Misfit.of(echoes.get(1), echoes.get(0))).isLessThan(0.05);
    }

    /** What is left after the pulse is the ringing of the slow waves in the crack. The survey turns with the crack. */
    @ParameterizedTest
    @CsvSource({"0.2, 20", "0.36, 62", "1.8, 70"})
    @Tag("verification")
    void aTiltedWetCrackRingsAtThePitchOfALevelOne(double thickness, double tilt) {
        List<double[]> ringing = new ArrayList<>();
        for (double angle : new double[] {0, tilt}) {
            Point middle = new Point(28.2, 28.3);
            Point source = middle.plus(-17, -12).rotated(middle, angle);
            Point receiver = middle.plus(15, 7).rotated(middle, angle);
            double[] trace = Scenes.full(Media.parse(
                                    "'grid': {'width': 56, 'depth': 56, 'spacing': 1}, 'time': {'duration': 0.3}, 'output': {'interval': 1e-3},"
                                            + "'materials': {'steel': {'vp': 5900, 'vs': 3200, 'density': 7850}, 'water': {'vp': 1480, 'density': 1000}}, 'background': 'steel',"
                                            + "'sources': [{'type': 'explosion', 'x': " + source.x() + ", 'z': "
                                            + source.z() + ", 'wavelet': {'type': 'ricker', 'frequency': 25}}]")
                            .withReceivers(List.of(Scenes.receiver("r", receiver.x(), receiver.z())))
                            .withShapes(List.of(Shape.of(
                                    new Geometry.Crack(middle.x(), middle.z(), 36, thickness, angle), "water"))))
                    .trace("r", "p");
            ringing.add(Arrays.copyOfRange(trace, 130, 290));
        }
        assertThat(Misfit.of(ringing.get(1), ringing.get(0))).isLessThan(0.04);
    }

    /** The echo of a flaw near the middle of 32 cells of steel, with 20 of those to an S wavelength. */
    private static Traces echo(double spacing, List<Shape> shapes) {
        Model plain = Media.parse(
                        "'grid': {'width': 32, 'depth': 32, 'spacing': " + spacing
                                + "}, 'edges': {'cells': 12}, 'time': {'duration': 0.0225}, 'output': {'interval': 2e-4, 'components': ['vx', 'vz']},"
                                + "'materials': {'steel': {'vp': 5900, 'vs': 3200, 'density': 7850}, 'water': {'vp': 1480, 'density': 1000}, 'void': {'vacuum': true}}, 'background': 'steel', 'sources': []")
                .withSources(List.of(Scenes.force(11, 4, 0.77, 0.64)))
                .withReceivers(List.of(Scenes.receiver("r", 20, 4)));
        return Scenes.full(plain.withShapes(shapes)).minus(Scenes.full(plain));
    }

    private static Shape polygon(String material, double... xz) {
        return Shape.of(
                new Geometry.Polygon(IntStream.range(0, xz.length / 2)
                        .mapToObj(k -> new Point(xz[2 * k], xz[2 * k + 1]))
                        .toList()),
                material);
    }

    private static Shape crack(double x, double z, double length, double angle) {
        return Shape.of(new Geometry.Crack(x, z, length, 0.002, angle), "void");
    }

    /** The separate crack starts just past the one that it joins. */
    @Test
    void aBranchOfAnOutlineEchoesAsACrackOfItsOwn() {
        Shape tee = polygon(
                "void", 12, 16.2, 20, 16.2, 20, 16.202, 16.301, 16.202, 16.301, 18.6, 16.299, 18.6, 16.299, 16.202, 12,
                16.202);
        assertThat(Misfit.worst(
                        echo(1, List.of(tee)), echo(1, List.of(crack(16, 16.201, 8, 0), crack(16.3, 17.4, 2.4, 90)))))
                .isLessThan(0.01);
    }

    /** The outline has a corner halfway along each side, as that of a rough crack has many. */
    @Test
    void anOutlineThatEndsOnAnotherCrackIsJoinedToIt() {
        Shape stem =
                polygon("void", 16.301, 16.2, 16.301, 17.4, 16.301, 18.6, 16.299, 18.6, 16.299, 17.4, 16.299, 16.2);
        assertThat(Misfit.worst(
                        echo(1, List.of(crack(16, 16.2, 8, 0), stem)),
                        echo(1, List.of(crack(16, 16.2, 8, 0), crack(16.3, 17.4, 2.4, 90)))))
                .isLessThan(0.01);
    }

    @Test
    void aCrackThatALaterShapeShortensEchoesAsAShortOne() {
        assertThat(Misfit.worst(
                        echo(1, List.of(crack(18, 16.2, 9, 0), Shape.of(Scenes.box(16.6, 10, 26, 22), "steel"))),
                        echo(1, List.of(crack(15.05, 16.2, 3.1, 0)))))
                .isLessThan(0.01);
    }

    @Test
    void aSlitInASolidsOutlineEchoesAsACrackInIt() {
        Shape cavity = Shape.of(Scenes.box(9, 12, 20, 20), "void");
        Shape slit =
                polygon("steel", 13, 10, 22, 10, 22, 22, 13, 22, 13, 16.301, 15.4, 16.301, 15.4, 16.299, 13, 16.299);
        assertThat(Misfit.worst(
                        echo(1, List.of(cavity, slit)),
                        echo(
                                1,
                                List.of(
                                        cavity,
                                        Shape.of(Scenes.box(13, 10, 22, 22), "steel"),
                                        crack(13.7, 16.3, 3.4, 0)))))
                .isLessThan(0.01);
    }

    /** Most of its opening lies in the springs at its tips, and the liquid must resist that too. */
    @Test
    @Tag("verification")
    void aShortWetCrackEchoesAsOnAFinerGrid() {
        List<Shape> crack = List.of(Shape.of(new Geometry.Crack(16.4, 15.9, 1, 0.002, 28), "water"));
        assertThat(Misfit.worst(echo(1, crack), echo(0.25, crack))).isLessThan(0.2);
    }

    @ParameterizedTest
    @CsvSource({"elastic, 2, 3000", "elastic, 4, 5900", "elastic, 8, 1700", "sh, 2, 3000"})
    @Tag("verification")
    void theSafeStepHoldsAmongCrossingCracksAndFilms(String physics, int order, double speed) {
        Random random = new Random(order);
        List<Shape> shapes = new ArrayList<>();
        for (int k = 0; k < 50; k++) {
            shapes.add(Shape.of(
                    new Geometry.Crack(
                            random.nextDouble(24),
                            random.nextInt(3) == 0 ? 0.5 * random.nextInt(49) : random.nextDouble(24),
                            Math.pow(10, random.nextDouble(-1, 1.2)),
                            Math.pow(10, random.nextDouble(-4, 0)),
                            random.nextBoolean() ? 45 * random.nextInt(4) : random.nextDouble(180)),
                    random.nextInt(3) == 0 ? "void" : "water"));
        }
        Model model = Media.parse("'physics': '" + physics
                        + "', 'grid': {'width': 24, 'depth': 24, 'spacing': 1, 'order': " + order
                        + "}, 'time': {'duration': 1}, 'edges': {'top': 'free', 'bottom': 'rigid', 'left': 'free', 'right': 'rigid'},"
                        + "'materials': {'rock': {'vp': " + speed + ", 'vs': " + 0.55 * speed + ", 'density': "
                        + 1.2 * speed
                        + "}, 'water': {'vp': 1500, 'density': 1000}, 'void': {'vacuum': true}}, 'background': 'rock',"
                        + "'sources': [{'type': 'force', 'x': 12, 'z': 12, 'wavelet': {'type': 'ricker', 'frequency': "
                        + speed / 15 + "}}], 'receivers': [{'name': 'r', 'x': 13, 'z': 12}]")
                .withShapes(shapes);
        double step = Stability.safeStep(model);
        double[] trace =
                Scenes.full(model.withTime(new Time(5000 * step, step))).trace(0, 0);
        assertThat(Misfit.peak(Arrays.copyOfRange(trace, 4000, 5000)))
                .isLessThan(3 * Misfit.peak(Arrays.copyOf(trace, 1000)));
    }
}

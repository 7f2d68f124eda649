package org.immersa.hybrid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.signal.Bessel;
import org.immersa.signal.Misfit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Single real frequencies, without damping, against the cylinder's series and the thesis's canyon. */
class HarmonicTest {
    private static final Point CENTRE = new Point(450, 300);
    private static final double SPEED = 3000;

    /** The displacement under a unit plane wave that travels at an angle from +x towards +z, and its reflection. */
    private static Function<Point, Complex> underPlaneWave(
            Model model, double hertz, double degrees, boolean nullField) {
        Interior interior = Interior.of(model);
        Contour contour = interior.mesh().contour();
        Complex omega = Complex.ofCartesian(2 * Math.PI * hertz, 0);
        double kx = omega.real() / SPEED * Math.cos(Math.toRadians(degrees));
        double kz = omega.real() / SPEED * Math.sin(Math.toRadians(degrees));
        Incident wave = (motion, point) -> {
            for (double z : contour.halfSpace() ? List.of(point.z(), -point.z()) : List.of(point.z())) {
                double phase = kx * (point.x() - CENTRE.x()) + kz * z;
                motion.add(Math.cos(phase), Math.sin(phase), 1, 0, 0);
            }
        };
        GreenFunction green = Harmonic.green(interior.background(), omega);
        var collocation = new GreenMatrices.Collocation(contour, nullField ? contour.nullPoints() : List.of());
        Harmonic field = new Harmonic(
                interior, omega, green, collocation, collocation.at(green), new Harmonic.Excitation(wave, Map.of()));
        return point -> field.at(FieldPoint.at(point, interior, model.grid().spacing()))
                .get(0)
                .divide(omega.multiplyImaginary(-1));
    }

    /** Outside the cylinder. */
    private static Complex series(Material body, double hertz, double radius, double angle) {
        double k = 2 * Math.PI * hertz / SPEED;
        double impedance = body.vacuum() ? 0 : body.vs() * body.density() / (SPEED * 2750);
        double[] j = Bessel.j(31, k * 100);
        double[] y = Bessel.y(31, k * 100);
        double[] inner = Bessel.j(31, body.vacuum() ? 1 : k * 100 * SPEED / body.vs());
        double[] jThere = Bessel.j(31, k * radius);
        double[] yThere = Bessel.y(31, k * radius);
        Complex sum = Complex.ofCis(k * radius * Math.cos(angle));
        for (int n = 0; n < 30; n++) {
            double load = impedance * slope(inner, n) / inner[n];
            double regular = slope(j, n) - load * j[n];
            Complex scattering =
                    Complex.ofCartesian(-regular, 0).divide(Complex.ofCartesian(regular, slope(y, n) - load * y[n]));
            sum = sum.add(Complex.ofPolar(n == 0 ? 1 : 2, n * Math.PI / 2)
                    .multiply(scattering)
                    .multiply(Complex.ofCartesian(jThere[n], yThere[n]))
                    .multiply(Math.cos(n * angle)));
        }
        return sum;
    }

    private static double slope(double[] orders, int n) {
        return n == 0 ? -orders[1] : (orders[n - 1] - orders[n + 1]) / 2;
    }

    private static double error(String material, double hertz, double radius, boolean nullField) {
        Model model = Bodies.cylinder(material);
        Function<Point, Complex> field = underPlaneWave(model, hertz, 0, nullField);
        Misfit misfit = new Misfit();
        for (int degrees = 3; degrees < 360; degrees += 6) {
            Complex value = field.apply(CENTRE.plus(radius, 0).rotated(CENTRE, degrees));
            Complex exact = series(model.material(material), hertz, radius, Math.toRadians(degrees));
            misfit.add(new double[] {value.real(), value.imag()}, new double[] {exact.real(), exact.imag()});
        }
        return misfit.value();
    }

    @ParameterizedTest
    @CsvSource({
        "fast, 10, 100",
        "void, 10, 100",
        "rock, 10, 100",
        "fast, 10, 103",
        "void, 10, 250",
        "fast, 30, 100",
        "void, 30, 100"
    })
    void theCylinderMatchesItsSeriesWithinOnePercent(String material, double hertz, double radius) {
        assertThat(error(material, hertz, radius, true)).isLessThan(0.01);
    }

    @ParameterizedTest
    @ValueSource(strings = {"fast", "void"})
    void nullFieldPointsRemoveTheSpuriousResonance(String material) {
        // The notch is narrow, so the search closes in on the worst frequency.
        double worst = 11.4822;
        for (double step = 2e-5; step > 1e-6; step /= 5) {
            double centre = worst;
            double width = step;
            worst = IntStream.rangeClosed(-2, 2)
                    .mapToObj(k -> centre + k * width)
                    .max(Comparator.comparingDouble(hertz -> error(material, hertz, 100, false)))
                    .orElseThrow();
        }
        assertThat(error(material, worst, 100, false)).isGreaterThan(0.1);
        assertThat(error(material, worst, 100, true)).isLessThan(0.002);
        assertThat(error(material, 11.48, 100, true)).isLessThan(0.002);
    }

    @Test
    void theCanyonAmplifiesByOneAndAHalfAt210Metres() {
        Function<Point, Complex> field = underPlaneWave(Bodies.canyon("void", 7.5), 9, -90, true);
        ToDoubleFunction<Double> amplification =
                x -> field.apply(new Point(450 + x, 0)).abs() / 2;
        double peak = IntStream.rangeClosed(20, 60)
                .mapToObj(k -> 7.5 * k)
                .max(Comparator.comparingDouble(amplification))
                .orElseThrow();
        assertThat(peak).isEqualTo(210);
        assertThat(amplification.applyAsDouble(peak)).isCloseTo(1.53, within(0.01));
    }

    @Test
    void theCanyonShadowsItsFarRimFromAnObliqueWave() {
        Function<Point, Complex> field = underPlaneWave(Bodies.canyon("void", 7.5), 5, -45, true);
        assertThat(field.apply(new Point(300, 0)).abs()).isCloseTo(3.45, within(0.02));
        assertThat(field.apply(new Point(450, 300)).abs()).isCloseTo(1.04, within(0.02));
        assertThat(field.apply(new Point(600, 0)).abs()).isCloseTo(1.19, within(0.02));
    }

    @Test
    void aFillOfTheRockItselfLeavesThePlaneWaveAsItWas() {
        Function<Point, Complex> field = underPlaneWave(Bodies.canyon("rock", 7.5), 10, -90, true);
        for (Point point : List.of(new Point(450, 0), new Point(300, 0), new Point(440, 120), new Point(700, 40))) {
            double exact = 2 * Math.cos(2 * Math.PI * 10 / SPEED * point.z());
            assertThat(field.apply(point).subtract(exact).abs()).isLessThan(0.01);
        }
    }
}

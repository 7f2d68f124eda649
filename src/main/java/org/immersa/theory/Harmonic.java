package org.immersa.theory;

import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.immersa.model.Material;
import org.immersa.model.Point;
import org.immersa.model.Zener;
import org.immersa.signal.Bessel;
import org.jspecify.annotations.Nullable;

/** Pieces of closed forms at one complex frequency, for exp(-iωt). */
final class Harmonic {
    static final Point ALONG_X = new Point(1, 0);
    static final Point ALONG_Z = new Point(0, 1);

    private Harmonic() {}

    /** What a time derivative multiplies by. */
    static Complex rate(Complex omega) {
        return omega.multiplyImaginary(-1);
    }

    /** The complex modulus of a {@link Zener} solid with a settled frequency. */
    static Complex modulus(Material material, double speed, @Nullable Double q, Complex omega) {
        double given = material.density() * speed * speed;
        if (q == null) {
            return Complex.ofCartesian(given, 0);
        }
        Zener zener = Zener.of(q);
        Complex lag = rate(omega)
                .divide(2 * Math.PI * Objects.requireNonNull(material.frequency()))
                .add(1);
        return Complex.ONE
                .divide(lag)
                .multiply(zener.relaxed() - zener.unrelaxed())
                .add(zener.unrelaxed())
                .multiply(given);
    }

    /** The root that travels outward and decays. */
    static Complex wavenumber(Complex omega, Complex slownessSquared) {
        Complex root = omega.multiply(slownessSquared.sqrt());
        return Complex.ofCartesian(Math.abs(root.real()), Math.abs(root.imag()));
    }

    /** (i/4) times Hankel's function of order 0 or 1. At order 0 it is the 2-D Green's function. */
    static Complex outgoing(int order, Complex wavenumber, double distance) {
        return Bessel.hankel(order, wavenumber.multiply(distance)).multiplyImaginary(0.25);
    }

    /** The central difference of a field along a direction. */
    static Complex[] slope(Function<Point, Complex[]> field, Point point, Point direction, double step) {
        Point unit = direction.unit();
        Complex[] ahead = field.apply(point.plus(step * unit.x(), step * unit.z()));
        Complex[] behind = field.apply(point.plus(-step * unit.x(), -step * unit.z()));
        return IntStream.range(0, ahead.length)
                .mapToObj(k -> ahead[k].subtract(behind[k]).divide(2 * step))
                .toArray(Complex[]::new);
    }
}

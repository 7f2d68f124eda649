package org.immersa.theory;

import java.util.Arrays;
import org.apache.commons.numbers.complex.Complex;
import org.immersa.model.Equation;
import org.immersa.model.Geometry;
import org.immersa.model.Point;
import org.immersa.signal.Bessel;
import org.jspecify.annotations.Nullable;

/** A line source outside a circular cylinder at one frequency. Both u and the radial flux are continuous at its wall. */
final class CylinderSeries implements ScalarWaves.Monopole {
    /** A wave that decays by this many nepers on its way to the axis sees the wall as a flat one. */
    private static final double OPAQUE = 200;

    private final Point centre;
    private final double radius;
    private final ScalarMedium outside;
    private final @Nullable ScalarMedium inside;
    private final int orders;

    /** By order: the weight of the scattered Hankel function, and that of the Bessel function inside. */
    private final Complex[] scattered;

    private final Complex[] transmitted;

    /** A null {@code body} is a void, at whose wall SH waves have no flux and others no field. */
    CylinderSeries(Geometry.Circle circle, Equation physics, ScalarMedium outside, @Nullable ScalarMedium body) {
        centre = new Point(circle.x(), circle.z());
        radius = circle.radius();
        this.outside = outside;
        inside = body != null && body.wavenumber().imag() * radius < OPAQUE ? body : null;
        Complex size = outside.wavenumber().multiply(radius);
        orders = (int) (size.abs() + 4 * Math.cbrt(size.abs())) + 20;
        Complex[] j = bessel(size);
        Complex[] h = hankel(size);
        Complex[] inner = inside == null ? j : bessel(inside.wavenumber().multiply(radius));
        scattered = new Complex[orders];
        transmitted = new Complex[orders];
        for (int n = 0; n < orders; n++) {
            if (body == null) {
                scattered[n] = (physics == Equation.SH
                                ? slope(j, n, size).divide(slope(h, n, size))
                                : j[n].divide(h[n]))
                        .negate();
            } else {
                Complex steepness = inside == null
                        ? Complex.I.negate()
                        : slope(inner, n, inside.wavenumber().multiply(radius)).divide(inner[n]);
                Complex load = steepness.multiply(outside.impedance()).divide(body.impedance());
                scattered[n] = load.multiply(j[n])
                        .subtract(slope(j, n, size))
                        .divide(slope(h, n, size).subtract(load.multiply(h[n])));
            }
            transmitted[n] = j[n].add(scattered[n].multiply(h[n])).divide(inner[n]);
        }
    }

    @Override
    public Complex field(Point source, Point point) {
        double distance = Math.max(1e-9 * radius, point.distance(centre));
        Complex[] fromSource = hankel(outside.wavenumber().multiply(source.distance(centre)));
        double angle = Math.atan2(point.z() - centre.z(), point.x() - centre.x())
                - Math.atan2(source.z() - centre.z(), source.x() - centre.x());
        if (distance >= radius) {
            return sum(scattered, fromSource, hankel(outside.wavenumber().multiply(distance)), angle)
                    .add(outside.radiated(source.distance(point)));
        }
        return inside == null
                ? Complex.ZERO
                : sum(transmitted, fromSource, bessel(inside.wavenumber().multiply(distance)), angle);
    }

    private Complex sum(Complex[] weights, Complex[] fromSource, Complex[] atPoint, double angle) {
        Complex sum = Complex.ZERO;
        for (int n = 0; n < orders; n++) {
            sum = sum.add(weights[n]
                    .multiply(fromSource[n])
                    .multiply(atPoint[n])
                    .multiply((n == 0 ? 1 : 2) * Math.cos(n * angle)));
        }
        return sum.multiply(outside.resistance()).multiplyImaginary(0.25);
    }

    private static Complex slope(Complex[] values, int n, Complex z) {
        return values[n].multiply(n).divide(z).subtract(values[n + 1]);
    }

    /** The recurrence is stable upward. */
    private Complex[] hankel(Complex z) {
        Complex[] values = new Complex[orders + 1];
        Complex twice = Complex.ofCartesian(2, 0).divide(z);
        Arrays.setAll(
                values,
                n -> n < 2
                        ? Bessel.hankel(n, z)
                        : values[n - 1].multiply(twice).multiply(n - 1).subtract(values[n - 2]));
        return values;
    }

    /** Ratios of neighbouring orders from the recurrence run downward, and order 0 from the Wronskian with Hankel's. */
    private Complex[] bessel(Complex z) {
        Complex[] values = new Complex[orders + 1];
        Complex twice = Complex.ofCartesian(2, 0).divide(z);
        Complex ratio = Complex.ZERO;
        for (int n = (int) Math.max(orders, 1.2 * z.abs()) + 30; n > 0; n--) {
            ratio = Complex.ONE.divide(twice.multiply(n).subtract(ratio));
            values[Math.min(n, orders)] = ratio;
        }
        values[0] = twice.multiplyImaginary(1 / Math.PI)
                .divide(ratio.multiply(Bessel.hankel(0, z)).subtract(Bessel.hankel(1, z)));
        for (int n = 1; n <= orders; n++) {
            values[n] = values[n].multiply(values[n - 1]);
        }
        return values;
    }
}

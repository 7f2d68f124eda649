package org.immersa.cli.verify;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.immersa.model.Material;
import org.immersa.signal.Bessel;

/**
 * The echo of a longitudinal wave from a side-drilled hole, by the exact series for an empty cylinder in a solid.
 * Each order has a scattered P and S wave, which together free the wall of traction.
 */
final class CavitySeries {
    private CavitySeries() {}

    /** For a line source of P waves at a distance from the axis: the size of the P wave that returns to it, over H0(k distance)². */
    static double backscatter(Material solid, double radius, double distance, double frequency) {
        double p = 2 * Math.PI * frequency * radius / solid.vp();
        double s = p * solid.vp() / solid.vs();
        int orders = (int) s + 8;
        Complex[] regular = Arrays.stream(Bessel.j(orders, p))
                .mapToObj(j -> Complex.ofCartesian(j, 0))
                .toArray(Complex[]::new);
        Complex[] outP = hankel(orders, p);
        Complex[] outS = hankel(orders, s);
        Complex[] far = hankel(orders, p * distance / radius);
        Complex sum = Complex.ZERO;
        for (int n = 0; n < orders; n++) {
            Complex own = own(outS, n, s, s);
            Complex cross = cross(outS, n, s);
            Complex scattered = own(regular, n, p, s)
                    .multiply(own)
                    .subtract(cross(regular, n, p).multiply(cross))
                    .divide(own(outP, n, p, s)
                            .multiply(own)
                            .subtract(cross(outP, n, p).multiply(cross)));
            sum = sum.add(scattered.multiply(far[n]).multiply(far[n]).multiply(n == 0 ? 1 : 2));
        }
        return sum.abs() / far[0].norm();
    }

    /** The traction at the wall along a wave's own motion: normal for P, and tangential for S. */
    private static Complex own(Complex[] z, int n, double x, double s) {
        return z[n].multiply(n * n - n - s * s / 2).add(z[n + 1].multiply(x));
    }

    /** The traction at the wall across it. */
    private static Complex cross(Complex[] z, int n, double x) {
        return z[n].multiply(n - 1).subtract(z[n + 1].multiply(x)).multiply(n);
    }

    private static Complex[] hankel(int highest, double x) {
        double[] j = Bessel.j(highest, x);
        double[] y = Bessel.y(highest, x);
        return IntStream.rangeClosed(0, highest)
                .mapToObj(n -> Complex.ofCartesian(j[n], y[n]))
                .toArray(Complex[]::new);
    }
}

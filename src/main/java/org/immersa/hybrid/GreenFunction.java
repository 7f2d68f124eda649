package org.immersa.hybrid;

import java.util.Arrays;
import org.apache.commons.numbers.complex.Complex;
import org.immersa.signal.Bessel;

/**
 * g(r) = (i/4) H0(kr) and r g'(r) at one wavenumber, from a table of cubics, to about 1e-6. The table is even in ln r
 * up to |kr| = 1 and in r beyond. It holds the last values that it looked up, so each thread needs its own.
 */
final class GreenFunction {
    private static final double STEP = 0.125;
    /** Intervals below |kr| = 1, which reach down to 1e-9. */
    private static final int NEAR = 166;

    private static final int VALUES = 4;

    double real;
    double imaginary;
    double slopeReal;
    double slopeImaginary;

    private final Complex wavenumber;
    private final double scale;
    private double[] cubics = new double[0];

    GreenFunction(Complex wavenumber) {
        this.wavenumber = wavenumber;
        scale = wavenumber.abs();
    }

    Complex wavenumber() {
        return wavenumber;
    }

    void lookUp(double distance) {
        double phase = scale * distance;
        double position = phase >= 1 ? NEAR + (phase - 1) / STEP : Math.max(0, NEAR + Math.log(phase) / STEP);
        int interval = (int) position;
        int at = 4 * VALUES * interval;
        if (at >= cubics.length) {
            extend(interval + 64);
        }
        double t = position - interval;
        double[] c = cubics;
        real = c[at] + t * (c[at + 1] + t * (c[at + 2] + t * c[at + 3]));
        imaginary = c[at + 4] + t * (c[at + 5] + t * (c[at + 6] + t * c[at + 7]));
        slopeReal = c[at + 8] + t * (c[at + 9] + t * (c[at + 10] + t * c[at + 11]));
        slopeImaginary = c[at + 12] + t * (c[at + 13] + t * (c[at + 14] + t * c[at + 15]));
    }

    private void extend(int intervals) {
        int first = cubics.length / (4 * VALUES);
        cubics = Arrays.copyOf(cubics, 4 * VALUES * intervals);
        double[] start = knot(first);
        for (int interval = first; interval < intervals; interval++) {
            double[] end = knot(interval + 1);
            double startRate = interval < NEAR ? STEP : STEP / phase(interval);
            double endRate = interval < NEAR ? STEP : STEP / phase(interval + 1);
            for (int value = 0; value < VALUES; value++) {
                int at = 4 * (VALUES * interval + value);
                double rise = end[value] - start[value];
                double leaving = startRate * start[value + 2];
                double arriving = endRate * end[value + 2];
                cubics[at] = start[value];
                cubics[at + 1] = leaving;
                cubics[at + 2] = 3 * rise - 2 * leaving - arriving;
                cubics[at + 3] = leaving + arriving - 2 * rise;
            }
            start = end;
        }
    }

    private static double phase(int knot) {
        return knot < NEAR ? Math.exp((knot - NEAR) * STEP) : 1 + (knot - NEAR) * STEP;
    }

    /** g and its first two derivatives with respect to ln r, as real and imaginary parts. */
    private double[] knot(int knot) {
        Complex z = wavenumber.multiply(phase(knot) / scale);
        Complex g = Bessel.hankel(0, z).multiplyImaginary(0.25);
        Complex slope = Bessel.hankel(1, z).multiply(z).multiplyImaginary(-0.25);
        Complex bend = g.multiply(z).multiply(z).negate();
        return new double[] {g.real(), g.imag(), slope.real(), slope.imag(), bend.real(), bend.imag()};
    }
}

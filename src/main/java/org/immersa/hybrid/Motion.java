package org.immersa.hybrid;

import org.apache.commons.numbers.complex.Complex;

/** A sum of terms in the displacement at a point and in its derivatives along x and z, at one frequency. */
final class Motion {
    static final int PARTS = 3;

    /** Real and imaginary parts in turn. */
    private final double[] sums = new double[2 * PARTS];

    void add(double re, double im, double toValue, double toX, double toZ) {
        sums[0] += re * toValue;
        sums[1] += im * toValue;
        sums[2] += re * toX;
        sums[3] += im * toX;
        sums[4] += re * toZ;
        sums[5] += im * toZ;
    }

    /**
     * Adds the field of a line force whose strength over the modulus is (re, im), once its distance has been looked up.
     * (towardsX, towardsZ) is the way to it over that distance squared.
     */
    void addPole(GreenFunction green, double re, double im, double towardsX, double towardsZ) {
        add(re * green.real - im * green.imaginary, re * green.imaginary + im * green.real, 1, 0, 0);
        add(
                re * green.slopeReal - im * green.slopeImaginary,
                re * green.slopeImaginary + im * green.slopeReal,
                0,
                -towardsX,
                -towardsZ);
    }

    /** Part 0 is the displacement, 1 and 2 are its derivatives. */
    Complex part(int part) {
        return Complex.ofCartesian(sums[2 * part], sums[2 * part + 1]);
    }
}

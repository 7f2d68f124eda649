package org.immersa.theory;

import org.apache.commons.numbers.complex.Complex;
import org.immersa.model.Equation;
import org.immersa.model.Material;

/**
 * A uniform material at one frequency, for the three physics that share one form: a field u (p, vy or ey) and its flux w,
 * with A du/dt + div w = source and B dw/dt = -grad u.
 *
 * @param resistance B times the factor of a time derivative
 */
record ScalarMedium(Complex wavenumber, Complex resistance) {
    /** The medium of a material that carries waves. */
    static ScalarMedium of(Equation physics, Material m, Complex omega) {
        Complex density = Complex.ofCartesian(m.density(), 0);
        Complex rate = Harmonic.rate(omega);
        Complex a =
                switch (physics) {
                    case ACOUSTIC -> Complex.ONE.divide(Harmonic.modulus(m, m.vp(), m.qp(), omega));
                    case SH -> density;
                    default ->
                        Complex.ofCartesian(m.conductivity(), 0).divide(rate).add(m.absolutePermittivity());
                };
        Complex b =
                switch (physics) {
                    case ACOUSTIC -> density;
                    case SH -> Complex.ONE.divide(Harmonic.modulus(m, m.vs(), m.qs(), omega));
                    default -> Complex.ofCartesian(m.absolutePermeability(), 0);
                };
        return new ScalarMedium(Harmonic.wavenumber(omega, a.multiply(b)), rate.multiply(b));
    }

    /** The field at a distance from a unit line source. */
    Complex radiated(double distance) {
        return resistance.multiply(Harmonic.outgoing(0, wavenumber, distance));
    }

    /** u over w in a plane wave. */
    Complex impedance() {
        return resistance.divide(wavenumber).multiplyImaginary(1);
    }
}

package org.immersa.theory;

import java.util.Map;
import java.util.Objects;
import org.apache.commons.numbers.complex.Complex;
import org.immersa.model.Material;
import org.immersa.model.Schema;
import org.immersa.model.Stiffness;
import org.immersa.model.Zener;

/** The complex stiffnesses, in Pa, of a lossy VTI medium at one frequency, for exp(+iωt). A fluid has p55 = 0. */
public record Moduli(Complex p11, Complex p13, Complex p33, Complex p55, double density) {
    /** As the solvers take a material. One that names no frequency has its speeds and Q at this one, in Hz. */
    public static Moduli of(Material material, double frequency) {
        double ratio = frequency / Objects.requireNonNullElse(material.frequency(), frequency);
        Complex p = Zener.of(material.qp()).at(Complex.ofCartesian(ratio, 0));
        Complex s = Zener.of(material.qs()).at(Complex.ofCartesian(ratio, 0));
        Stiffness real = Stiffness.scaled(material, p.real(), s.real());
        Stiffness imaginary = Stiffness.scaled(material, p.imag(), s.imag());
        return new Moduli(
                Complex.ofCartesian(real.c11(), imaginary.c11()),
                Complex.ofCartesian(real.c13(), imaginary.c13()),
                Complex.ofCartesian(real.c33(), imaginary.c33()),
                Complex.ofCartesian(real.c55(), imaginary.c55()),
                material.density());
    }

    /**
     * In the terms of Sidler and Carcione (2007), at the frequency of greatest loss: the stiffnesses are those at
     * infinite frequency, and dilatation and shear each have a quality factor.
     */
    static Moduli unrelaxed(Material material, double dilatationQ, double shearQ) {
        Stiffness c = Stiffness.of(material);
        Complex dilatation = softening(dilatationQ).multiply((c.c11() + c.c33()) / 2 - c.c55());
        Complex shear = softening(shearQ).multiply(c.c55());
        return new Moduli(
                dilatation.add(shear).add(c.c11()),
                dilatation.subtract(shear).add(c.c13()),
                dilatation.add(shear).add(c.c33()),
                shear.add(c.c55()),
                material.density());
    }

    /** A Zener mechanism's modulus where it loses most, over the unrelaxed one, less 1. */
    private static Complex softening(double q) {
        double root = Math.hypot(q, 1);
        return Complex.ofCartesian(q, root + 1)
                .divide(Complex.ofCartesian(q, root - 1))
                .multiply((root - 1) / (root + 1))
                .subtract(1);
    }

    /** The material with these vertical phase speeds and quality factors, and about this anisotropy. */
    Material material() {
        double c33 = p33.real();
        double c55 = p55.real();
        double delta = (Math.pow(p13.real() + c55, 2) - Math.pow(c33 - c55, 2)) / (2 * c33 * (c33 - c55));
        return Schema.create(
                Material.class,
                Map.of(
                        "vp", rounded(1 / slowness(p33).real()),
                        "vs", rounded(1 / slowness(p55).real()),
                        "density", density,
                        "qp", rounded(c33 / p33.imag()),
                        "qs", rounded(c55 / p55.imag()),
                        "epsilon", Math.round(500 * (p11.real() / c33 - 1)) / 1000.0,
                        "delta", Math.round(1000 * delta) / 1000.0));
    }

    Complex slowness(Complex modulus) {
        return Complex.ofCartesian(density, 0).divide(modulus).sqrt();
    }

    private static double rounded(double value) {
        return Math.round(10 * value) / 10.0;
    }
}

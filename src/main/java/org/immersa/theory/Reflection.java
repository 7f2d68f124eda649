package org.immersa.theory;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.immersa.model.Material;

/**
 * The pressure that a flat lossy VTI bottom reflects, over that of a plane wave which comes down through water. Waves
 * vary as exp[iω(t - sx x - sz z)].
 */
public record Reflection(Moduli water, Moduli bottom) {
    /** Gives the waves of a lossless bottom a direction in which they decay. */
    private static final Complex TRACE_OF_LOSS = Complex.ofCartesian(1, -1e-10);

    /** At a frequency in Hz. */
    public static Reflection of(Material water, Material bottom, double frequency) {
        return new Reflection(Moduli.of(water, frequency), Moduli.of(bottom, frequency));
    }

    /** At an angle from the vertical, in degrees. */
    public Complex at(double degrees) {
        Complex slowness = water.slowness(water.p33());
        Complex sx = slowness.multiply(Math.sin(Math.toRadians(degrees)));
        // Lossy water tilts the roots. The right ones are those that continue the decaying roots of a real slowness.
        List<Complex> decaying = verticalSlownesses(Complex.ofCartesian(sx.real(), 0)).stream()
                .map(sz -> sz.imag() > 0 ? sz.negate() : sz)
                .toList();
        ToDoubleFunction<Complex> distance = sz -> decaying.stream()
                .mapToDouble(root -> root.subtract(sz).norm())
                .min()
                .orElseThrow();
        List<Complex> roots = verticalSlownesses(sx).stream()
                .map(sz -> distance.applyAsDouble(sz) <= distance.applyAsDouble(sz.negate()) ? sz : sz.negate())
                .toList();
        Complex ratio =
                impedance(sx, roots).multiply(slowness).multiply(Math.cos(Math.toRadians(degrees)) / water.density());
        return ratio.subtract(1).divide(ratio.add(1));
    }

    /**
     * The Rayleigh window: the angle, in degrees, of the deepest dip past the critical angle of S waves. A lossless
     * bottom has none, nor has one whose S waves are slower than sound in the water.
     */
    public OptionalDouble window() {
        OptionalDouble critical = shearCriticalAngle();
        return critical.isEmpty() ? critical : deepestDip(degrees -> at(degrees).abs(), critical.getAsDouble(), 89);
    }

    /** In degrees. */
    public OptionalDouble shearCriticalAngle() {
        double sine = bottom.slowness(bottom.p55()).real()
                / water.slowness(water.p33()).real();
        return sine < 1 ? OptionalDouble.of(Math.toDegrees(Math.asin(sine))) : OptionalDouble.empty();
    }

    /** The lowest local minimum of a modulus that is clearly under 1, to a hundredth of a degree. */
    static OptionalDouble deepestDip(DoubleUnaryOperator modulus, double from, double to) {
        int first = (int) (100 * from);
        double[] values = IntStream.rangeClosed(first, (int) (100 * to))
                .mapToDouble(k -> modulus.applyAsDouble(k / 100.0))
                .toArray();
        return IntStream.range(1, values.length - 1)
                .filter(k -> values[k] < 0.99 && values[k] < values[k - 1] && values[k] <= values[k + 1])
                .boxed()
                .min(Comparator.comparingDouble(k -> values[k]))
                .stream()
                .mapToDouble(k -> (first + k) / 100.0)
                .findFirst();
    }

    /** The vertical slownesses of the P wave, and in a solid of the S wave too, each with either sign. */
    private List<Complex> verticalSlownesses(Complex sx) {
        Complex density = TRACE_OF_LOSS.multiply(bottom.density());
        Complex square = sx.multiply(sx);
        Complex k2 = bottom.p11().multiply(square).subtract(density).divide(bottom.p33());
        if (bottom.p55().norm() == 0) {
            return List.of(k2.negate().sqrt());
        }
        Complex k3 = square.subtract(density.divide(bottom.p55()));
        Complex coupling = bottom.p13()
                .multiply(bottom.p13().add(bottom.p55().multiply(2)))
                .divide(bottom.p33())
                .subtract(bottom.p11());
        Complex k1 = density.divide(bottom.p33())
                .add(density.add(coupling.multiply(square)).divide(bottom.p55()));
        Complex root = k1.multiply(k1).subtract(k2.multiply(k3).multiply(4)).sqrt();
        return List.of(
                k1.subtract(root).divide(2).sqrt(), k1.add(root).divide(2).sqrt());
    }

    /** Pressure over downward velocity, on a bottom that bears no shear stress. */
    private Complex impedance(Complex sx, List<Complex> roots) {
        if (roots.size() == 1) {
            return Complex.ofCartesian(bottom.density(), 0).divide(roots.get(0));
        }
        Wave p = wave(sx, roots.get(0));
        Wave s = wave(sx, roots.get(1));
        return p.normal
                .multiply(s.shear)
                .subtract(s.normal.multiply(p.shear))
                .divide(p.vertical.multiply(s.shear).subtract(s.vertical.multiply(p.shear)));
    }

    /** A plane wave's vertical velocity and the stresses on a level plane, to a common factor. */
    private record Wave(Complex vertical, Complex normal, Complex shear) {}

    private Wave wave(Complex sx, Complex sz) {
        Complex xx = christoffel(bottom.p11(), sx, bottom.p55(), sz);
        Complex zz = christoffel(bottom.p55(), sx, bottom.p33(), sz);
        Complex xz = bottom.p13().add(bottom.p55()).multiply(sx).multiply(sz).negate();
        // Either row of the Christoffel matrix gives the polarisation, but one vanishes at normal incidence.
        Complex horizontal = xx.norm() > zz.norm() ? xz : zz;
        Complex vertical = xx.norm() > zz.norm() ? xx : xz;
        return new Wave(
                vertical,
                horizontal
                        .multiply(bottom.p13())
                        .multiply(sx)
                        .add(vertical.multiply(bottom.p33()).multiply(sz)),
                vertical.multiply(sx).add(horizontal.multiply(sz)).multiply(bottom.p55()));
    }

    private Complex christoffel(Complex alongX, Complex sx, Complex alongZ, Complex sz) {
        return alongX.multiply(sx)
                .multiply(sx)
                .add(alongZ.multiply(sz).multiply(sz))
                .subtract(bottom.density());
    }
}

package org.immersa.spectral;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.immersa.model.Biot;
import org.immersa.model.Equation;
import org.immersa.model.Material;
import org.immersa.model.Stiffness;
import org.immersa.model.Zener;

/**
 * What the equations need at one node, in SI units.
 *
 * @param unrelaxed in a porous medium, with the fluid locked in
 * @param relaxation how fast a lossy medium's stress relaxes, in 1/s
 * @param flowDecay what drag leaves of the flow through the pores in one time step
 */
record Constants(
        Biot biot, Stiffness unrelaxed, Stiffness relaxed, double relaxation, double flowDecay, boolean sealed) {
    private static final int ANGLES = 90;

    /** The constants of a uniform material, as a physics reads it. */
    static Constants of(Material material, Equation physics) {
        if (physics == Equation.POROELASTIC) {
            return of(material.porous() == null ? Biot.impermeable(material) : Biot.of(material), material.isSealed());
        }
        Material read =
                physics == Equation.ACOUSTIC ? material.uniform(material.vp(), 0, material.density()) : material;
        Zener p = Zener.of(read.qp());
        Zener s = Zener.of(read.qs());
        Double frequency = read.frequency();
        boolean lossy = read.qp() != null || (read.qs() != null && read.vs() > 0);
        return new Constants(
                Biot.impermeable(read),
                stiffness(read, p.unrelaxed(), s.unrelaxed()),
                stiffness(read, p.relaxed(), s.relaxed()),
                lossy && frequency != null ? 2 * Math.PI * frequency : 0,
                1,
                false);
    }

    private static Constants of(Biot biot, boolean sealed) {
        double modulus = biot.undrainedModulus();
        Stiffness stiffness = new Stiffness(modulus, modulus - 2 * biot.shearModulus(), modulus, biot.shearModulus());
        return new Constants(biot, stiffness, stiffness, 0, 1, sealed);
    }

    private static Stiffness stiffness(Material material, double p, double s) {
        double modulus = p * material.density() * material.vp() * material.vp();
        return material.vs() > 0 ? Stiffness.scaled(material, p, s) : new Stiffness(modulus, modulus, modulus, 0);
    }

    /** The mean constants of a cell made of equal parts, all fluid, all solid or all porous. */
    static Constants averaged(List<Constants> parts) {
        Constants first = parts.get(0);
        if (parts.stream().allMatch(first::equals)) {
            return first;
        }
        Biot biot = Biot.averaged(property -> mean(parts, part -> property.applyAsDouble(part.biot)));
        if (first.isPorous()) {
            return of(biot, mean(parts, part -> part.sealed ? 1 : 0) >= 0.5);
        }
        double lossy = mean(parts, part -> Math.signum(part.relaxation));
        return new Constants(
                biot,
                averaged(parts, Constants::unrelaxed),
                averaged(parts, Constants::relaxed),
                lossy == 0 ? 0 : mean(parts, Constants::relaxation) / lossy,
                1,
                false);
    }

    private static Stiffness averaged(List<Constants> parts, Function<Constants, Stiffness> which) {
        return Stiffness.averaged(parts.stream().map(which).toList(), k -> 1.0 / parts.size());
    }

    private static <T> double mean(List<T> parts, ToDoubleFunction<T> property) {
        double sum = 0;
        for (T part : parts) {
            sum += property.applyAsDouble(part);
        }
        return sum / parts.size();
    }

    /**
     * For steps that take the drag apart from the waves. Plain splitting overstates Darcy's flow by x coth x, where x is
     * half the drag in a step; so much more inertia cancels that, however stiff the drag.
     */
    Constants split(double step) {
        double half = biot.dragRate() * step / 2;
        return half == 0
                ? this
                : new Constants(
                        biot.withMobility(biot.mobility() * StrictMath.tanh(half) / half),
                        unrelaxed,
                        relaxed,
                        relaxation,
                        StrictMath.exp(-2 * half),
                        sealed);
    }

    boolean isPorous() {
        return biot.storage() > 0;
    }

    boolean isFluid() {
        return !isPorous() && unrelaxed.c55() == 0;
    }

    double fastestSpeed() {
        return isPorous()
                ? biot.fastSpeed()
                : speed(angles().map(angle -> unrelaxed.modulus(angle, 1)).max().orElseThrow());
    }

    double slowestSpeed() {
        return isPorous()
                ? biot.slowestSpeed()
                : speed(angles().map(angle -> unrelaxed.modulus(angle, isFluid() ? 1 : -1))
                        .min()
                        .orElseThrow());
    }

    /**
     * How far a shear wave's energy can run against its phase along an axis: the largest -k.x v.x / omega, or the same in
     * z. Only some anisotropic solids have such waves, and a matched layer amplifies them at this share of its damping.
     */
    double backwardShare() {
        if (isFluid() || isPorous()) {
            return 0;
        }
        return angles().map(angle -> {
                    double turn =
                            Math.log(unrelaxed.modulus(angle + 1e-4, -1) / unrelaxed.modulus(angle - 1e-4, -1)) / 4e-4;
                    double alongX = StrictMath.sin(angle) * (StrictMath.sin(angle) + turn * StrictMath.cos(angle));
                    return Math.max(0, Math.max(-alongX, alongX - 1));
                })
                .max()
                .orElseThrow();
    }

    /** Traction over velocity in a wave along z: for the shear pair, then the normal pair and that of the pores. */
    double[][] impedance() {
        double shear = Math.sqrt(unrelaxed.c55() / biot.frameBuoyancy());
        if (!isPorous()) {
            return new double[][] {{shear, 0, 0}, {0, Math.sqrt(unrelaxed.c33() * biot.density()), 0}, {0, 0, 0}};
        }
        double product = biot.fastSpeed() * biot.slowSpeed();
        double sum = biot.fastSpeed() + biot.slowSpeed();
        double cross = (biot.alpha() * biot.poreModulus() + product * biot.fluidDensity()) / sum;
        return new double[][] {
            {shear, 0, 0},
            {0, (unrelaxed.c33() + product * biot.density()) / sum, cross},
            {0, cross, (biot.poreModulus() + product * biot.flowInertia()) / sum}
        };
    }

    private double speed(double modulus) {
        return Math.sqrt(modulus / biot.density());
    }

    private static DoubleStream angles() {
        return IntStream.rangeClosed(0, ANGLES).mapToDouble(k -> Math.PI / 2 * k / ANGLES);
    }
}

package org.immersa.study.accuracy;

import org.immersa.model.Biot;

/**
 * One kind of plane wave in some {@link Matter}.
 *
 * @param slowness in s/m
 * @param loss one over Q
 * @param damping of its energy in each second, at any frequency
 * @param tension what multiplies the gradient in its wave equation: a shear modulus, or one over a density
 * @param pushed how strongly a force drives it, as a share of what it would do in a plain solid
 * @param squeezed how strongly an explosion drives it, as a share of what it does to the fastest wave
 * @param motion the square of its velocities, for a unit flow of energy
 * @param stress the same for its stresses
 */
record Wave(
        Kind kind,
        double slowness,
        double impedance,
        double loss,
        double damping,
        double tension,
        double pushed,
        double squeezed,
        double motion,
        double stress) {
    enum Kind {
        /** Also the one wave of a scalar equation. */
        P,
        S,
        /** Biot's second compressional wave. */
        SLOW
    }

    /** @param shears whether it moves its matter across its way */
    static Wave plain(Kind kind, boolean shears, double speed, double impedance, double loss, double damping) {
        double tension = shears ? impedance * speed : speed / impedance;
        return new Wave(
                kind,
                1 / speed,
                impedance,
                loss,
                damping,
                tension,
                1,
                kind == Kind.P ? 1 : 0,
                1 / impedance,
                impedance);
    }

    /** The fast or the slow one of Biot's compressional waves. Each moves the frame and the pore fluid in its own ratio. */
    static Wave porous(Kind kind, Biot biot) {
        boolean slow = kind == Kind.SLOW;
        double speed = slow ? biot.slowSpeed() : biot.fastSpeed();
        double square = speed * speed;
        double coupling = biot.alpha() * biot.poreModulus();
        double cross = coupling - square * biot.fluidDensity();
        double frame = slow ? cross : square * biot.flowInertia() - biot.poreModulus();
        double flow = slow ? square * biot.density() - biot.undrainedModulus() : cross;
        double inertia = biot.density() * frame * frame
                + 2 * biot.fluidDensity() * frame * flow
                + biot.flowInertia() * flow * flow;
        double along = biot.undrainedModulus() * frame + coupling * flow;
        double across = along - 2 * biot.shearModulus() * frame;
        double pore = coupling * frame + biot.poreModulus() * flow;
        double pushed = Math.sqrt(biot.density() / inertia);
        return new Wave(
                kind,
                1 / speed,
                biot.density() * speed,
                0,
                slow ? biot.dragRate() : 0,
                1 / biot.density(),
                pushed * frame,
                pushed
                        * (along + across)
                        / 2
                        / (biot.undrainedModulus() - biot.shearModulus())
                        * Math.pow(biot.fastSpeed() / speed, 2),
                (frame * frame + flow * flow) / (inertia * speed),
                (along * along + across * across + pore * pore) / (inertia * speed * square));
    }

    /** The share of its energy that the damping leaves after some metres. */
    double kept(double length) {
        return damping == 0 ? 1 : Math.exp(-damping * length * slowness);
    }
}

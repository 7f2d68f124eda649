package org.immersa.spectral;

import java.util.function.ToDoubleFunction;
import org.immersa.model.Stiffness;

/**
 * A factor in the equations. Stresses are stored over a typical impedance, which makes them as large as velocities, so
 * that the two can share a transform in single precision.
 */
enum Coefficient {
    ONE(0, node -> 1),
    BUOYANCY(1, node -> node.biot().frameBuoyancy()),
    CROSS_BUOYANCY(1, node -> node.biot().crossBuoyancy()),
    MOBILITY(1, node -> node.biot().mobility()),
    C11(-1, node -> node.unrelaxed().c11()),
    C13(-1, node -> node.unrelaxed().c13()),
    C33(-1, node -> node.unrelaxed().c33()),
    C55(-1, node -> node.unrelaxed().c55()),
    PORE_COUPLING(-1, node -> node.biot().alpha() * node.biot().poreModulus()),
    PORE_MODULUS(-1, node -> node.biot().poreModulus()),
    RELAXATION(0, node -> -node.relaxation()),
    LOSS11(-1, node -> loss(node, Stiffness::c11)),
    LOSS13(-1, node -> loss(node, Stiffness::c13)),
    LOSS33(-1, node -> loss(node, Stiffness::c33)),
    LOSS55(-1, node -> loss(node, Stiffness::c55));

    private final int impedancePower;

    @SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
    private final ToDoubleFunction<Constants> value;

    Coefficient(int impedancePower, ToDoubleFunction<Constants> value) {
        this.impedancePower = impedancePower;
        this.value = value;
    }

    double at(Constants node, double impedance) {
        return value.applyAsDouble(node) * (impedancePower > 0 ? impedance : impedancePower < 0 ? 1 / impedance : 1);
    }

    private static double loss(Constants node, ToDoubleFunction<Stiffness> entry) {
        return node.relaxation() * (entry.applyAsDouble(node.relaxed()) - entry.applyAsDouble(node.unrelaxed()));
    }
}

package org.immersa.theory;

import org.apache.commons.numbers.complex.Complex;
import org.immersa.model.Point;

/** A level plane source above a level slab at one frequency, with all the echoes inside the slab summed. */
record Slab(double top, double bottom, ScalarMedium outside, ScalarMedium inside) implements ScalarWaves.Monopole {
    @Override
    public Complex field(Point source, Point point) {
        Complex reflection = inside.impedance()
                .subtract(outside.impedance())
                .divide(inside.impedance().add(outside.impedance()));
        Complex across = travel(inside, bottom - top);
        Complex turned = reflection.multiply(across).negate();
        Complex incident = travel(outside, top - source.z());
        // The downgoing wave just under the top, and the upgoing one just over the bottom.
        Complex down = incident.multiply(reflection.add(1))
                .divide(turned.multiply(turned).subtractFrom(1));
        Complex up = down.multiply(turned);
        double z = point.z();
        Complex field;
        if (z < top) {
            field = down.add(up.multiply(across))
                    .subtract(incident)
                    .multiply(travel(outside, top - z))
                    .add(travel(outside, Math.abs(z - source.z())));
        } else if (z < bottom) {
            field = down.multiply(travel(inside, z - top)).add(up.multiply(travel(inside, bottom - z)));
        } else {
            field = down.multiply(across).add(up).multiply(travel(outside, z - bottom));
        }
        return field.multiply(outside.impedance()).divide(2);
    }

    private static Complex travel(ScalarMedium medium, double distance) {
        return medium.wavenumber().multiplyImaginary(distance).exp();
    }
}

package org.immersa.fd.physics;

import java.util.List;
import org.immersa.model.Stiffness;

/**
 * The stiffness of a cell whose solids lie in layers along the grid. Along an interface they share a strain and not a stress, so a
 * harmonic mean is too soft there, by an error of first order. The average of Backus (1962) is exact. A dipping interface would need
 * stiffnesses that the staggered grid has no place for, so the cell goes back to the harmonic mean as the dip nears 45°.
 */
final class Layering {
    private Layering() {}

    /** From some parts, the stiffness of each, and the harmonic mean of those. */
    static Stiffness applied(List<Cell.Part> parts, List<Stiffness> stiffnesses, Stiffness harmonic) {
        double level = level(parts, stiffnesses);
        if (level == 0) {
            return harmonic;
        }
        double compliance = 0;
        double ratio = 0;
        double plate = 0;
        for (int k = 0; k < parts.size(); k++) {
            Cell.Part part = parts.get(k);
            Stiffness c = stiffnesses.get(k);
            double across = level > 0 ? c.c33() : c.c11();
            compliance += part.area() / across;
            ratio += part.area() * c.c13() / across;
            plate += part.area() * ((level > 0 ? c.c11() : c.c33()) - c.c13() * (c.c13() / across));
        }
        double along = plate + ratio * ratio / compliance;
        return new Stiffness(
                harmonic.c11() + Math.max(0, level) * (along - harmonic.c11()),
                harmonic.c13() + Math.abs(level) * (ratio / compliance - harmonic.c13()),
                harmonic.c33() + Math.max(0, -level) * (along - harmonic.c33()),
                harmonic.c55());
    }

    /** 1 for a level interface, -1 for an upright one, and 0 where the quarters show neither. */
    private static double level(List<Cell.Part> parts, List<Stiffness> stiffnesses) {
        double[] rigidities = new double[parts.size()];
        double mean = 0;
        int quarters = 0;
        for (int k = 0; k < rigidities.length; k++) {
            Cell.Part part = parts.get(k);
            Stiffness c = stiffnesses.get(k);
            if (c.c55() == 0) {
                return 0;
            }
            // Three times the shear modulus, if isotropic. Solids of one shear modulus have the same stiffness in any
            // arrangement.
            rigidities[k] = c.c55() + (c.c11() + c.c33()) / 2 - c.c13();
            mean += part.area() * rigidities[k];
            quarters |= 1 << part.quarter();
        }
        double down = 0;
        double across = 0;
        double spread = 0;
        for (int k = 0; k < rigidities.length; k++) {
            Cell.Part part = parts.get(k);
            double excess = part.area() * (rigidities[k] - mean);
            down += part.quarter() / 2 == 0 ? -excess : excess;
            across += part.quarter() % 2 == 0 ? -excess : excess;
            spread += Math.abs(excess);
        }
        double slope = down * down + across * across;
        if (quarters != 0b1111 || spread <= 1e-12 * mean || slope == 0) {
            return 0;
        }
        // The cosine of twice the dip is squared, so that the stiffness changes smoothly as a curved interface moves.
        double cosine = (down * down - across * across) / slope;
        // One interface makes the slope at least half the spread. A thin layer through the middle shows no direction.
        return cosine * Math.abs(cosine) * Math.min(1, 2 * Math.sqrt(slope) / spread);
    }
}

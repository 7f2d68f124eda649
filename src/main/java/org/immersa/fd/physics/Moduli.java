package org.immersa.fd.physics;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Site;
import org.immersa.fd.physics.Equations.Coefficient;
import org.immersa.fd.physics.Equations.Term;
import org.immersa.model.Zener;
import org.jspecify.annotations.Nullable;

/**
 * Writes the updates of stresses, with or without {@link Zener} loss.
 *
 * <p>With loss each stress has a memory r: ds/dt = U e + r and dr/dt = -w (r + (U - R) e), for strain rate e, unrelaxed
 * and relaxed moduli U and R, and angular reference frequency w. The trapezoidal rule advances r, which is held times
 * dt / (1 + w dt/2), so that it is what the stress gains in the next step.
 */
final class Moduli {
    /** In Pa. */
    interface Modulus {
        double of(Cell cell, boolean relaxed);
    }

    /** A modulus, and the field whose rate it multiplies. */
    record Part(Modulus modulus, Field rate) {}

    private final Equations equations;
    private final boolean lossy;
    private final Map<Modulus, Coefficient> direct = new HashMap<>();
    private final Map<Modulus, Coefficient> remembered = new HashMap<>();
    private final Map<Site, Coefficient> decays = new EnumMap<>(Site.class);

    /** Every wave field must have been declared. */
    Moduli(Equations equations, boolean lossy) {
        this.equations = equations;
        this.lossy = lossy;
    }

    /** How many times its given speed a wave travels at high frequencies. */
    static double speedUp(@Nullable Double q) {
        return Math.sqrt(Zener.of(q).unrelaxed());
    }

    void increment(Field stress, Part... parts) {
        List<Term> terms = new ArrayList<>();
        for (Part part : parts) {
            terms.add(Term.rate(direct.computeIfAbsent(part.modulus, this::direct), part.rate));
        }
        if (lossy) {
            Field memory = equations.field(stress.name() + " memory", stress.stage(), stress.site());
            // Each stress has a coefficient of its own here, so that an edge can pin one and not its neighbour.
            terms.add(Term.previous(new Coefficient(cell -> 1), memory));
            List<Term> recall = new ArrayList<>();
            for (Part part : parts) {
                recall.add(Term.rate(remembered.computeIfAbsent(part.modulus, Moduli::remembered), part.rate));
            }
            recall.add(Term.previous(
                    decays.computeIfAbsent(stress.site(), site -> new Coefficient(cell -> -2 * share(cell))), memory));
            equations.increment(memory, recall.toArray(Term[]::new));
        }
        equations.increment(stress, terms.toArray(Term[]::new));
    }

    private Coefficient direct(Modulus modulus) {
        return new Coefficient(cell -> modulus.of(cell, false) - (lossy ? share(cell) * defect(modulus, cell) : 0));
    }

    private static Coefficient remembered(Modulus modulus) {
        return new Coefficient(cell -> -2 * share(cell) * (1 - share(cell)) * defect(modulus, cell));
    }

    private static double defect(Modulus modulus, Cell cell) {
        return modulus.of(cell, false) - modulus.of(cell, true);
    }

    /** a / (1 + a) for a = w dt/2, at the mean reference frequency of the cell's lossy parts. */
    private static double share(Cell cell) {
        double lossyArea = cell.mean(material -> material.isLossy() ? 1 : 0);
        double frequency = cell.mean(material -> material.isLossy() ? Objects.requireNonNull(material.frequency()) : 0);
        double a = lossyArea == 0 ? 0 : Math.PI * frequency / lossyArea * cell.step();
        // The trapezoidal rule feels a frequency as 1 + a²/2 times higher than the waves do, so w is raised to match.
        a *= 1 + a * a / 2;
        return a / (1 + a);
    }
}

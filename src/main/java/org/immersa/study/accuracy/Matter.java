package org.immersa.study.accuracy;

import java.util.ArrayList;
import java.util.List;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.Biot;
import org.immersa.model.Equation;
import org.immersa.model.Material;
import org.immersa.model.Phase;
import org.immersa.study.accuracy.Wave.Kind;
import org.jspecify.annotations.Nullable;

/**
 * A uniform material as a ray sees it.
 *
 * @param waves the fastest first; none in a void
 * @param cell the size of its cells, as a share of the model's spacing
 */
record Matter(Phase phase, List<Wave> waves, double cell) {
    static Matter of(Material material, Discretisation discretisation, double cell) {
        Phase phase = discretisation.phase(material);
        Equation physics = discretisation.model().physics();
        List<Wave> waves = new ArrayList<>();
        if (phase == Phase.POROUS) {
            Biot biot = Biot.of(material);
            waves.add(Wave.porous(Kind.P, biot));
            if (biot.shearSpeed() > 0) {
                waves.add(Wave.plain(Kind.S, true, biot.shearSpeed(), biot.density() * biot.shearSpeed(), 0, 0));
            }
            if (biot.slowSpeed() > 0) {
                waves.add(Wave.porous(Kind.SLOW, biot));
            }
        } else if (phase != Phase.VOID) {
            boolean shears = phase == Phase.SOLID && physics != Equation.SH;
            double slowest = discretisation.slowestSpeed(material);
            waves.add(Wave.plain(
                    Kind.P,
                    physics == Equation.SH,
                    shears ? material.vp() : slowest,
                    discretisation.impedance(material),
                    loss(physics == Equation.SH ? material.qs() : material.qp()),
                    physics == Equation.ELECTROMAGNETIC
                            ? material.conductivity() / material.absolutePermittivity()
                            : 0));
            if (shears) {
                waves.add(Wave.plain(Kind.S, true, slowest, material.density() * slowest, loss(material.qs()), 0));
            }
        }
        return new Matter(phase, waves, cell);
    }

    private static double loss(@Nullable Double quality) {
        return quality == null ? 0 : 1 / quality;
    }

    boolean isVoid() {
        return waves.isEmpty();
    }

    boolean shears() {
        return waves.size() > 1 && waves.get(1).kind() == Kind.S;
    }

    /** Whether it is a fluid, or a dielectric, whose wave vanishes where it meets other matter. */
    boolean isBoundedBy(Matter other) {
        return phase.isFluid() && other.phase.isLighterThan(phase);
    }

    /** Its wave of a kind, or else its fastest. */
    Wave wave(Kind kind) {
        for (Wave wave : waves) {
            if (wave.kind() == kind) {
                return wave;
            }
        }
        return waves.get(0);
    }

    /** In s/m: that of its S wave if it has one, and zero in a void. */
    double slowness() {
        return isVoid() ? 0 : wave(Kind.S).slowness();
    }

    /** About the reflection coefficient between the two. Speeds count as well as impedances, since most waves come at an angle. */
    double contrast(Matter other) {
        if (phase != other.phase || isVoid()) {
            return phase == other.phase ? 0 : 1;
        }
        Wave own = wave(Kind.S);
        Wave theirs = other.wave(Kind.S);
        double impedances = (own.impedance() - theirs.impedance()) / (own.impedance() + theirs.impedance());
        double speeds = (own.slowness() - theirs.slowness()) / (own.slowness() + theirs.slowness());
        return Math.min(1, Math.sqrt(impedances * impedances + speeds * speeds));
    }
}

package org.immersa.fd.stepping;

import java.util.ArrayList;
import java.util.List;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.grid.Stencils;
import org.immersa.fd.medium.Medium;
import org.immersa.model.Point;
import org.immersa.model.Units;

/**
 * Notices a run that diverges. A passive medium cannot gain energy while no source sounds, so this catches slow growth,
 * as of a guided wave in an absorbing layer, long before the numbers overflow.
 */
public final class GrowthWatch {
    /** In units of the drive, far above any true field and far below overflow. */
    private static final double RUNAWAY = 1e22;
    /** Only a sample of the kinetic energy is summed, so the bound is generous. */
    private static final double MOST_GAIN = 100;

    private static final int ROW_STRIDE = 3;
    private static final int STEPS_BETWEEN_LOOKS = 256;
    /** While a source is building up, looks come sooner, so that its peak is not missed. */
    private static final int STEPS_BETWEEN_EARLY_LOOKS = 16;

    private final Medium medium;
    private final Arena arena;
    private final List<Field> velocities;
    private int lastLook;
    private double driveAtLastLook;
    private double drivenEnergy;

    public GrowthWatch(Medium medium, Arena arena) {
        this.medium = medium;
        this.arena = arena;
        velocities = medium.discretisation().equations().waveFields().stream()
                .filter(field -> field.stage() == Stage.VELOCITY)
                .toList();
    }

    /** {@code drive} is the size of all that has been fed in so far. */
    public void lookIfDue(int step, double drive) {
        if (step - lastLook >= (drive > 1.3 * driveAtLastLook ? STEPS_BETWEEN_EARLY_LOOKS : STEPS_BETWEEN_LOOKS)) {
            look(step, drive);
        }
    }

    /** Throws {@link DivergenceException} if the run has diverged. */
    public void look(int step, double drive) {
        Box box = medium.patch().box();
        double energy = 0;
        double most = 0;
        Node where = null;
        List<Node> lost = new ArrayList<>();
        for (Field field : velocities) {
            int slot = medium.discretisation().equations().rateSlot(field, field);
            for (int j = box.top(); j <= box.bottom(); j += ROW_STRIDE) {
                // Every third column too, starting one further on in each sampled row.
                for (int i = box.left() + (j - box.top()) / ROW_STRIDE % ROW_STRIDE;
                        i <= box.right();
                        i += ROW_STRIDE) {
                    double value = arena.data.get(arena.index(field.index(), i, j));
                    if (!(Math.abs(value) < RUNAWAY)) {
                        lost.add(new Node(field, i, j));
                    } else if (value != 0) {
                        double buoyancy = medium.blocks().at(Stage.VELOCITY, slot, i, j);
                        double share = buoyancy > 0 ? value * value / buoyancy : 0;
                        energy += share;
                        if (share > most) {
                            most = share;
                            where = new Node(field, i, j);
                        }
                    }
                }
            }
        }
        if (!lost.isEmpty()) {
            Box spoilt = Box.around(lost);
            throw diverged(
                    step,
                    new Node(
                            velocities.get(0),
                            (spoilt.left() + spoilt.right()) / 2,
                            (spoilt.top() + spoilt.bottom()) / 2));
        }
        if (Double.isInfinite(drive) || drive > (1 + 1e-6) * driveAtLastLook) {
            drivenEnergy = Math.max(drivenEnergy, energy);
        } else if (where != null && drivenEnergy > 0 && energy > MOST_GAIN * drivenEnergy) {
            throw diverged(step, where);
        }
        lastLook = step;
        driveAtLastLook = drive;
    }

    private DivergenceException diverged(int step, Node node) {
        Point point = medium.discretisation().position(node);
        String cure = medium.patch().undamped().grown(-Stencils.SINC_REACH).contains(node.i(), node.j())
                ? "Use a smaller time step."
                : "That is at an edge: if it is absorbing, use a taper there; if not, a smaller time step.";
        return new DivergenceException("The run diverged by t = "
                + Units.si(step * medium.discretisation().step(), "s") + " (step " + step + "), around x = "
                + Units.plain(point.x(), 3) + " m, z = " + Units.plain(point.z(), 3) + " m. " + cure);
    }
}

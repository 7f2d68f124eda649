package org.immersa.study.tank;

import java.util.Arrays;
import java.util.List;
import org.immersa.fd.Sources;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Stage;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Source;
import org.immersa.model.Wavelet;

/** One pulse from a point, about as strong as the waves of the tank's sources. */
final class Tap {
    /** A pulse is over sooner than a steady wave, so it needs more to stand out from one. */
    private static final double EMPHASIS = 2;

    /** In periods. The hand wants an answer at once, and the Ricker wavelet is still under 1/1000 of its peak there. */
    private static final double DELAY = 1.05;

    private final Point at;
    private final Wavelet wavelet;
    private double age;
    private Footprints footprints = new Footprints(List.of());
    private List<Stage> stages = List.of();

    Tap(Point at, TankSetup setup) {
        this.at = at;
        wavelet = new Wavelet.Ricker(setup.frequency(), DELAY / setup.frequency());
        placeIn(setup);
    }

    /** Its weights depend on the bodies round it. */
    void placeIn(TankSetup setup) {
        Model model = setup.model();
        Sources source = new Sources(
                setup.discretisation,
                model,
                List.of(Source.of(Mechanism.monopole(model.physics()), at.x(), at.z(), wavelet)));
        double own = setup.strength(source.footprints());
        footprints =
                source.footprints().times(node -> own > 0 && setup.strength > 0 ? EMPHASIS * setup.strength / own : 1);
        stages = source.stages();
    }

    Footprints footprints() {
        return footprints;
    }

    boolean isOver() {
        return age > 2 * wavelet.actualDelay();
    }

    /** Sets the channels for the next step, and moves on by it. */
    void fill(double[] values, double step) {
        Arrays.setAll(values, k -> isOver() ? 0 : wavelet.at(age + (stages.get(k) == Stage.STRESS ? step / 2 : 0)));
        age += step;
    }
}

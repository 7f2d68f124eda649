package org.immersa.immersion.illusion;

import java.util.List;
import java.util.function.Supplier;
import org.immersa.compute.Lazy;
import org.immersa.compute.Monitor;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.stepping.Outlet;
import org.immersa.fd.stepping.Solver;
import org.jspecify.annotations.Nullable;

/**
 * Breaks the loop when feedback runs away.
 *
 * <p>Poor sources can be loud with no feedback at all. So loudness only raises the suspicion, and the test is against a run with the loop open, in which the sources answer the incoming wave but never their own sound.
 */
public final class Limiter implements Feedback {
    /** Feedback has run away when the sensors hear this many times the most energy that they do with the sources off, and with the loop open. */
    private static final double LIMIT = 20;

    private final SurfacesOff off;
    private final Supplier<Double> openLoop;

    public Limiter(Apparatus apparatus, SurfacesOff off, int steps, Monitor monitor) {
        this.off = off;
        openLoop = Lazy.of(() -> loudestWithLoopOpen(apparatus, off, steps, monitor));
    }

    @Override
    public double @Nullable [] admit(Stage stage, double[] heard) {
        double energy = stage == Stage.STRESS ? off.energy(heard) : 0;
        return energy <= LIMIT * off.loudest() || energy <= LIMIT * openLoop.get() ? heard : null;
    }

    private static double loudestWithLoopOpen(Apparatus apparatus, SurfacesOff off, int steps, Monitor monitor) {
        Solver bare = apparatus.driven(off.medium, 1);
        Outlet sensors = bare.outlet(apparatus.sensors.read());
        double[] loudest = {0};
        Feedback open = (stage, heard) -> {
            loudest[0] = Math.max(loudest[0], stage == Stage.STRESS ? off.energy(heard) : 0);
            double[] incoming = sensors.read();
            bare.halfStep(stage);
            return incoming;
        };
        new RealWorld(
                        apparatus,
                        VirtualInterior.live(apparatus, monitor),
                        open,
                        new Footprints(List.of()),
                        steps,
                        monitor)
                .advance(steps, monitor::checkpoint);
        return loudest[0];
    }
}

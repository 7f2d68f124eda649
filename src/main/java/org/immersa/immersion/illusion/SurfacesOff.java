package org.immersa.immersion.illusion;

import org.immersa.compute.Monitor;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.stepping.Outlet;
import org.immersa.fd.stepping.Solver;
import org.immersa.immersion.surface.Responses;

/** The real world with its sources on S_rec switched off: what an illusion is measured against. */
public final class SurfacesOff {
    /** By sensor channel, the weight that makes its square an energy. */
    private final double[] weights;

    final Medium medium;
    private final double[][] recorded;
    private double loudest;

    /** Makes the whole run. */
    public SurfacesOff(Apparatus apparatus, Footprints observers, int steps, int threads, Monitor monitor) {
        medium = apparatus.realMedium(monitor);
        weights = apparatus.sensors.write().channels().stream()
                .mapToDouble(channel -> Math.pow(Responses.energyNorm(medium, channel), 2))
                .toArray();
        recorded = new double[observers.size()][steps];
        Solver solver = apparatus.driven(medium, threads);
        solver.record(observers, Outlet.Sink.addingTo(recorded));
        solver.record(apparatus.sensors.read(), (step, values) -> loudest = Math.max(loudest, energy(values)));
        solver.advance(steps, monitor::checkpoint);
        solver.checkBounded();
    }

    /** What the observers got, by channel and step. */
    public double[][] recorded() {
        return recorded;
    }

    /** The most {@link #energy} that the sensors heard in a step. */
    double loudest() {
        return loudest;
    }

    /** A measure of the energy in the sensors' channels. */
    double energy(double[] sensed) {
        double sum = 0;
        for (int k = 0; k < weights.length; k++) {
            sum += weights[k] * sensed[k] * sensed[k];
        }
        return sum;
    }
}

package org.immersa.fd;

import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.snapshot.Snapshot;
import org.immersa.fd.stepping.Inlet;
import org.immersa.fd.stepping.Outlet;
import org.immersa.fd.stepping.Solver;

/** Sources and receivers on the whole grid. */
public final class FullSimulation implements Simulation, OpenSimulation {
    private final Medium medium;
    private final Solver solver;
    private final double[][] recorded;

    public FullSimulation(
            Medium medium, Footprints sources, Inlet.Signal signal, Footprints receivers, int steps, int threads) {
        this.medium = medium;
        recorded = new double[receivers.size()][steps];
        solver = new Solver(medium, sources.largestWeight(), threads);
        solver.drive(sources, signal);
        solver.record(receivers, Outlet.Sink.addingTo(recorded));
    }

    @Override
    public Discretisation discretisation() {
        return medium.discretisation();
    }

    @Override
    public Box box() {
        return medium.patch().undamped().grown(1);
    }

    @Override
    public long nodes() {
        return medium.patch().box().size();
    }

    @Override
    public void advance(int steps, Runnable checkpoint) {
        solver.advance(steps, checkpoint);
    }

    @Override
    public void addTo(Snapshot snapshot, Stage stage, double weight) {
        solver.addTo(snapshot, stage, weight);
    }

    /** What the receivers have got, even from a run that has diverged; zero for the steps not taken. */
    public double[][] recordedSoFar() {
        return recorded;
    }

    @Override
    public double[][] finish() {
        solver.checkBounded();
        return recorded;
    }

    @Override
    public void read(Field field, Box area, double[] values) {
        solver.read(field, area, values);
    }
}

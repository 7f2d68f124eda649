package org.immersa.immersion.illusion;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.immersa.compute.Monitor;
import org.immersa.fd.Simulation;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.snapshot.Snapshot;
import org.immersa.fd.stepping.Outlet;
import org.immersa.fd.stepping.Solver;
import org.immersa.model.Laboratory;

/**
 * The real world while its surfaces work: a live exterior, seen from the other side.
 *
 * <p>Sensors on S_emt pass what they hear to a virtual interior, in which the incoming wave meets the virtual bodies. Sources on S_rec emit -J of the field u that results there. The real world then holds (1 - W_rec) u: silence inside S_rec, where the real bodies are, and outside it the field of the imitated world. Nothing need be known of the incoming wave.
 *
 * <p>The sensors also hear the sources. Ideal ones are deaf to all that travels outward, so nothing goes round that loop. Imperfect ones are not, and the loop may howl. A {@link Limiter} then switches the sources off for the rest of the run.
 */
public final class RealWorld implements Simulation {
    private static final Stage[] STAGES = Stage.values();

    private final Apparatus apparatus;
    private final VirtualInterior interior;
    private final Feedback feedback;
    private final Medium medium;
    private final Solver solver;
    private final Outlet sensors;
    private final Amplifiers sensorAmplifiers;
    private final Amplifiers sourceAmplifiers;
    private final double[] sensed;
    private final double[] emitted;
    private final double[][] recorded;
    private int step;
    private OptionalDouble cutOff = OptionalDouble.empty();

    public RealWorld(
            Apparatus apparatus,
            VirtualInterior interior,
            Feedback feedback,
            Footprints receivers,
            int steps,
            Monitor monitor) {
        this.apparatus = apparatus;
        this.interior = interior;
        this.feedback = feedback;
        Discretisation discretisation = Discretisation.of(apparatus.real);
        Laboratory laboratory = apparatus.laboratory;
        sensorAmplifiers = new Amplifiers(apparatus.sensors, owner -> laboratory.gain(2 * owner), 0);
        sourceAmplifiers = new Amplifiers(
                apparatus.sources,
                owner -> -(1 + laboratory.gainError()) * laboratory.gain(2 * owner + 1),
                laboratory.delay() / discretisation.step());
        sensed = new double[apparatus.sensors.size()];
        emitted = new double[apparatus.sources.size()];
        recorded = new double[receivers.size()][steps];
        medium = apparatus.realMedium(monitor);
        solver = apparatus.driven(medium, 1);
        solver.feed(apparatus.sources.write(), emitted);
        solver.record(receivers, Outlet.Sink.addingTo(recorded));
        sensors = solver.outlet(apparatus.sensors.read());
    }

    /** Whether a node lies outside S_rec, where this field should equal the imitated one. */
    public boolean imitates(Node node) {
        return !apparatus.isSilenced(node);
    }

    /** The time in seconds at which the limiter switched the sources off, if it did. */
    public OptionalDouble cutOff() {
        return cutOff;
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
        return medium.patch().box().size() + interior.nodes();
    }

    @Override
    public void advance(int steps, Runnable checkpoint) {
        for (int end = step + steps; step < end; step++) {
            checkpoint.run();
            for (Stage stage : STAGES) {
                if (cutOff.isEmpty()) {
                    closeLoop(stage);
                }
                solver.halfStep(stage);
            }
        }
    }

    private void closeLoop(Stage stage) {
        double[] heard = feedback.admit(stage, sensors.read());
        if (heard == null) {
            cutOff = OptionalDouble.of(step * discretisation().step());
            Arrays.fill(emitted, 0);
            return;
        }
        sensorAmplifiers.pass(step, heard, sensed);
        sourceAmplifiers.pass(step, interior.exchange(stage, sensed), emitted);
    }

    @Override
    public void addTo(Snapshot snapshot, Stage stage, double weight) {
        solver.addTo(snapshot, stage, weight);
    }

    /** What the receivers have got, by channel and step. */
    public double[][] recordedSoFar() {
        return recorded;
    }

    @Override
    public double[][] finish() {
        solver.checkBounded();
        return recorded;
    }
}

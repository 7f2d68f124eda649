package org.immersa.immersion.illusion;

import org.immersa.compute.Monitor;
import org.immersa.compute.PackedMatrix;
import org.immersa.compute.RealArray;
import org.immersa.fd.grid.Stage;
import org.immersa.immersion.library.ImpulseResponses;
import org.immersa.signal.Convolution;
import org.immersa.signal.Series;

/** Gives what the live interior would, by convolving the sensors' signals with stored Green's functions as they come in. */
final class StoredInterior implements VirtualInterior {

    private final PackedMatrix immediate;
    private final RealArray work;
    private final Convolution convolution;

    /** What all earlier steps bring to S_rec in the present one. */
    private double[] earlier;

    private final double[] whole;

    StoredInterior(ImpulseResponses.Kernel kernel, int outputs, int steps, int threads, Monitor monitor) {
        immediate = kernel.immediate();
        work = immediate.newWorkspace();
        convolution = new Convolution(kernel.later(), steps, threads, monitor::checkpoint);
        earlier = new double[outputs];
        whole = new double[outputs];
    }

    @Override
    public double[] exchange(Stage stage, double[] sensed) {
        if (stage == Stage.VELOCITY) {
            return earlier;
        }
        immediate.multiply(sensed, sensed, whole, whole, work);
        Series.addTimes(1, earlier, whole);
        earlier = convolution.step(sensed);
        return whole;
    }

    @Override
    public long nodes() {
        return 0;
    }
}

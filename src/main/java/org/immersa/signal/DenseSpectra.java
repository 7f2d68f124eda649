package org.immersa.signal;

import java.util.Arrays;
import org.immersa.compute.PackedMatrix;
import org.immersa.compute.Parallel;
import org.immersa.compute.RealArray;
import org.immersa.compute.Slabs;
import org.immersa.signal.PartitionedKernel.Size;
import org.immersa.signal.PartitionedKernel.Stretch;

/** A stretch of any kernel: a full matrix for each bin. */
final class DenseSpectra implements StretchSpectra {
    private final Size size;
    private final Stretch stretch;

    /** By bin: to the outputs' real parts, then their imaginary parts. */
    private final PackedMatrix[] bins;

    DenseSpectra(Size size, Stretch stretch, Slabs room, Runnable checkpoint) {
        this.size = size;
        this.stretch = stretch;
        bins = new PackedMatrix[stretch.size() / 2];
        for (int bin = 0; bin < bins.length; bin++) {
            checkpoint.run();
            bins[bin] = new PackedMatrix(size.single(), size.inputs(), 2 * size.outputs(), room);
        }
    }

    @Override
    public void setInput(int input, double[][] responses) {
        int outputs = size.outputs();
        double[][] transforms = new double[outputs][stretch.size()];
        for (int output = 0; output < outputs; output++) {
            System.arraycopy(responses[output], stretch.first(), transforms[output], 0, stretch.lags());
            Fourier.forward(transforms[output]);
        }
        double[] row = new double[2 * outputs];
        for (int bin = 0; bin < bins.length; bin++) {
            for (int output = 0; output < outputs; output++) {
                row[output] = transforms[output][2 * bin];
                row[outputs + output] = transforms[output][2 * bin + 1];
            }
            bins[bin].setRow(input, row);
        }
    }

    @Override
    public long workLength() {
        return 0;
    }

    @Override
    public void apply(double[][] inputs, double[][] outputs, RealArray work, int threads, Runnable checkpoint) {
        Arrays.stream(inputs).forEach(Fourier::forward);
        Parallel.forEach(
                threads,
                threads,
                part -> multiply(
                        inputs, outputs, bins.length * part / threads, bins.length * (part + 1) / threads, checkpoint));
        Arrays.stream(outputs).forEach(Fourier::inverse);
    }

    private void multiply(double[][] inputs, double[][] outputs, int fromBin, int toBin, Runnable checkpoint) {
        int count = outputs.length;
        double[] real = new double[inputs.length];
        double[] imaginary = new double[inputs.length];
        double[] ofReal = new double[2 * count];
        double[] ofImaginary = new double[2 * count];
        RealArray work = bins[0].newWorkspace();
        for (int bin = fromBin; bin < toBin; bin++) {
            checkpoint.run();
            for (int input = 0; input < inputs.length; input++) {
                real[input] = inputs[input][2 * bin];
                imaginary[input] = inputs[input][2 * bin + 1];
            }
            bins[bin].multiply(real, imaginary, ofReal, ofImaginary, work);
            for (int output = 0; output < count; output++) {
                double[] spectrum = outputs[output];
                // Bin 0 holds two real bins, which do not mix.
                spectrum[2 * bin] = ofReal[output] - (bin == 0 ? 0 : ofImaginary[count + output]);
                spectrum[2 * bin + 1] =
                        bin == 0 ? ofImaginary[count + output] : ofReal[count + output] + ofImaginary[output];
            }
        }
    }
}

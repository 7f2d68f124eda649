package org.immersa.signal;

import org.immersa.compute.Parallel;
import org.immersa.compute.RealArray;
import org.immersa.signal.PartitionedKernel.Size;
import org.immersa.signal.PartitionedKernel.Stretch;

/** A stretch of a symmetric kernel: a {@link SymmetricMatrices} for each group of bins. */
final class SymmetricSpectra implements StretchSpectra {
    private static final int BINS = SymmetricMatrices.COUNT;

    private final Stretch stretch;
    private final OddFourier fourier;
    private final SymmetricMatrices[] groups;
    private final int lineStart;

    SymmetricSpectra(Size size, boolean compact, Stretch stretch, Runnable checkpoint) {
        this.stretch = stretch;
        fourier = new OddFourier(stretch.size());
        groups = SymmetricMatrices.many(stretch.size() / (2 * BINS), size.inputs(), size.single(), compact, checkpoint);
        lineStart = RealArray.lineStart(size.single());
    }

    @Override
    public void setInput(int input, double[][] responses) {
        double[] series = new double[stretch.size()];
        double[][] spectra = new double[input + 1][stretch.size()];
        for (int output = 0; output <= input; output++) {
            System.arraycopy(responses[output], stretch.first(), series, 0, stretch.lags());
            fourier.forward(series, spectra[output]);
        }
        for (int group = 0; group < groups.length; group++) {
            groups[group].setRow(input, spectra, 2 * BINS * group);
        }
    }

    @Override
    public long workLength() {
        return origin(groups.length);
    }

    private int origin(int group) {
        return lineStart + Math.multiplyExact(group, groups[0].workLength());
    }

    @Override
    public void apply(double[][] inputs, double[][] outputs, RealArray work, int threads, Runnable checkpoint) {
        int channels = inputs.length;
        Parallel.forEach(
                threads,
                threads,
                part -> transform(inputs, channels * part / threads, channels * (part + 1) / threads, work));
        Parallel.forEach(groups.length, threads, group -> {
            checkpoint.run();
            groups[group].multiply(work, origin(group));
        });
        Parallel.forEach(
                threads,
                threads,
                part -> restore(outputs, channels * part / threads, channels * (part + 1) / threads, work));
    }

    private void transform(double[][] inputs, int from, int to, RealArray work) {
        double[] spectrum = new double[stretch.size()];
        for (int channel = from; channel < to; channel++) {
            fourier.forward(inputs[channel], spectrum);
            for (int group = 0; group < groups.length; group++) {
                groups[group].putEntry(channel, spectrum, 2 * BINS * group, work, origin(group));
            }
        }
    }

    private void restore(double[][] outputs, int from, int to, RealArray work) {
        double[] spectrum = new double[stretch.size()];
        for (int channel = from; channel < to; channel++) {
            for (int group = 0; group < groups.length; group++) {
                groups[group].takeProduct(channel, spectrum, 2 * BINS * group, work, origin(group));
            }
            fourier.inverse(spectrum, outputs[channel]);
        }
    }
}

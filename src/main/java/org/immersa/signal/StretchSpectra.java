package org.immersa.signal;

import org.immersa.compute.RealArray;

/** The spectra of one stretch of a {@link PartitionedKernel}'s lags, and their product with a block of inputs. */
interface StretchSpectra {
    /** Takes one input's responses, by output and lag. Different inputs may be set from different threads. */
    void setInput(int input, double[][] responses);

    /** The values of workspace that {@link #apply} needs. */
    long workLength();

    /**
     * Overwrites each output's series with the convolution. The inputs are padded with zeros to the stretch's size, and
     * may be overwritten too.
     */
    void apply(double[][] inputs, double[][] outputs, RealArray work, int threads, Runnable checkpoint);
}

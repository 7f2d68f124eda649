package org.immersa.signal;

/** The waves of a run at one time, wherever they are asked for. */
public interface Wavefield {
    /** A component, named as in the traces, at each x for each z: row by row. Points may lie a little outside the model. */
    double[] sample(String component, double[] xs, double[] zs);
}

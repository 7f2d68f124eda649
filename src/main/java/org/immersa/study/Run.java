package org.immersa.study;

import org.immersa.signal.Traces;

/**
 * One finished simulation.
 *
 * @param seconds wall time of set-up and stepping, without building or loading a library
 * @param nodes those updated at each step, layers included
 */
public record Run(Traces traces, double seconds, long nodes) {}

package org.immersa.immersion.library;

/**
 * How much computing a build or a run takes, from which its time is estimated.
 *
 * @param updates the number of times that a grid node is advanced by one step
 * @param flops the floating-point operations in dense matrix products
 * @param bytes the size of the tables that are read from memory, or pass through a scratch file
 */
public record Workload(double updates, double flops, double bytes) {}

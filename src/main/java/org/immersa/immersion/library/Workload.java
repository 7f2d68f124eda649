package org.immersa.immersion.library;

/**
 * How much computing a build or a run takes, from which its time is estimated.
 *
 * @param updates of one node by one step
 * @param flops of dense products
 * @param bytes of tables that are read from memory, or pass through a scratch file
 */
public record Workload(double updates, double flops, double bytes) {}

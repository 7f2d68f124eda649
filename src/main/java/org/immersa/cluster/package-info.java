/** Splits a job of many independent runs into shards, checks that all came back, and hands them to Slurm. */
@NullMarked
package org.immersa.cluster;

import org.jspecify.annotations.NullMarked;

/**
 * Work that the user asks for, from one run to a sweep of a whole scan.
 *
 * <p>A {@link org.immersa.study.job.Job} says what is wanted: some variants of a model, each with its shots, and the runs
 * to make of each shot. The {@link org.immersa.study.job.Planner} checks it and chooses how to run it, which gives a
 * {@link org.immersa.study.job.Plan}. The {@link org.immersa.study.job.Executor} carries that out. The window, the
 * command line, the Java API and inversion all go this way.
 */
@NullMarked
package org.immersa.study.job;

import org.jspecify.annotations.NullMarked;

/**
 * Makes the kernels of a compressed library from a few runs of the whole background model. {@link
 * org.immersa.immersion.compressed} explains what the kernels are for.
 *
 * <p>A Green's matrix would take one run for each node of the ring. Two facts save most of them.
 *
 * <ol>
 *   <li>The waves that reach the ring lie in a subspace. A dozen <em>pilot runs</em> and an SVD find a basis for it
 *       ({@code PilotRuns}, {@code RingBasis}).
 *   <li>At one frequency the ring radiates only about two independent waves of each kind for each wavelength of its
 *       perimeter, far fewer than the basis has vectors. So only that many runs are made, each driven by a random mixture
 *       of the basis. Such a run is a <em>probe</em> ({@code Probes}).
 * </ol>
 *
 * <p>The <em>signature</em> of a source on the ring is the wave that it sends through a contour round the ring, which a small
 * grid can compute ({@code Contour}). Sources with equal signatures have equal effects outside. So at each frequency, least
 * squares finds the combination of probes that has a basis vector's signature, and the same combination of their responses is
 * the vector's response ({@link org.immersa.immersion.probing.ProbeFit}).
 *
 * <p>How many vectors and probes are used follows from a <em>level</em>, whose target error is tolerance / 2^level. {@link
 * org.immersa.immersion.probing.LibraryPlan} holds those rules, and {@link org.immersa.immersion.probing.KernelBuilder} takes
 * the steps in turn. Times are in decimated samples unless they are said to be in steps; a <em>lag</em> is a kernel's time.
 */
@NullMarked
package org.immersa.immersion.probing;

import org.jspecify.annotations.NullMarked;

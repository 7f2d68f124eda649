/**
 * The compressed exterior: immersed runs whose library is small, and that are far quicker than a full run.
 *
 * <h2>A run</h2>
 *
 * The local grids have absorbing layers of their own, which stand in for an empty, unbounded exterior. So the library holds
 * only what the real exterior adds: the <em>echo</em> E = G_full - G_local, the difference between the Green's functions of
 * the whole background model and of the local grids, from the {@link org.immersa.immersion.ring.Ring ring} to itself. It also
 * holds the response R of the outside receivers to the ring. With W and J as in {@link org.immersa.immersion}, u the local
 * field, ψ the incoming field on the ring, and * a convolution in time:
 *
 * <pre>
 *     s = -J (u - W ψ)      the source on the ring that radiates what goes out
 *     ψ = u0 + E * s        what comes in; the local grids are driven by J ψ
 *     d = d0 + R * s        the outside traces, after the last step
 * </pre>
 *
 * u0 and d0 come from the <em>reference run</em>: one full run of the outside sources, with the interior that they first came
 * with. What that model itself sends out is taken out of s. So s is only the <em>change</em> that an edit makes, and the
 * library's error is a share of that change. {@code EchoExterior} steps these equations.
 *
 * <h2>Without probes</h2>
 *
 * Where no wave can return to the target and still be heard within the record, E may be taken as zero, and R comes from one
 * {@code ReciprocalRun} for each receiver. Every library starts so, if its survey allows. {@code RingExterior} steps what is
 * left of the equations, and {@code NeglectedEcho} estimates what that leaves out.
 *
 * <h2>Why it is small</h2>
 *
 * E has no direct wave, so it starts late and is smooth. It is kept only in the band of the survey's wavelets, at
 * every few steps (the <em>decimated samples</em>), and in a basis of far fewer vectors than the ring has nodes. {@link
 * org.immersa.immersion.probing} computes E and R in that form.
 *
 * <h2>How its error is known</h2>
 *
 * {@code Trials} compare immersed runs of unseen interiors with full runs, and {@code Refinement} adds vectors and probes until
 * they agree to the tolerance. Each run then estimates its own error: {@code Accuracy} for what passed through the library, and
 * {@code InsideReceivers} for the interpolation between decimated samples. Start reading at {@link
 * org.immersa.immersion.compressed.CompressedLibrary}.
 */
@NullMarked
package org.immersa.immersion.compressed;

import org.jspecify.annotations.NullMarked;

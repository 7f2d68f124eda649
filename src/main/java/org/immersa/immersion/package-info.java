/**
 * Immersive boundaries, for any physics.
 *
 * <p>Let A be the spatial operator of the wave equation, and W a window that is 1 inside a surface and 0 outside. If u obeys
 * the equation, so does W u, with the extra source J u, where J = W A - A W touches only the ring of nodes whose stencils cross
 * the surface. The exterior is driven by -J of the recording surface S_rec, and the local grid by +J of the emitting surface
 * S_emt.
 *
 * <p>A {@link org.immersa.immersion.LocalSimulation} steps the local grids, and an {@link org.immersa.immersion.Exterior}
 * stands for all else. There are three: {@link org.immersa.immersion.live}, {@link org.immersa.immersion.exact} and {@link
 * org.immersa.immersion.compressed}. The last two read a {@link org.immersa.immersion.library library} of Green's functions,
 * which the {@link org.immersa.immersion.cache cache} finds.
 */
@NullMarked
package org.immersa.immersion;

import org.jspecify.annotations.NullMarked;

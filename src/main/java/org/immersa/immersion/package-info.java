/**
 * Immersive boundaries, for any physics.
 *
 * <p>Let W be a window that is 1 inside a surface and 0 outside. If u obeys the wave equation, so does W u, with the
 * extra source J u, where J = W A - A W touches only the ring of nodes whose stencils cross the surface. The exterior
 * is driven by -J of S_rec,  and the local domain by +J of S_emt.
 */
@NullMarked
package org.immersa.immersion;

import org.jspecify.annotations.NullMarked;

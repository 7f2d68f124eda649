/**
 * Staggered-grid finite differences: one {@code Physics} for each equation, and a solver that steps any of them.
 *
 * <pre>
 *          i     i+1/2               txx, tzz at whole steps n,
 *   j    txx,tzz   vx                vx, vz at half steps n + 1/2
 *   j+1/2   vz     txz
 * </pre>
 *
 * A half step is u += (dt/h) M (A u + s). A holds the differences and M the buoyancies and stiffnesses; A u + s is a
 * field's <em>rate</em>. Sources and immersion add to rates, so they pass through M like everything else.
 */
@NullMarked
package org.immersa.fd;

import org.jspecify.annotations.NullMarked;

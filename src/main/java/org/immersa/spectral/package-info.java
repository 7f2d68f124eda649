/**
 * The Fourier-Chebyshev solver: Fourier derivatives along x, a stack of Chebyshev grids along z that are joined by
 * their characteristics, and fourth-order Runge-Kutta steps. It shares no numerics with the finite differences.
 */
@NullMarked
package org.immersa.spectral;

import org.jspecify.annotations.NullMarked;

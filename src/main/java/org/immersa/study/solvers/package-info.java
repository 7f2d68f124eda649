/** Jobs for the spectral and hybrid solvers. */
@NullMarked
package org.immersa.study.solvers;

import org.jspecify.annotations.NullMarked;

/** Sweeps: many variants of one interior shape, and a map of their misfits. */
@NullMarked
package org.immersa.ui.sweep;

import org.jspecify.annotations.NullMarked;

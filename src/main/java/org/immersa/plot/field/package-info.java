/** Figures of a wavefield over its model. */
@NullMarked
package org.immersa.plot.field;

import org.jspecify.annotations.NullMarked;

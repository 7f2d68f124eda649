/** The exterior that convolves with every Green's function between the surfaces, and its library. */
@NullMarked
package org.immersa.immersion.exact;

import org.jspecify.annotations.NullMarked;

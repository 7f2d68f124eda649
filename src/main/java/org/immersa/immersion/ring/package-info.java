/** The surface, local grids and frequency band of a compressed exterior. */
@NullMarked
package org.immersa.immersion.ring;

import org.jspecify.annotations.NullMarked;

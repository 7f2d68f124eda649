/** The wavefield at one instant, copied out of a solver. */
@NullMarked
package org.immersa.fd.snapshot;

import org.jspecify.annotations.NullMarked;

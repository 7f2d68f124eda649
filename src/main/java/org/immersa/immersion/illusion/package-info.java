/** Cloaks, holograms and disguises: immersion seen from outside, with the faults of a laboratory. */
@NullMarked
package org.immersa.immersion.illusion;

import org.jspecify.annotations.NullMarked;

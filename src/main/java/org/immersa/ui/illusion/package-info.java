/** Cloaks, holograms and disguises. */
@NullMarked
package org.immersa.ui.illusion;

import org.jspecify.annotations.NullMarked;

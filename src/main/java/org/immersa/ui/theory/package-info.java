/** Closed forms laid over the traces. */
@NullMarked
package org.immersa.ui.theory;

import org.jspecify.annotations.NullMarked;

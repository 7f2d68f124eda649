/** Finding the target from its traces. */
@NullMarked
package org.immersa.ui.inversion;

import org.jspecify.annotations.NullMarked;

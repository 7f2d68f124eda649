/** Jobs on an immutable model: full, local and compared runs, sweeps, and advice. The fronts stand on this. */
@NullMarked
package org.immersa.study;

import org.jspecify.annotations.NullMarked;

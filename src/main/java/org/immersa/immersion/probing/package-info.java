/** How a compressed library is built: pilot runs, probes, their fit, and trials against full runs. */
@NullMarked
package org.immersa.immersion.probing;

import org.jspecify.annotations.NullMarked;

/** The window's imports and exports. The work itself is done in {@code io}, as for the command line. */
@NullMarked
package org.immersa.ui.exchange;

import org.jspecify.annotations.NullMarked;

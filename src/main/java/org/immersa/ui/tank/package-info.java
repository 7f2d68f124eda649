/** The ripple tank in the window. */
@NullMarked
package org.immersa.ui.tank;

import org.jspecify.annotations.NullMarked;

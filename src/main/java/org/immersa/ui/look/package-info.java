/** How the window looks: its themes, the colours of all that is drawn on a canvas, and its small controls. */
@NullMarked
package org.immersa.ui.look;

import org.jspecify.annotations.NullMarked;

/** Shows a graph in the window, where it can be zoomed and panned. It knows nothing of waves. */
@NullMarked
package org.immersa.ui.plot;

import org.jspecify.annotations.NullMarked;

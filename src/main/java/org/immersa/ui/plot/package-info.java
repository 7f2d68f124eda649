/** A plot that can be zoomed and panned, and the charts that it shows. It knows nothing of waves. */
@NullMarked
package org.immersa.ui.plot;

import org.jspecify.annotations.NullMarked;

/** The plots under the panels: traces, gathers, spectra, error, energy, beams and Green's functions. */
@NullMarked
package org.immersa.ui.traces;

import org.jspecify.annotations.NullMarked;

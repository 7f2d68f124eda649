/** Time series: traces, spectra, misfits, interpolation and partitioned convolution. */
@NullMarked
package org.immersa.signal;

import org.jspecify.annotations.NullMarked;

/** The panels that show the wavefields, and the bar that plays them. */
@NullMarked
package org.immersa.ui.wavefield;

import org.jspecify.annotations.NullMarked;

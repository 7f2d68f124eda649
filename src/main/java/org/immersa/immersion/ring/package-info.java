/**
 * What is fixed of a compressed exterior before anything is run: where it meets the local grids ({@link
 * org.immersa.immersion.ring.Ring}), which frequencies it carries ({@link org.immersa.immersion.ring.SurveySpectrum}), and
 * which receivers it records ({@link org.immersa.immersion.ring.OutsideChannels}). {@link org.immersa.immersion.compressed}
 * explains the method.
 */
@NullMarked
package org.immersa.immersion.ring;

import org.jspecify.annotations.NullMarked;

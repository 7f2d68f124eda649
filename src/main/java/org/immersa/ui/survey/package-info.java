/** Experiments that take more than one run: shot series and time reversal. */
@NullMarked
package org.immersa.ui.survey;

import org.jspecify.annotations.NullMarked;

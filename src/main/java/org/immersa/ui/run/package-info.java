/** Runs the model as it is edited, keeps its library, and says what both cost. */
@NullMarked
package org.immersa.ui.run;

import org.jspecify.annotations.NullMarked;

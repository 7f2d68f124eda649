/** Transducers, scans and images of the flaw. */
@NullMarked
package org.immersa.ui.inspection;

import org.jspecify.annotations.NullMarked;

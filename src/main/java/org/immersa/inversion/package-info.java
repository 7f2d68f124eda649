/** Finds what lies inside S_rec from observed traces: the numbers of shapes, or an image node by node. Start at {@link org.immersa.inversion.Inversion}. */
@NullMarked
package org.immersa.inversion;

import org.jspecify.annotations.NullMarked;

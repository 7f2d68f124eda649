/** The exterior that keeps only the echo, band-limited and at a low rank: all that a run needs of it. */
@NullMarked
package org.immersa.immersion.compressed;

import org.jspecify.annotations.NullMarked;

/** Drawings in a row, written as an MP4 or a GIF. */
@NullMarked
package org.immersa.plot.movie;

import org.jspecify.annotations.NullMarked;

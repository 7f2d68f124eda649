/** Pages to draw on with no window, and the PNG and SVG files that are written from them. */
@NullMarked
package org.immersa.plot.page;

import org.jspecify.annotations.NullMarked;

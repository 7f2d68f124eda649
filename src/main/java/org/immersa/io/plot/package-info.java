/** The one plotting stack. A {@link org.immersa.io.plot.Graph} is data, and a {@link org.immersa.io.plot.GraphPainter} draws it on any page: the window, a PNG or an SVG. */
@NullMarked
package org.immersa.io.plot;

import org.jspecify.annotations.NullMarked;

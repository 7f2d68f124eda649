/** The one plot model. A {@link org.immersa.plot.Graph} is data, and a {@link org.immersa.plot.GraphPainter} draws it on any page: the window, a PNG or an SVG. */
@NullMarked
package org.immersa.plot;

import org.jspecify.annotations.NullMarked;

/** From shapes or arrays to the coefficients at each node. */
@NullMarked
package org.immersa.fd.raster;

import org.jspecify.annotations.NullMarked;

/** Which materials fill each quarter of a cell. */
@NullMarked
package org.immersa.fd.raster;

import org.jspecify.annotations.NullMarked;

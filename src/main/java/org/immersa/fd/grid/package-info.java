/** The staggered grid: its nodes, fields and stencils, and boxes and weighted sets of nodes. */
@NullMarked
package org.immersa.fd.grid;

import org.jspecify.annotations.NullMarked;

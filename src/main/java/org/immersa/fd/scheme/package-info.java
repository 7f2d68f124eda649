/** What a model fixes before any shape is drawn on the grid: the equations, the extent and the time step. */
@NullMarked
package org.immersa.fd.scheme;

import org.jspecify.annotations.NullMarked;

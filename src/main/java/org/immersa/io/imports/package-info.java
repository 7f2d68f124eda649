/** Brings other programs' grids, pictures, lists, wavelets and traces into a model. */
@NullMarked
package org.immersa.io.imports;

import org.jspecify.annotations.NullMarked;

/** The checks of {@code immersa verify}: small models with known answers. */
@NullMarked
package org.immersa.cli.verify;

import org.jspecify.annotations.NullMarked;

/** One class for each wave equation. Each lists its fields, their differences and their coefficients. */
@NullMarked
package org.immersa.fd.physics;

import org.jspecify.annotations.NullMarked;

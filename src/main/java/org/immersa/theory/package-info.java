/** Closed-form solutions, to check the solvers against. */
@NullMarked
package org.immersa.theory;

import org.jspecify.annotations.NullMarked;

/** The likely error of a finite-difference run, found by tracing rays and with no run. Start at {@link org.immersa.study.accuracy.ExpectedError}. */
@NullMarked
package org.immersa.study.accuracy;

import org.jspecify.annotations.NullMarked;

/** The time loop: generated kernels, the order of rows, absorbing layers and mirrors. */
@NullMarked
package org.immersa.fd.stepping;

import org.jspecify.annotations.NullMarked;

/** The coefficients at every node, and the absorbing layers. */
@NullMarked
package org.immersa.fd.medium;

import org.jspecify.annotations.NullMarked;

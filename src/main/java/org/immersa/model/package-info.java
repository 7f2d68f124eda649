/** Immutable records of what the user drew, and their validation. SI units; x points right and z down. */
@NullMarked
package org.immersa.model;

import org.jspecify.annotations.NullMarked;

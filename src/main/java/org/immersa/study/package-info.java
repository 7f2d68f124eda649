/** Checks one model, and makes one run of it by whichever solver and exterior it names. */
@NullMarked
package org.immersa.study;

import org.jspecify.annotations.NullMarked;

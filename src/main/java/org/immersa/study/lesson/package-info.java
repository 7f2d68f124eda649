/** Guided lessons as data, and the checks of their claims against the simulation. */
@NullMarked
package org.immersa.study.lesson;

import org.jspecify.annotations.NullMarked;

/** The classroom: guided lessons, presenter mode, and the comparisons and overlays that they use. */
@NullMarked
package org.immersa.ui.lesson;

import org.jspecify.annotations.NullMarked;

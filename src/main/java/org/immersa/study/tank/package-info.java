/** The ripple tank: a run without end, whose model is edited as it goes. */
@NullMarked
package org.immersa.study.tank;

import org.jspecify.annotations.NullMarked;

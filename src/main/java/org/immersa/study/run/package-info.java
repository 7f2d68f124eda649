/** One run and what it makes: stepping, traces, frames and the result. */
@NullMarked
package org.immersa.study.run;

import org.jspecify.annotations.NullMarked;

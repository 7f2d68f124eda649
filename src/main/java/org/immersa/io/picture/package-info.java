/** Pictures of fields and traces, made with no window. */
@NullMarked
package org.immersa.io.picture;

import org.jspecify.annotations.NullMarked;

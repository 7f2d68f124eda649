/** Files in and out. */
@NullMarked
package org.immersa.io;

import org.jspecify.annotations.NullMarked;

/** Whole files, text and comma-separated cells: what every format is read and written through. */
@NullMarked
package org.immersa.io.file;

import org.jspecify.annotations.NullMarked;

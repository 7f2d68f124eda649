/** Other programs' file formats, read and written with no knowledge of models. */
@NullMarked
package org.immersa.io.format;

import org.jspecify.annotations.NullMarked;

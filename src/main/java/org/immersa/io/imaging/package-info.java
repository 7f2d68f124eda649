/** Reads captures, measured or simulated, and writes the images that are made of them. */
@NullMarked
package org.immersa.io.imaging;

import org.jspecify.annotations.NullMarked;

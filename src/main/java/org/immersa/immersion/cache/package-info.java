/** The folder of libraries, which finds or lays out the one for a model. */
@NullMarked
package org.immersa.immersion.cache;

import org.jspecify.annotations.NullMarked;

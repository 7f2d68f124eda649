/** A library's folder, and the tables in it. */
@NullMarked
package org.immersa.immersion.store;

import org.jspecify.annotations.NullMarked;

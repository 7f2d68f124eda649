/** Images of what scattered the waves, made from traces: total focusing, migration, and B- and sector scans. */
@NullMarked
package org.immersa.imaging;

import org.jspecify.annotations.NullMarked;

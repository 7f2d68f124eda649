/** Writes traces, snapshots, figures and movies for other programs, each with a record of what made it. */
@NullMarked
package org.immersa.io.exports;

import org.jspecify.annotations.NullMarked;

/** The command line: one class for each command. */
@NullMarked
package org.immersa.cli;

import org.jspecify.annotations.NullMarked;

/** {@code immersa bench}: speed and memory, as ratios measured side by side in one run. */
@NullMarked
package org.immersa.cli.bench;

import org.jspecify.annotations.NullMarked;

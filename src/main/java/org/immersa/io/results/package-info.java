/** The result store: the one place that writes folders of results, and reads them back. */
@NullMarked
package org.immersa.io.results;

import org.jspecify.annotations.NullMarked;

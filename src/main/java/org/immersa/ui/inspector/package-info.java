/** Exact values for the selected part, generated from the model's {@link org.immersa.model.Schema}; and the materials on offer. */
@NullMarked
package org.immersa.ui.inspector;

import org.jspecify.annotations.NullMarked;

/** Drawing and handling the model's parts on the panels, and the list of them. */
@NullMarked
package org.immersa.ui.editor;

import org.jspecify.annotations.NullMarked;

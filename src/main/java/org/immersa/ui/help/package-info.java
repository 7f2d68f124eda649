/** What explains the window: the caption over the panels, the terms on hover, and the manual. */
@NullMarked
package org.immersa.ui.help;

import org.jspecify.annotations.NullMarked;

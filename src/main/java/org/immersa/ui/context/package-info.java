/**
 * What the window's features share. A {@link org.immersa.ui.context.Feature} gets the {@link
 * org.immersa.ui.context.Context}, and adds its commands, tabs and overlays to it. All of it belongs to the JavaFX
 * thread unless it says otherwise; the records that it hands out are immutable.
 */
@NullMarked
package org.immersa.ui.context;

import org.jspecify.annotations.NullMarked;

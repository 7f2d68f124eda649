/** The workbench: a window made of features, each in a package of its own, that meet in {@code ui.context}. */
@NullMarked
package org.immersa.ui;

import org.jspecify.annotations.NullMarked;

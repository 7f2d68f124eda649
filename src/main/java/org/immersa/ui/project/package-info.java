/** The model's file: new, open, samples, save, and the autosaved copy that outlives a crash. */
@NullMarked
package org.immersa.ui.project;

import org.jspecify.annotations.NullMarked;

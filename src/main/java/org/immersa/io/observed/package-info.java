/** Traces that were measured, or made by another program: one reader for all formats, and how its traces meet a model or become an image's capture. */
@NullMarked
package org.immersa.io.observed;

import org.jspecify.annotations.NullMarked;

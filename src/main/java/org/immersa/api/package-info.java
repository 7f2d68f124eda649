/** Immersa as a library. {@link org.immersa.api.Immersa} loads, edits and runs a model, and {@link org.immersa.api.Recording} holds the traces and frames of a run. These two and {@link org.immersa.study.Mode} are all that a program needs. */
@NullMarked
package org.immersa.api;

import org.jspecify.annotations.NullMarked;

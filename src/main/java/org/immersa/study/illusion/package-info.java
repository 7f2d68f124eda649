/** Runs of cloaks, holograms and disguises, and how well they deceive. */
@NullMarked
package org.immersa.study.illusion;

import org.jspecify.annotations.NullMarked;

/** What all libraries of Green's functions share: their key, their cost, and how they are built and started. */
@NullMarked
package org.immersa.immersion.library;

import org.jspecify.annotations.NullMarked;

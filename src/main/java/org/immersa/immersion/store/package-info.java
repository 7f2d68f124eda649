/**
 * A library's folder: tables of numbers in files with checksums, and scratch files for its build.
 */
@NullMarked
package org.immersa.immersion.store;

import org.jspecify.annotations.NullMarked;

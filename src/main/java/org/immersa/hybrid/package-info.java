/**
 * SH waves by finite elements inside the drawn bodies and a boundary integral for all that lies outside them, one
 * frequency at a time (van den Berg, 1987). Fields vary as exp(-i w t), and normals point out of the bodies.
 */
@NullMarked
package org.immersa.hybrid;

import org.jspecify.annotations.NullMarked;

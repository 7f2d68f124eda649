/**
 * What all libraries of Green's functions share.
 *
 * <p>A library holds how the world outside the surfaces answers a wave that leaves them. It is built once for an exterior,
 * which {@link org.immersa.immersion.library.LibraryKey} names, and then serves any interior. Its <em>core</em> is what does
 * not depend on the sources. Outside sources, and some outside receivers, each add a small part of their own.
 */
@NullMarked
package org.immersa.immersion.library;

import org.jspecify.annotations.NullMarked;

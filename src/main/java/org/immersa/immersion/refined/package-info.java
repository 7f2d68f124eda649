/** A fine grid inside S_rec, in a coarse world. Start at {@link org.immersa.immersion.refined.FineBox}. */
@NullMarked
package org.immersa.immersion.refined;

import org.jspecify.annotations.NullMarked;

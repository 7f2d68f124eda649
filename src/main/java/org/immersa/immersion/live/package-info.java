/** Exteriors that step the background model beside the local grids, and so need no library. */
@NullMarked
package org.immersa.immersion.live;

import org.jspecify.annotations.NullMarked;

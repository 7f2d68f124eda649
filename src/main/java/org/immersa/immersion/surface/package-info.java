/** What all exteriors share: windows, the operators on a surface, and the split of a survey between inside and outside. */
@NullMarked
package org.immersa.immersion.surface;

import org.jspecify.annotations.NullMarked;

/** What jobs need of their surroundings: the user's folders, the version, the time left, and words for failures. */
@NullMarked
package org.immersa.study.system;

import org.jspecify.annotations.NullMarked;

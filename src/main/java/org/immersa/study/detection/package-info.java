/** Curves of the probability of detection (POD) against the size of a flaw, fitted as MIL-HDBK-1823A does. */
@NullMarked
package org.immersa.study.detection;

import org.jspecify.annotations.NullMarked;

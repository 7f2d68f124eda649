/** Runs and measurements that demonstrate the method, some of them wrong on purpose. */
@NullMarked
package org.immersa.study.teaching;

import org.jspecify.annotations.NullMarked;

/** What is said of a model before it runs: its faults, their cures, and what it will cost. */
@NullMarked
package org.immersa.study.advice;

import org.jspecify.annotations.NullMarked;

/** The files of a class: the copies of an assignment, and the table of marks. */
@NullMarked
package org.immersa.io.homework;

import org.jspecify.annotations.NullMarked;

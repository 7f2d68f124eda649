/**
 * Using the processor well: vector code, threads, progress and cancelling.
 *
 * <p>Java cannot abstract over float and double, nor unroll a stencil of any order. So each hot loop is written once
 * against {@link org.immersa.compute.VectorCode}, and turned into Vector API code at run time for the case at hand.
 */
@NullMarked
package org.immersa.compute;

import org.jspecify.annotations.NullMarked;

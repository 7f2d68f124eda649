package org.immersa.fd.stepping;

/** Does one half step on a list of blocks, each one vector wide. All reals lie in one array; see {@link Arena}. */
interface Kernel {
    /**
     * Runs through the blocks that a table lists from {@code tableAt} on. A block's entry gives the places of its first
     * field, of its coefficients, and of the C-PML factors for each damped axis. The blocks' C-PML memory variables
     * follow one another from {@code memoryAt}.
     */
    void run(Object arena, int[] table, int tableAt, int blocks, int memoryAt);
}

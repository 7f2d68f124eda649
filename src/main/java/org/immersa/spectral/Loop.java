package org.immersa.spectral;

/** A generated vector loop. Its operands are the positions in {@code data} that a table lists from {@code first} on. */
interface Loop {
    void run(Object data, int[] table, int first, int passes);
}

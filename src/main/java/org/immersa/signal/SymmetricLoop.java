package org.immersa.signal;

/** Applies a band of rows of {@link SymmetricMatrices}, as rows and as columns, for one vector's worth of the matrices. */
interface SymmetricLoop {
    /** It starts the band's own products afresh, so bands must be taken from the first on. */
    void run(
            Object entries,
            int entriesAt,
            int rowPitch,
            int columns,
            Object work,
            int columnsAt,
            int rowsAt,
            Object units,
            int unitsAt);
}

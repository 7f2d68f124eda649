package org.immersa.spectral;

/** The unknowns. Tension is positive in all stresses, so a fluid keeps minus its pressure in TZZ, and pores in PORE. */
enum Field {
    VX,
    VZ,
    QX,
    QZ,
    TXX,
    TZZ,
    TXZ,
    PORE,
    /** The memory of each stress in a lossy medium. */
    RXX,
    RZZ,
    RXZ
}

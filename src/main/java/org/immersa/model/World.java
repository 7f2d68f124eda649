package org.immersa.model;

/** Where a body inside S_rec exists, for cloaks and holograms. */
public enum World {
    /** An ordinary body. */
    BOTH,
    /** It is there, but the surfaces hide it. */
    REAL,
    /** It is not there, but the surfaces imitate it. */
    VIRTUAL
}

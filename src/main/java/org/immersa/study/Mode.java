package org.immersa.study;

/** Which runs a job makes. */
public enum Mode {
    FULL,
    LOCAL,
    COMPARE
}

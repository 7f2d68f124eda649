package org.immersa.fd.grid;

/** x points right and z down. */
public enum Axis {
    X,
    Z
}

package org.immersa.fd;

/** x points right and z down. */
public enum Axis {
    X,
    Z
}

package org.immersa.fd.stepping;

/** A run has blown up. The message says when and where. */
public final class DivergenceException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public DivergenceException(String message) {
        super(message);
    }
}

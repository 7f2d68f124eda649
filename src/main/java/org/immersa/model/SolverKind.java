package org.immersa.model;

/** The methods that can run a model. They share no numerics, so each is a second opinion on the others. */
public enum SolverKind {
    FINITE_DIFFERENCE("Finite differences"),
    SPECTRAL("Fourier-Chebyshev"),
    HYBRID("Hybrid elements");

    private final String label;

    SolverKind(String label) {
        this.label = label;
    }

    /** For titles and legends. */
    public String label() {
        return label;
    }
}

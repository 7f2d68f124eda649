package org.immersa.fd.grid;

/** The two halves of a step, in order. Each updates its own fields from the other's. */
public enum Stage {
    VELOCITY,
    STRESS;

    public Stage other() {
        return this == VELOCITY ? STRESS : VELOCITY;
    }
}

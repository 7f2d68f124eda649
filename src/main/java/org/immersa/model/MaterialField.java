package org.immersa.model;

/** A material that may differ from place to place. Safe for any thread. */
public interface MaterialField {
    /** The uniform material at a position in metres, inside the model. */
    Material at(double x, double z);
}

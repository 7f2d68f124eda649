package org.immersa.model;

/** The wave equation that a model asks for: the file's "physics". */
public enum Equation {
    /** P and SV waves in solids and fluids. */
    ELASTIC,
    /** Pressure waves. Every material is taken as a fluid. */
    ACOUSTIC,
    /** Shear waves with motion along y, across the model's plane. */
    SH,
    /** Radar waves with the electric field along y. */
    ELECTROMAGNETIC,
    /** Biot's waves in porous materials, beside plain solids and fluids. */
    POROELASTIC
}

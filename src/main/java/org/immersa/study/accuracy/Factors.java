package org.immersa.study.accuracy;

/**
 * The sizes of the errors whose power of the spacing is known, but not their factor. They were measured on random scenes
 * against a finer grid, and each is good to about a factor of 1.5. Below, k is the wavenumber and h the spacing.
 */
final class Factors {
    // Times (k h)²: the error that a ray takes at each interface.

    /** Of the echo from a welded interface, head on. */
    static final double WELDED = 0.2;

    /** Times its contrast: what a welded interface adds at any angle, in a solid and for a scalar wave. */
    static final double WELDED_SOLIDS = 0.1;

    static final double WELDED_SCALAR = 0.04;

    /** At the worst angle on a solid's free edge. */
    static final double EDGE = 0.12;

    /** At a void, or at a floor that the wave does not enter. */
    static final double WALL = 0.06;

    /** At a sea floor, from the fluid and from the solid. */
    static final double OVER_FLOOR = 0.17;

    static final double UNDER_FLOOR = 0.2;

    /** Of a wave that crosses a sea floor, with the fluid's wavenumber. */
    static final double THROUGH_FLOOR = 0.09;

    // Times (k h)²: the error of a surface wave's speed.

    static final double ALONG_EDGE = 0.0012;
    static final double ALONG_VOID = 0.007;
    static final double ALONG_OPEN_PORES = 0.017;

    /** For the wave's part in the solid, and for its part in the fluid. */
    static final double ALONG_FLOOR = 0.083;

    static final double ALONG_FLOOR_WET = 0.084;

    // Times (k h)²: the error of a receiver that lies on something.

    static final double ON_SURFACE = 0.021;
    static final double ON_LEVEL_FLOOR = 0.1;
    static final double ON_SLOPING_FLOOR = 0.5;

    /** Times its contrast. */
    static final double ON_INTERFACE = 0.15;

    // The error of a scatterer's echo. A soft one holds a scalar wave at zero.

    /** Over its size in cells. */
    static final double BODY_CELLS = 0.12;

    static final double SOFT_CELLS = 0.02;
    static final double HOLE_CELLS = 0.25;
    static final double SLOT_CELLS = 2.1;
    static final double POROUS_HOLE_CELLS = 1;
    static final double POROUS_CRACK_CELLS = 6;

    /** Times k h, and for a body times its contrast too. */
    static final double BODY_SHARP = 0.34;

    static final double SOFT_SHARP = 0.028;
    static final double CRACK_SHARP = 0.02;

    /** With the wavenumber in the liquid. */
    static final double WET_CRACK_SHARP = 0.17;

    static final double SLOT_SHARP = 0.21;
    static final double CORNER = 0.05;

    /** Times (k h)². */
    static final double BODY_SMOOTH = 0.028;

    static final double SOFT_SMOOTH = 0.1;
    static final double HOLE_SMOOTH = 0.03;
    static final double RINGING = 0.3;

    /** Times (k h)² of the coarse grid, for a scatterer on a fine one. */
    static final double COUPLING = 0.055;

    private Factors() {}
}

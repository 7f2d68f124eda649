package org.immersa.study.accuracy;

/**
 * The sizes of the errors whose power of the spacing is known, but not their factor. They were measured on random scenes
 * against a finer grid, and each is good to about a factor of 1.5. Below, k is the wavenumber and h the spacing.
 */
final class Factors {
    // Times (k h)²: the error that a ray takes at each interface.

    /** Times its contrast: what a welded interface adds at any angle, in a solid and for a scalar wave. */
    static final double WELDED_SOLIDS = 0.12;

    static final double WELDED_SCALAR = 0.06;

    /** Of Biot's slow wave, where it comes or leaves: at other matter, and at an edge. */
    static final double SLOW_AT_CONTACT = 0.26;

    static final double SLOW_AT_EDGE = 0.064;

    /** At the worst angle on a solid's free edge. */
    static final double EDGE = 0.09;

    /** At a void, or at a floor that the wave does not enter. */
    static final double WALL = 0.057;

    /** Where a scalar wave is held at zero. */
    static final double SOFT_WALL = 0.024;

    /** At a sea floor, from the fluid and from the solid. */
    static final double OVER_FLOOR = 0.23;

    static final double UNDER_FLOOR = 0.24;

    /** Of a wave that crosses a sea floor, with the fluid's wavenumber. */
    static final double THROUGH_FLOOR = 0.12;

    /** How many times larger a floor's errors are at order 2, or if it is porous. */
    static final double PLAIN_FLOOR = 1.8;

    // Times k h: the error at an interface that slants at 45°.

    /** Times the square of the contrast in {@link Wave#tension}. */
    static final double SLANTED = 0.14;

    /** At a porous frame's contact, and what that has even if it is level. */
    static final double SLANTED_PORES = 0.57;

    static final double LEVEL_PORES = 0.035;

    // Times (k h)²: the error of a surface wave's speed.

    static final double ALONG_EDGE = 0.0014;
    static final double ALONG_VOID = 0.0092;
    static final double ALONG_OPEN_PORES = 0.014;

    /** For the wave's part in the solid, and for its part in the fluid, on a floor midway between two rows. */
    static final double ALONG_FLOOR = 0.14;

    static final double ALONG_FLOOR_WET = 0.19;

    // Times (k h)²: the error of a receiver that lies on something.

    static final double ON_SURFACE = 0.022;
    static final double ON_LEVEL_FLOOR = 0.2;
    static final double ON_SLOPING_FLOOR = 0.47;

    /** Times its contrast. */
    static final double ON_INTERFACE = 0.17;

    // The error of a scatterer's echo. A soft one holds a scalar wave at zero.

    /** Over its size in cells. */
    static final double BODY_CELLS = 0.12;

    static final double SOFT_CELLS = 0.02;
    static final double HOLE_CELLS = 0.25;
    static final double SLOT_CELLS = 2.1;
    static final double POROUS_HOLE_CELLS = 1;
    static final double POROUS_CRACK_CELLS = 6;

    /** Times k h, and for a body times its contrast too. */
    static final double BODY_SHARP = 0.39;

    static final double SOFT_SHARP = 0.056;
    static final double CRACK_SHARP = 0.043;

    /** With the wavenumber in the liquid. */
    static final double WET_CRACK_SHARP = 0.17;

    static final double SLOT_SHARP = 0.16;
    static final double CORNER = 0.09;

    /** Times (k h)². */
    static final double BODY_SMOOTH = 0.047;

    static final double SOFT_SMOOTH = 0.04;
    static final double HOLE_SMOOTH = 0.066;
    static final double RINGING = 0.29;

    /** Times (k h)² of the coarse grid, for a scatterer on a fine one. */
    static final double COUPLING = 0.057;

    /** Over its size in cells, for the corners of a soft rectangle. */
    static final double SOFT_CORNERS = 0.2;

    /** Times k h, for a crack in a porous frame. */
    static final double POROUS_CRACK_SHARP = 1.4;

    private Factors() {}
}

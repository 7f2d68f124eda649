package org.immersa.model;

import org.jspecify.annotations.Nullable;

/** The grid of the Fourier-Chebyshev solver, which needs far fewer nodes than finite differences do. */
public record SpectralSettings(
        @Key(
                unit = "m",
                above = 0,
                help =
                        "Its widest cell. Left empty, 3.5 to the shortest wave, and at most the grid's spacing if there are bodies or varying materials.")
        @Nullable
        Double spacing,

        @Key(unit = "s", above = 0, help = "Its time step. Left empty, a stable and accurate one.") @Nullable
        Double step) {}

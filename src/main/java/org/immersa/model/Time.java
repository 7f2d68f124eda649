package org.immersa.model;

import org.jspecify.annotations.Nullable;

/** The length of the record and its sampling. */
public record Time(
        @Key(unit = "s", above = 0, help = "Length of the record.")
        double duration,

        @Key(unit = "s", above = 0, help = "Time step. Left empty, a stable one follows from the materials.") @Nullable
        Double step) {}

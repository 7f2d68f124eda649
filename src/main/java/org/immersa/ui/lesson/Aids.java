package org.immersa.ui.lesson;

import org.immersa.ui.inversion.Race;

/** The workbench's features that a step of a lesson may switch on. */
record Aids(Comparisons comparisons, StrengthOverlay strength, GridOverlay grid, CostTab costs, Race race) {}

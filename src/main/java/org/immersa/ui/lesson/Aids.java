package org.immersa.ui.lesson;

/** The workbench's features that a step of a lesson may switch on. */
record Aids(Comparisons comparisons, StrengthOverlay strength, GridOverlay grid, CostTab costs) {}

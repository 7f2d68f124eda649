package org.immersa.model;

/** How a source acts on the medium. */
public sealed interface Mechanism {
    /** The unit of the source's amplitude. */
    String amplitudeUnit();

    /** Injects volume at the rate amplitude * wavelet. */
    record Explosion() implements Mechanism {
        @Override
        public String amplitudeUnit() {
            return "m²/s";
        }
    }

    /** A line force of amplitude * wavelet. For SH waves it points along y. */
    record Force(
            @Key(absent = "0, 1", notIn = Equation.SH, help = "Any length but zero; [0, 1] points down.")
            Point direction) implements Mechanism {
        @Override
        public String amplitudeUnit() {
            return "N/m";
        }
    }
}

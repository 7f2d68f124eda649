package org.immersa.model;

/** What happens at the model's four sides. Absorbing layers lie outside the model. */
public record Edges(
        @Key(absent = "absorbing") Kind top,
        @Key(absent = "absorbing") Kind bottom,
        @Key(absent = "absorbing") Kind left,
        @Key(absent = "absorbing") Kind right,

        @Key(absent = "20", atLeast = 2, atMost = 500, help = "Thickness of an absorbing layer or taper.")
        int cells) {

    public enum Kind {
        ABSORBING,
        FREE,
        RIGID,
        TAPER;

        /** Whether the edge is a mirror on the model's last line of nodes, and has no layer outside. */
        public boolean reflects() {
            return this == FREE || this == RIGID;
        }
    }
}

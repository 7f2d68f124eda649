package org.immersa.model;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The surfaces that cut a local domain out of the model, and how it is tied to the rest. */
public record Immersion(
        @Key(inline = true) Domain domain,

        @Key(optional = true, help = "Further local domains; all of them interact.")
        List<Domain> others,

        @Key(absent = "injection", help = "Injection is exact; MPS needs fewer channels, and rectangles.")
        Scheme scheme,

        @Key(absent = "weighted", help = "How MPS weighs the nodes at a corner.")
        Corners corners,

        @Key(absent = "auto", help = "What stands in for the world outside; auto takes the cheapest for the job.")
        Exterior exterior,

        @Key(
                absent = "1e-3",
                atLeast = 1e-5,
                atMost = 0.5,
                help = "Relative L2 error allowed to the compressed exterior.")
        double tolerance,

        @Key(help = "The apparatus that hides real bodies and imitates virtual ones. Left out, it is ideal.") @Nullable
        Laboratory laboratory,

        @Key(
                absent = "1",
                atLeast = 1,
                atMost = 16,
                help = "How many times finer the grid is inside S_rec, in space and time.")
        int refine) {

    public enum Scheme {
        INJECTION,
        MPS
    }

    public enum Corners {
        HALF,
        PAPER,
        WEIGHTED
    }

    public enum Exterior {
        /** The live exterior or the compressed one, whichever is cheaper for the job. */
        AUTO,
        LIVE,
        EXACT,
        COMPRESSED;

        /** Whether its library, if it gets one, is a compressed one. */
        public boolean compresses() {
            return this == AUTO || this == COMPRESSED;
        }
    }

    /** S_rec and S_emt as drawn. {@link Surfaces} gives them as they are used. */
    public record Domain(
            @Key(help = "S_rec: what lies inside may be edited freely.")
            Geometry recording,

            @Key(help = "S_emt. Left out, S_rec grown by the least gap that the scheme needs.") @Nullable
            Geometry emitting) {}

    public Immersion {
        others = List.copyOf(others);
    }

    /** One domain with the default settings. */
    public static Immersion around(Geometry recording) {
        return Schema.create(Immersion.class, Map.of("domain", new Domain(recording, null)));
    }

    public List<Domain> domains() {
        return Stream.concat(Stream.of(domain), others.stream()).toList();
    }

    /** Replaces the domain at an index of {@link #domains()}. */
    public Immersion withDomain(int index, Domain replacement) {
        return index == 0
                ? Schema.with(this, "domain", replacement)
                : Schema.with(this, "others", Model.replaced(others, index - 1, replacement));
    }
}

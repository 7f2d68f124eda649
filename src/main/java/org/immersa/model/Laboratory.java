package org.immersa.model;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The apparatus behind a cloak, a hologram or a disguise. With no key set it is ideal. */
public record Laboratory(
        @Key(absent = "live", help = "The virtual interior is stepped live, or stands as stored Green's functions.")
        Interior interior,

        @Key(atLeast = 1, atMost = MOST_POINTS, help = "Point sensors round each S_emt. Left empty, unbroken.")
        @Nullable
        Integer sensors,

        @Key(atLeast = 1, atMost = MOST_POINTS, help = "Point sources round each S_rec. Left empty, unbroken.")
        @Nullable
        Integer sources,

        @Key(unit = "s", absent = "0", atLeast = 0, help = "How late the sources emit.")
        double delay,

        @Key(
                absent = "0",
                atLeast = -1,
                atMost = 1,
                help = "Error of gain common to all sources: 0.1 is 10 % too loud.")
        double gainError,

        @Key(absent = "0", atLeast = 0, atMost = 1, help = "Standard deviation of each sensor's and source's own gain.")
        double gainSpread,

        @Key(absent = "1", help = "Another seed gives other gains.")
        int seed) {
    /** The most sensors, or sources, on one surface. */
    public static final int MOST_POINTS = 2000;

    public static final Laboratory IDEAL = Schema.create(Laboratory.class, Map.of());

    public enum Interior {
        LIVE,
        STORED
    }

    /** What a model asks for. */
    public static Laboratory of(Model model) {
        Immersion immersion = model.immersion();
        return immersion == null ? IDEAL : Objects.requireNonNullElse(immersion.laboratory(), IDEAL);
    }

    /** A model that has surfaces, with this apparatus. */
    public Model in(Model model) {
        return model.withImmersion(
                Schema.with(Objects.requireNonNull(model.immersion()), "laboratory", equals(IDEAL) ? null : this));
    }

    /** Whether it has none of a laboratory's faults. */
    public boolean isIdeal() {
        return sensors == null && sources == null && delay == 0 && gainError == 0 && gainSpread == 0;
    }

    /** The gain of one transducer, without the common error. Each number gives an independent draw. */
    public double gain(int transducer) {
        return 1 + gainSpread * Seeds.gaussian(Seeds.stream(seed, transducer));
    }
}

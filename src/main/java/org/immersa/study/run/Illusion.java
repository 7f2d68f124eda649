package org.immersa.study.run;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.immersa.model.Units;
import org.jspecify.annotations.Nullable;

/**
 * How a run of a cloak, a hologram or a disguise went.
 *
 * @param outside the numbers of the stations that lie wholly outside S_rec, where the two worlds should agree
 * @param scattering null unless both worlds were run, and differ at some observer
 * @param runaway the time in seconds at which feedback ran away and was stopped
 */
public record Illusion(List<Integer> outside, @Nullable Scattering scattering, OptionalDouble runaway) {

    /** What happened and what to do, if feedback ran away. */
    public Optional<String> explanation() {
        return runaway.stream()
                .mapToObj(time -> "feedback ran away, so the sources on S_rec were switched off at t = "
                        + Units.si(time, "s")
                        + ". Imperfect sensors take part of what those sources send out for an incoming wave, and here it grew on each trip round that loop, as when a microphone howls."
                        + " Use more sensors or sources, less spread of gain, or a wider gap between the surfaces.")
                .findFirst();
    }
}

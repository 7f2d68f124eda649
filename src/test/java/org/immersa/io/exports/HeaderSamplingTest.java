package org.immersa.io.exports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.immersa.io.format.SeismicWriter;
import org.junit.jupiter.api.Test;

class HeaderSamplingTest {
    @Test
    void aLongRecordIsThinnedToFitSixteenBits() {
        assertThat(HeaderSampling.of(1e-4, 100_000, 50, SeismicWriter.SEGY_MOST))
                .isEqualTo(new HeaderSampling(306, 1e-6, 32_680));
    }

    @Test
    void aRecordThatThinningWouldAliasIsRefused() {
        assertThatThrownBy(() -> HeaderSampling.of(1e-4, 1_000_000, 500, SeismicWriter.SU_MOST))
                .hasMessageContainingAll("1000000 samples", "65535", "NumPy");
    }

    @Property(seed = "7", tries = 300)
    void everyScaleFromRadarToTidesFitsTheHeadersAndKeepsItsBand(@ForAll long seed) {
        Random random = new Random(seed);
        double interval = Math.pow(10, random.nextDouble(-13, 2));
        int samples = random.nextInt(100, 60_000);
        HeaderSampling sampling = HeaderSampling.of(interval, samples, 1 / (30 * interval), SeismicWriter.SEGY_MOST);
        assertThat(List.of(sampling.ticks(), sampling.samples()))
                .allMatch(count -> count >= 1 && count <= Short.MAX_VALUE);
        assertThat(sampling.interval()).isLessThanOrEqualTo(30 * interval / 8);
        assertThat((samples - 1) * interval - (sampling.samples() - 1) * sampling.interval())
                .isBetween(-1e-3 * interval, sampling.interval());
    }
}

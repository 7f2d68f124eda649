package org.immersa.immersion.compressed;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.immersa.Scenes.*;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.immersa.fd.stepping.DivergenceException;
import org.immersa.immersion.ring.Ring;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.model.Surfaces;
import org.immersa.signal.Band;
import org.immersa.signal.Interpolator;
import org.junit.jupiter.api.Test;

class DivergenceCheckTest {
    private static final Band BAND = new Band(58, 44, 37);

    @Test
    void feedbackThatGrowsAfterTheSourcesHaveEndedStopsTheRun() {
        Model background =
                Surfaces.background(immersed(scatterers(4, 1), square(25, 35), null, Immersion.Exterior.COMPRESSED));
        DivergenceCheck watch = new DivergenceCheck(
                new Ring(
                        background,
                        Interpolator.design(frequency -> BAND.weight(frequency, 1e-3), BAND.topFrequency(), 3e-4)),
                (step, values) -> values[0] = step < 100 ? 1 : 0,
                1,
                new double[0],
                20_000);
        IntConsumer steady = sample -> watch.check(sample, 1, 1);
        IntStream.range(0, 2000).forEach(steady);
        assertThatThrownBy(() -> watch.check(2000, 16, 1))
                .isInstanceOf(DivergenceException.class)
                .hasMessageContaining("diverged by t =");
    }
}

package org.immersa.fd.medium;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CoefficientBlocksTest {
    /** If they shared a hash, rasterising a material that varies would take time as the square of its nodes. */
    @Test
    void blocksOfSmallCoefficientsAreToldApartByTheirHashes() {
        SplittableRandom random = new SplittableRandom(1);
        assertThat(Stream.generate(() -> new CoefficientBlocks.Block(
                                random.doubles(16, 4e-8, 1e-7).toArray()))
                        .limit(100)
                        .map(Object::hashCode))
                .doesNotHaveDuplicates();
    }
}

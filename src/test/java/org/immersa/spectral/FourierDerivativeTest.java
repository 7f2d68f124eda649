package org.immersa.spectral;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FourierDerivativeTest {
    /** The lengths take every radix, first, last and in between. */
    @ParameterizedTest
    @ValueSource(ints = {4, 40, 64, 108, 128, 360, 500})
    void itAgreesWithJTransforms(int columns) {
        TwoFields fields = new TwoFields(columns, 16);
        fields.differentiate();
        assertThat(fields.misfit()).isGreaterThan(1);
        fields.differentiateByLibrary();
        assertThat(fields.misfit()).isLessThan(1e-14);
    }
}

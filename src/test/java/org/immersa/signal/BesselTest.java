package org.immersa.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BesselTest {
    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 0.7, 5, 11.99, 12.01, 47, 900})
    void theWronskianHoldsAtEveryOrder(double x) {
        int highest = (int) x + 12;
        double[] j = Bessel.j(highest, x);
        double[] y = Bessel.y(highest, x);
        for (int n = 0; n < highest; n++) {
            assertThat((j[n + 1] * y[n] - j[n] * y[n + 1]) * Math.PI * x / 2).isCloseTo(1, within(1e-9));
        }
    }

    /** The values are SciPy's. */
    @ParameterizedTest
    @CsvSource({
        "0, 0.01, 0.0, 0.999975000156, -3.00545563708",
        "0, 0.0, 0.3, 0, -0.873735211327",
        "0, 3.0, 1.0, -0.0706053490419, 0.146310219591",
        "0, 11.9, 0.2, 0.0189255624598, -0.188290761781",
        "0, 12.1, 0.2, 0.0555483092447, -0.179264062388",
        "0, 80.0, 3.0, -0.00352209139149, -0.00270251944762",
        "1, 0.01, 0.0, 0.00499993750026, -63.6785962821",
        "1, 0.0, 0.3, -1.9455049527, -1.19127820652e-16",
        "1, 3.0, 1.0, 0.14464055265, 0.0953552655627",
        "1, 11.9, 0.2, -0.187794263599, -0.0268454046936",
        "1, 12.1, 0.2, -0.177247822735, -0.0630212167249",
        "1, 80.0, 3.0, -0.00272518060027, 0.00350612168338"
    })
    void hankelFunctionsMatchTabulatedValues(int order, double x, double y, double real, double imaginary) {
        Complex expected = Complex.ofCartesian(real, imaginary);
        assertThat(Bessel.hankel(order, Complex.ofCartesian(x, y))
                        .subtract(expected)
                        .abs())
                .isLessThan(1e-9 * expected.abs());
    }
}

package org.immersa.compute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ComplexProductTest {
    @Property(seed = "1", tries = 20)
    void bothFormsEqualThePlainSumToTheirPrecision(
            @ForAll @IntRange(min = 1, max = 50) int inputs, @ForAll @IntRange(min = 1, max = 90) int outputs) {
        SplittableRandom random = new SplittableRandom(inputs * 100L + outputs);
        ComplexProduct plain = ComplexProduct.plain(2, inputs, outputs, false)[1];
        ComplexProduct compact = ComplexProduct.compact(2, inputs, outputs)[1];
        double[] real = random.doubles(inputs, -1, 1).toArray();
        double[] imaginary = random.doubles(inputs, -1, 1).toArray();
        double[] expected = new double[2 * outputs];
        for (int input = 0; input < inputs; input++) {
            double[] row = random.doubles(2L * outputs, -1, 1).toArray();
            plain.setRow(input, row);
            compact.setRow(input, row);
            for (int k = 0; k < outputs; k++) {
                expected[k] += row[k] * real[input] - row[outputs + k] * imaginary[input];
                expected[outputs + k] += row[k] * imaginary[input] + row[outputs + k] * real[input];
            }
        }
        assertThat(plain.multiply(real, imaginary)).containsExactly(expected, within(1e-12));
        assertThat(compact.multiply(real, imaginary)).containsExactly(expected, within(5e-5 * Math.sqrt(inputs)));
    }
}

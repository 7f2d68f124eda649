package org.immersa.immersion.probing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.dense.row.MatrixFeatures_ZDRM;

class ComplexMatrixTest {
    private static ComplexMatrix random(int rows, int columns) {
        SplittableRandom random = new SplittableRandom(rows * 1000L + columns);
        return new ComplexMatrix(
                Stream.generate(() -> random.doubles(2L * columns, -1, 1).toArray())
                        .limit(rows)
                        .toArray(double[][]::new),
                columns);
    }

    private static ZMatrixRMaj plain(ComplexMatrix matrix) {
        ZMatrixRMaj plain = new ZMatrixRMaj(matrix.rows().length, matrix.columns());
        for (int row = 0; row < plain.numRows; row++) {
            for (int k = 0; k < plain.numCols; k++) {
                plain.set(row, k, matrix.rows()[row][k], matrix.rows()[row][plain.numCols + k]);
            }
        }
        return plain;
    }

    @Property(seed = "1", tries = 20)
    void aProductWithAnAdjointEqualsEjmls(
            @ForAll @IntRange(min = 1, max = 40) int rows,
            @ForAll @IntRange(min = 1, max = 70) int inner,
            @ForAll @IntRange(min = 1, max = 40) int columns) {
        ComplexMatrix left = random(rows, inner);
        ComplexMatrix right = random(columns, inner);
        ZMatrixRMaj expected = new ZMatrixRMaj(rows, columns);
        CommonOps_ZDRM.multTransB(plain(left), plain(right), expected);
        assertThat(MatrixFeatures_ZDRM.isIdentical(plain(left.times(right.adjoint(), false)), expected, 1e-12))
                .isTrue();
    }

    @Property(seed = "2", tries = 20)
    void theInverseCholeskyFactorInvertsTheShiftedMatrixEvenIfThatIsSingular(
            @ForAll @IntRange(min = 1, max = 30) int size, @ForAll @IntRange(min = 1, max = 40) int rank) {
        ComplexMatrix vectors = random(size, rank);
        ComplexMatrix gram = vectors.times(vectors.adjoint(), false);
        ComplexMatrix factor = gram.inverseCholeskyFactor(0.01);
        for (int k = 0; k < size; k++) {
            gram.rows()[k][k] += 0.01;
        }
        assertThat(MatrixFeatures_ZDRM.isIdentity(
                        plain(factor.times(gram, false).times(factor.adjoint(), false)), 1e-9))
                .isTrue();
    }
}

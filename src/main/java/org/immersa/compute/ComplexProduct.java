package org.immersa.compute;

/** A complex matrix that multiplies one vector at a time. Such a product is bound by the time to read the matrix. */
public interface ComplexProduct {
    /** Sets what an input adds to each output: all real parts, then all imaginary ones. Different threads may set different rows. */
    void setRow(int input, double[] values);

    /** The product of a vector, in the same order as a row. */
    double[] multiply(double[] real, double[] imaginary);

    /** The product of the transpose, not conjugated, with a value for each output: all real parts, then all imaginary ones. */
    double[] multiplyTransposed(double[] real, double[] imaginary);

    /** So many of one size, all zero, in single or double precision. */
    static ComplexProduct[] plain(int count, int inputs, int outputs, boolean single) {
        Slabs room = new Slabs(2L * count * inputs * outputs * RealArray.bytes(single));
        ComplexProduct[] matrices = new ComplexProduct[count];
        for (int k = 0; k < count; k++) {
            PackedMatrix matrix = new PackedMatrix(single, inputs, 2 * outputs, room);
            matrices[k] = new ComplexProduct() {
                @Override
                public void setRow(int input, double[] values) {
                    matrix.setRow(input, values);
                }

                @Override
                public double[] multiply(double[] real, double[] imaginary) {
                    double[][] of = matrix.multiply(new double[][] {real, imaginary});
                    for (int n = 0; n < outputs; n++) {
                        of[0][n] -= of[1][outputs + n];
                        of[0][outputs + n] += of[1][n];
                    }
                    return of[0];
                }

                @Override
                public double[] multiplyTransposed(double[] real, double[] imaginary) {
                    double[] product = new double[2 * inputs];
                    double[] row = new double[2 * outputs];
                    for (int input = 0; input < inputs; input++) {
                        matrix.getRow(input, row);
                        for (int n = 0; n < outputs; n++) {
                            product[input] += row[n] * real[n] - row[outputs + n] * imaginary[n];
                            product[inputs + input] += row[n] * imaginary[n] + row[outputs + n] * real[n];
                        }
                    }
                    return product;
                }
            };
        }
        return matrices;
    }

    /** Products whose matrices are held in half the memory of single precision. An entry is right to 3e-5 of the largest in its row. */
    static ComplexProduct[] compact(int count, int inputs, int outputs) {
        return CompactMatrix.many(count, inputs, outputs);
    }
}

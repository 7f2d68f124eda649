package org.immersa.hybrid;

import java.util.Arrays;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_ZDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.immersa.compute.PackedMatrix;
import org.immersa.compute.RealArray;

/** The contour's dense complex algebra. Products take most of the time, so they run on the vector kernels. */
final class Dense {
    private Dense() {}

    static ZMatrixRMaj product(ZMatrixRMaj left, ZMatrixRMaj right) {
        ZMatrixRMaj product = new ZMatrixRMaj(left.numRows, right.numCols);
        if (left.numCols == 0 || product.data.length == 0) {
            return product;
        }
        int width = 2 * right.numCols;
        PackedMatrix packed = new PackedMatrix(false, right.numRows, width);
        for (int row = 0; row < right.numRows; row++) {
            packed.setRow(row, Arrays.copyOfRange(right.data, row * width, (row + 1) * width));
        }
        RealArray work = packed.newWorkspace();
        double[] real = new double[left.numCols];
        double[] imaginary = new double[left.numCols];
        double[] byReal = new double[width];
        double[] byImaginary = new double[width];
        for (int row = 0; row < left.numRows; row++) {
            for (int k = 0; k < real.length; k++) {
                real[k] = left.getReal(row, k);
                imaginary[k] = left.getImag(row, k);
            }
            packed.multiply(real, imaginary, byReal, byImaginary, work);
            for (int k = 0; k < width; k += 2) {
                product.data[row * width + k] = byReal[k] - byImaginary[k + 1];
                product.data[row * width + k + 1] = byReal[k + 1] + byImaginary[k];
            }
        }
        return product;
    }

    /**
     * By the normal equations, which cost a third of a QR decomposition here and lose little, since the contour's
     * equations are of the second kind. Where they prove too near singular, by QR after all.
     */
    static double[] leastSquares(ZMatrixRMaj system, ZMatrixRMaj known) {
        ZMatrixRMaj unknown = new ZMatrixRMaj(system.numCols, 1);
        if (system.numCols == 0) {
            return unknown.data;
        }
        ZMatrixRMaj adjoint = CommonOps_ZDRM.transposeConjugate(system, null);
        LinearSolverDense<ZMatrixRMaj> solver = LinearSolverFactory_ZDRM.chol(system.numCols);
        if (solver.setA(product(adjoint, system))) {
            solver.solve(product(adjoint, known), unknown);
        } else {
            solver = LinearSolverFactory_ZDRM.qr(system.numRows, system.numCols);
            if (!solver.setA(system)) {
                throw new IllegalStateException("The contour's equations are singular");
            }
            solver.solve(known, unknown);
        }
        return unknown.data;
    }
}

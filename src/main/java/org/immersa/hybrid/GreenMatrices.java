package org.immersa.hybrid;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.ZMatrixRMaj;
import org.immersa.compute.PackedMatrix;
import org.immersa.model.Point;

/**
 * The boundary integral at one wavenumber, as two matrices with a row for each of the contour's nodes and null-field
 * points. They know nothing of what the bodies hold: {@code displacements} u - {@code forces} f / μ = -u₀, where f is
 * the force that the background, of modulus μ, exerts on each solid node.
 */
record GreenMatrices(ZMatrixRMaj displacements, ZMatrixRMaj forces) {
    /** What all wavenumbers share. */
    static final class Collocation {
        final Contour contour;
        final List<Point> points;
        private final PackedMatrix forcesToTractions;
        private final double[] exposures;

        Collocation(Contour contour, List<Point> nullPoints) {
            this.contour = contour;
            points =
                    Stream.concat(contour.nodes().stream(), nullPoints.stream()).toList();
            forcesToTractions =
                    PackedMatrix.ofRows(false, contour.forcesToTractions().get2DData(), contour.solidNodes());
            exposures = contour.nodes().stream().mapToDouble(contour::exposure).toArray();
        }

        long bytes() {
            return 16L * points.size() * (contour.nodes().size() + contour.solidNodes());
        }

        GreenMatrices at(GreenFunction green) {
            int solid = contour.solidNodes();
            ZMatrixRMaj displacements =
                    new ZMatrixRMaj(points.size(), contour.nodes().size());
            ZMatrixRMaj forces = new ZMatrixRMaj(points.size(), solid);
            double[] tractions = new double[2 * contour.nodes().size()];
            for (int row = 0; row < points.size(); row++) {
                Point point = points.get(row);
                int offset = displacements.getIndex(row, 0);
                Arrays.fill(tractions, 0);
                integrate(green, point.x(), point.z(), displacements.data, offset, tractions);
                if (contour.halfSpace()) {
                    integrate(green, point.x(), -point.z(), displacements.data, offset, tractions);
                }
                if (row < exposures.length) {
                    displacements.data[offset + 2 * row] -= exposures[row];
                }
                toForces(tractions, forces.data, forces.getIndex(row, 0));
            }
            return new GreenMatrices(displacements, forces);
        }

        private void integrate(GreenFunction green, double x, double z, double[] dipoles, int offset, double[] poles) {
            contour.integrate(x, z, (segment, t, px, pz, nx, nz) -> {
                double dx = px - x;
                double dz = pz - z;
                double square = dx * dx + dz * dz;
                green.lookUp(Math.sqrt(square));
                double length = Math.sqrt(nx * nx + nz * nz);
                double facing = (dx * nx + dz * nz) / square;
                for (int node = 0; node < 3; node++) {
                    int at = 2 * contour.numbers(segment)[node];
                    double shape = Segment.shape(node, t);
                    poles[at] += shape * length * green.real;
                    poles[at + 1] += shape * length * green.imaginary;
                    dipoles[offset + at] += shape * facing * green.slopeReal;
                    dipoles[offset + at + 1] += shape * facing * green.slopeImaginary;
                }
            });
        }

        /** Multiplies a complex vector by the real, symmetric {@link #forcesToTractions}. */
        void toForces(double[] vector, double[] result, int offset) {
            int solid = contour.solidNodes();
            if (solid == 0) {
                return;
            }
            double[][] parts = new double[2][solid];
            Arrays.setAll(parts[0], i -> vector[2 * i]);
            Arrays.setAll(parts[1], i -> vector[2 * i + 1]);
            double[][] products = forcesToTractions.multiply(parts);
            for (int i = 0; i < solid; i++) {
                result[offset + 2 * i] = products[0][i];
                result[offset + 2 * i + 1] = products[1][i];
            }
        }
    }
}

package org.immersa.hybrid;

import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.complex.Complex;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.immersa.model.Material;
import org.immersa.model.Point;

/** The wavefield at one frequency: solved on the contour, and from there known everywhere. Not for several threads. */
final class Harmonic {
    private final Interior interior;
    private final Contour contour;
    private final Complex omega;
    private final GreenFunction green;
    private final Incident incident;
    private final Complex modulus;
    private final Complex squareWavenumber;
    // Complex values by node, as real and imaginary parts in turn.
    private final double[] onContour;
    private final double[] normalSlopes;
    private final double[] inside;

    /** The background's Green function. */
    static GreenFunction green(Material background, Complex omega) {
        return new GreenFunction(
                omega.divide(Interior.relaxation(background, omega).sqrt().multiply(background.vs())));
    }

    static Complex modulus(Material material, Complex omega) {
        return Interior.relaxation(material, omega).multiply(Interior.shearModulus(material));
    }

    /** The incident field of all that acts outside the bodies, and the line forces that act inside them. */
    record Excitation(Incident incident, Map<Mesh.Place, Complex> forces) {}

    Harmonic(
            Interior interior,
            Complex omega,
            GreenFunction green,
            GreenMatrices.Collocation collocation,
            GreenMatrices matrices,
            Excitation excitation) {
        this.interior = interior;
        this.omega = omega;
        this.green = green;
        contour = interior.mesh().contour();
        incident = excitation.incident();
        modulus = modulus(interior.background(), omega);
        squareWavenumber = green.wavenumber().multiply(green.wavenumber());
        int solid = contour.solidNodes();
        Condensation.Condensed condensed = interior.condense(omega, excitation.forces());
        ZMatrixRMaj response = response(condensed);
        onContour = solve(collocation.points, matrices, response);

        ZMatrixRMaj displacements = new ZMatrixRMaj(solid + 1, 1);
        System.arraycopy(onContour, 0, displacements.data, 0, 2 * solid);
        displacements.set(solid, 0, -1, 0);
        normalSlopes = new double[2 * solid];
        collocation.toForces(Dense.product(response, displacements).data, normalSlopes, 0);
        inside = new double[2 * interior.mesh().nodes()];
        System.arraycopy(onContour, 0, inside, 0, 2 * solid);
        condensed.factors().recover(inside);
    }

    /** Takes the solid nodes' displacements, followed by -1, to the forces on them over the background's modulus. */
    private ZMatrixRMaj response(Condensation.Condensed condensed) {
        int solid = contour.solidNodes();
        ZMatrixRMaj response = new ZMatrixRMaj(solid, solid + 1);
        for (int i = 0; i < solid; i++) {
            double[] re = condensed.front().real[condensed.first() + i];
            double[] im = condensed.front().imaginary[condensed.first() + i];
            for (int j = i; j <= solid; j++) {
                response.set(i, j, re[condensed.first() + j], im[condensed.first() + j]);
                if (j < solid) {
                    response.set(j, i, re[condensed.first() + j], im[condensed.first() + j]);
                }
            }
        }
        CommonOps_ZDRM.elementDivide(response, modulus.real(), modulus.imag(), response);
        return response;
    }

    /** In the least-squares sense, since the null-field points make more equations than unknowns. */
    private double[] solve(List<Point> points, GreenMatrices matrices, ZMatrixRMaj response) {
        int solid = contour.solidNodes();
        ZMatrixRMaj system = matrices.displacements().copy();
        ZMatrixRMaj coupling = Dense.product(matrices.forces(), response);
        ZMatrixRMaj known = new ZMatrixRMaj(points.size(), 1);
        for (int row = 0; row < points.size(); row++) {
            for (int k = 0; k < 2 * solid; k++) {
                system.data[system.getIndex(row, 0) + k] -= coupling.data[coupling.getIndex(row, 0) + k];
            }
            Motion arriving = new Motion();
            incident.addTo(arriving, points.get(row));
            arriving.add(coupling.getReal(row, solid), coupling.getImag(row, solid), 1, 0, 0);
            known.set(row, 0, -arriving.part(0).real(), -arriving.part(0).imag());
        }
        return Dense.leastSquares(system, known);
    }

    /** At a node of the contour. */
    Complex displacement(int node) {
        return Complex.ofCartesian(onContour[2 * node], onContour[2 * node + 1]);
    }

    /** Zero at a node that lies only on the wall of a void. */
    Complex normalSlope(int node) {
        return node < contour.solidNodes()
                ? Complex.ofCartesian(normalSlopes[2 * node], normalSlopes[2 * node + 1])
                : Complex.ZERO;
    }

    /** The particle velocity vy and the stresses txy and tyz. */
    List<Complex> at(FieldPoint fieldPoint) {
        Motion motion = new Motion();
        Complex stiffness = modulus;
        double anisotropy = 1;
        if (fieldPoint instanceof FieldPoint.Inside within) {
            addElement(motion, within.place());
            stiffness = modulus(within.material(), omega);
            anisotropy += 2 * within.material().gamma();
        } else if (fieldPoint instanceof FieldPoint.OnContour on) {
            addContour(motion, on.foot());
        } else if (fieldPoint instanceof FieldPoint.Outside outside) {
            incident.addTo(motion, outside.point());
            addScattered(motion, outside.point(), 1);
            if (contour.halfSpace()) {
                addScattered(motion, outside.point(), -1);
            }
        }
        return List.of(
                motion.part(0).multiply(omega).multiplyImaginary(-1),
                motion.part(1).multiply(stiffness).multiply(anisotropy),
                motion.part(2).multiply(stiffness));
    }

    private void addElement(Motion motion, Mesh.Place place) {
        int[] nodes = interior.mesh().numbers(place.element());
        Element.Shapes shapes = place.shapes();
        for (int k = 0; k < nodes.length; k++) {
            motion.add(
                    inside[2 * nodes[k]],
                    inside[2 * nodes[k] + 1],
                    shapes.value[k],
                    shapes.alongX[k],
                    shapes.alongZ[k]);
        }
    }

    private void addContour(Motion motion, Contour.Foot foot) {
        Segment segment = contour.segments().get(foot.segment());
        Point tangent = segment.tangent(foot.t());
        double length = Math.hypot(tangent.x(), tangent.z());
        for (int k = 0; k < 3; k++) {
            int at = 2 * contour.numbers(foot.segment())[k];
            double shape = Segment.shape(k, foot.t());
            double slope = Segment.slope(k, foot.t()) / (length * length);
            motion.add(onContour[at], onContour[at + 1], shape, slope * tangent.x(), slope * tangent.z());
            if (segment.solid()) {
                double across = shape / length;
                motion.add(normalSlopes[at], normalSlopes[at + 1], 0, across * tangent.z(), -across * tangent.x());
            }
        }
    }

    /** The integral of u ∂g/∂n - g ∂u/∂n, seen from a point or, with a mirror of -1, from its image. */
    private void addScattered(Motion motion, Point point, double mirror) {
        double x = point.x();
        double z = mirror * point.z();
        contour.integrate(x, z, (segment, t, px, pz, nx, nz) -> {
            double dx = px - x;
            double dz = pz - z;
            double square = dx * dx + dz * dz;
            double inverse = 1 / square;
            green.lookUp(Math.sqrt(square));
            int[] nodes = contour.numbers(segment);
            if (contour.segments().get(segment).solid()) {
                double length = -Math.sqrt(nx * nx + nz * nz);
                double re = length * interpolated(normalSlopes, nodes, 0, t);
                double im = length * interpolated(normalSlopes, nodes, 1, t);
                motion.addPole(green, re, im, dx * inverse, dz * inverse * mirror);
            }
            double re = interpolated(onContour, nodes, 0, t);
            double im = interpolated(onContour, nodes, 1, t);

            double facing = (dx * nx + dz * nz) * inverse;
            motion.add(
                    re * green.slopeReal - im * green.slopeImaginary,
                    re * green.slopeImaginary + im * green.slopeReal,
                    facing,
                    (2 * facing * dx - nx) * inverse,
                    (2 * facing * dz - nz) * inverse * mirror);
            double bendRe = squareWavenumber.real() * green.real - squareWavenumber.imag() * green.imaginary;
            double bendIm = squareWavenumber.real() * green.imaginary + squareWavenumber.imag() * green.real;
            motion.add(re * bendRe - im * bendIm, re * bendIm + im * bendRe, 0, facing * dx, facing * dz * mirror);
        });
    }

    private static double interpolated(double[] values, int[] nodes, int part, double t) {
        return Segment.shape(0, t) * values[2 * nodes[0] + part]
                + Segment.shape(1, t) * values[2 * nodes[1] + part]
                + Segment.shape(2, t) * values[2 * nodes[2] + part];
    }
}

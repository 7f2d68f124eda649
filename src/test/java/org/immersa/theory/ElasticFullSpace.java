package org.immersa.theory;

import org.immersa.model.Material;
import org.immersa.model.Mechanism;
import org.immersa.model.Point;
import org.immersa.model.Source;

/**
 * A line force or explosion in an unbounded isotropic solid. Writing the travel time as (r/c) cosh(a) removes the 2-D
 * Green's function's singularity, so its convolution with the wavelet is a smooth integral over a.
 */
public final class ElasticFullSpace {
    private static final int POINTS = 300;

    private final Material material;
    private final Source source;

    public ElasticFullSpace(Material material, Source source) {
        this.material = material;
        this.source = source;
    }

    /** vx, vz, txx, tzz and txz at a point away from the source, from central differences of the displacement. */
    public double[] fields(Point point, double time) {
        double dt = 1e-4 / source.wavelet().peakFrequency();
        double h = dt * material.vs();
        double[] later = displacement(point, time + dt);
        double[] earlier = displacement(point, time - dt);
        double[] right = displacement(point.plus(h, 0), time);
        double[] left = displacement(point.plus(-h, 0), time);
        double[] below = displacement(point.plus(0, h), time);
        double[] above = displacement(point.plus(0, -h), time);
        double exx = (right[0] - left[0]) / (2 * h);
        double ezz = (below[1] - above[1]) / (2 * h);
        double mu = material.density() * material.vs() * material.vs();
        double lambda = material.density() * material.vp() * material.vp() - 2 * mu;
        return new double[] {
            (later[0] - earlier[0]) / (2 * dt),
            (later[1] - earlier[1]) / (2 * dt),
            lambda * (exx + ezz) + 2 * mu * exx,
            lambda * (exx + ezz) + 2 * mu * ezz,
            mu * (below[0] - above[0] + right[1] - left[1]) / (2 * h)
        };
    }

    private double[] displacement(Point point, double time) {
        double r = point.distance(new Point(source.x(), source.z()));
        double nx = (point.x() - source.x()) / r;
        double nz = (point.z() - source.z()) / r;
        double vp = material.vp();
        double vs = material.vs();
        double[] p = moments(r / vp, time);
        if (!(source.mechanism() instanceof Mechanism.Force force)) {
            double radial = (1 - vs * vs / (vp * vp)) / vp * p[1];
            return new double[] {radial * nx, radial * nz};
        }
        double[] s = moments(r / vs, time);
        double along = (p[2] / (vp * vp) - (s[2] - s[0]) / (vs * vs)) / material.density();
        double across = (s[2] / (vs * vs) - (p[2] - p[0]) / (vp * vp)) / material.density();
        double length = Math.hypot(force.direction().x(), force.direction().z());
        double fx = force.direction().x() / length;
        double fz = force.direction().z() / length;
        double radial = (along - across) * (fx * nx + fz * nz);
        return new double[] {radial * nx + across * fx, radial * nz + across * fz};
    }

    /** The integrals of cosh(a) to the powers 0, 1 and 2 times the delayed wavelet, over 2 pi. */
    private double[] moments(double travelTime, double time) {
        double[] sums = new double[3];
        double ratio = time / travelTime;
        double da = ratio <= 1 ? 0 : Math.log(ratio + Math.sqrt(ratio * ratio - 1)) / POINTS;
        for (int k = 0; k < POINTS && da > 0; k++) {
            double cosh = Math.cosh((k + 0.5) * da);
            double term = source.amplitude() * source.wavelet().at(time - travelTime * cosh) * da / (2 * Math.PI);
            sums[0] += term;
            sums[1] += term * cosh;
            sums[2] += term * cosh * cosh;
        }
        return sums;
    }
}

package org.immersa.theory;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.immersa.model.Material;
import org.immersa.model.Mechanism;
import org.immersa.model.Point;
import org.immersa.model.Source;
import org.immersa.signal.Traces;

/** Any source in an unbounded isotropic solid, with or without loss, at one frequency. */
final class ElasticWaves implements Synthesis.Response {
    static final List<Traces.Component> COMPONENTS = Stream.of("vx", "vz", "txx", "tzz", "txz", "p")
            .map(name -> new Traces.Component(name, name.startsWith("v") ? "m/s" : "Pa"))
            .toList();

    private final Complex rate;
    private final Complex modulus;
    private final Complex shear;
    private final Complex kp;
    private final Complex ks;
    private final double step;

    /** Derivatives are central differences over {@code step} metres. */
    ElasticWaves(Material material, Complex omega, double step) {
        this.step = step;
        rate = Harmonic.rate(omega);
        modulus = Harmonic.modulus(material, material.vp(), material.qp(), omega);
        shear = Harmonic.modulus(material, material.vs(), material.qs(), omega);
        Complex density = Complex.ofCartesian(material.density(), 0);
        kp = Harmonic.wavenumber(omega, density.divide(modulus));
        ks = Harmonic.wavenumber(omega, density.divide(shear));
    }

    @Override
    public Complex[] at(Source source, Point point) {
        Function<Point, Complex[]> field = offset -> displacement(source.mechanism(), offset);
        Point offset = point.plus(-source.x(), -source.z());
        Complex[] u = field.apply(offset);
        Complex[] alongX = Harmonic.slope(field, offset, Harmonic.ALONG_X, step);
        Complex[] alongZ = Harmonic.slope(field, offset, Harmonic.ALONG_Z, step);
        Complex mean = modulus.subtract(shear).multiply(alongX[0].add(alongZ[1]));
        Complex deviation = shear.multiply(alongX[0].subtract(alongZ[1]));
        return new Complex[] {
            u[0].multiply(rate),
            u[1].multiply(rate),
            mean.add(deviation),
            mean.subtract(deviation),
            shear.multiply(alongZ[0].add(alongX[1])),
            mean.negate()
        };
    }

    /** Moving the source is moving the point the other way, hence the signs of the slopes. */
    private Complex[] displacement(Mechanism mechanism, Point offset) {
        if (mechanism instanceof Mechanism.Force force) {
            return ofForce(force.direction().unit(), offset);
        }
        if (mechanism instanceof Mechanism.Dipole dipole) {
            return Harmonic.slope(
                    this::ofExplosion,
                    offset,
                    new Point(-dipole.direction().x(), -dipole.direction().z()),
                    step);
        }
        if (mechanism instanceof Mechanism.Couples couples) {
            Mechanism.Moments m = couples.moments();
            Complex[] x =
                    Harmonic.slope(place -> ofForce(new Point(m.xx(), m.zx()), place), offset, Harmonic.ALONG_X, step);
            Complex[] z =
                    Harmonic.slope(place -> ofForce(new Point(m.xz(), m.zz()), place), offset, Harmonic.ALONG_Z, step);
            return new Complex[] {x[0].add(z[0]).negate(), x[1].add(z[1]).negate()};
        }
        return ofExplosion(offset);
    }

    private Complex[] ofExplosion(Point offset) {
        Point n = offset.unit();
        Complex radial = Harmonic.outgoing(1, kp, Math.hypot(offset.x(), offset.z()))
                .multiply(kp)
                .multiply(modulus.subtract(shear))
                .divide(modulus.multiply(rate));
        return new Complex[] {radial.multiply(n.x()), radial.multiply(n.z())};
    }

    private Complex[] ofForce(Point force, Point offset) {
        double r = Math.hypot(offset.x(), offset.z());
        Point n = offset.unit();
        Complex near = Harmonic.outgoing(1, ks, r)
                .divide(ks.multiply(shear))
                .subtract(Harmonic.outgoing(1, kp, r).divide(kp.multiply(modulus)))
                .divide(r);
        Complex along = Harmonic.outgoing(0, kp, r).divide(modulus).add(near);
        Complex across = Harmonic.outgoing(0, ks, r).divide(shear).subtract(near);
        Complex radial = along.subtract(across).multiply(force.x() * n.x() + force.z() * n.z());
        return new Complex[] {
            radial.multiply(n.x()).add(across.multiply(force.x())),
            radial.multiply(n.z()).add(across.multiply(force.z()))
        };
    }
}

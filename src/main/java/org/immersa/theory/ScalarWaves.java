package org.immersa.theory;

import java.util.List;
import java.util.function.Function;
import org.apache.commons.numbers.complex.Complex;
import org.immersa.model.Edges;
import org.immersa.model.Equation;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Source;
import org.immersa.signal.Traces;

/** All components of acoustic, SH or radar waves at one frequency, from the field of a unit monopole. */
final class ScalarWaves implements Synthesis.Response {
    /** The field u of {@link ScalarMedium}. */
    interface Monopole {
        Complex field(Point source, Point point);
    }

    private final Model model;
    private final Monopole monopole;
    private final Function<Point, ScalarMedium> media;
    private final double step;

    ScalarWaves(Model model, Monopole monopole, Function<Point, ScalarMedium> media) {
        this.model = model;
        this.monopole = monopole;
        this.media = media;
        step = model.grid().spacing() / 100;
    }

    static List<Traces.Component> components(Equation physics) {
        return switch (physics) {
            case ACOUSTIC ->
                List.of(
                        new Traces.Component("vx", "m/s"),
                        new Traces.Component("vz", "m/s"),
                        new Traces.Component("p", "Pa"));
            case SH ->
                List.of(
                        new Traces.Component("vy", "m/s"),
                        new Traces.Component("txy", "Pa"),
                        new Traces.Component("tyz", "Pa"));
            default ->
                List.of(
                        new Traces.Component("hx", "A/m"),
                        new Traces.Component("hz", "A/m"),
                        new Traces.Component("ey", "V/m"));
        };
    }

    /** The sign of a source's image in a free or rigid edge. */
    static int parity(Equation physics, Edges.Kind edge) {
        return (edge == Edges.Kind.FREE) == (physics == Equation.SH) ? 1 : -1;
    }

    @Override
    public Complex[] at(Source source, Point point) {
        Function<Point, Complex[]> field = place -> new Complex[] {field(source, place)};
        Complex resistance = media.apply(point).resistance().negate();
        Complex u = field(source, point);
        Complex wx = Harmonic.slope(field, point, Harmonic.ALONG_X, step)[0].divide(resistance);
        Complex wz = Harmonic.slope(field, point, Harmonic.ALONG_Z, step)[0].divide(resistance);
        return switch (model.physics()) {
            case ACOUSTIC -> new Complex[] {wx, wz, u};
            case SH -> new Complex[] {u, wx.negate(), wz.negate()};
            // A current is a sink of ey, and the flux is (hz, -hx).
            default -> new Complex[] {wz, wx.negate(), u.negate()};
        };
    }

    private Complex field(Source source, Point point) {
        Function<Point, Complex[]> from = place -> new Complex[] {monopole.field(place, point)};
        if (source.mechanism() instanceof Mechanism.Dipole dipole) {
            return Harmonic.slope(from, source.position(), dipole.direction(), step)[0];
        }
        if (source.mechanism() instanceof Mechanism.Force force && model.physics() == Equation.ACOUSTIC) {
            return Harmonic.slope(from, source.position(), force.direction(), step)[0].divide(
                    media.apply(source.position()).resistance());
        }
        return monopole.field(source.position(), point);
    }
}

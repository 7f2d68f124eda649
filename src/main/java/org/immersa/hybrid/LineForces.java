package org.immersa.hybrid;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.immersa.compute.Monitor;
import org.immersa.model.Mechanism;
import org.immersa.model.Point;
import org.immersa.model.Schema;
import org.immersa.model.Source;

/** A model's sources. Those in the background make the incident field; those in a body load its elements. */
final class LineForces {
    /** The field of a line force has no value on the line. Within this many spacings it gets that at this distance. */
    private static final double CORE = 0.25;

    /** In spacings. */
    private static final double DIPOLE_GAP = 0.02;

    private record Force(Probe probe, List<Complex> spectrum) {}

    private final List<Force> forces = new ArrayList<>();
    private final Interior interior;
    private final double core;

    LineForces(List<Source> sources, Interior interior, Synthesis synthesis, double spacing, Monitor monitor) {
        this.interior = interior;
        core = CORE * spacing;
        for (Source source : sources) {
            monitor.checkpoint();
            List<Complex> spectrum = synthesis.spectrum(source.wavelet()).stream()
                    .map(coefficient -> coefficient.multiply(source.amplitude()))
                    .toList();
            forces.add(new Force(Probe.at(source.position(), interior, spacing), spectrum));
        }
    }

    /** A force itself, or the two of a dipole. */
    static List<Source> of(Source source, double spacing) {
        if (!(source.mechanism() instanceof Mechanism.Dipole dipole)) {
            return List.of(source);
        }
        Point way = dipole.direction();
        double gap = DIPOLE_GAP * spacing;
        return Stream.of(1, -1)
                .map(sign -> {
                    double shift = sign * gap / 2 / Math.hypot(way.x(), way.z());
                    return Schema.with(
                            source.translated(shift * way.x(), shift * way.z()),
                            "amplitude",
                            sign * source.amplitude() / gap);
                })
                .toList();
    }

    Harmonic.Excitation at(int frequency, Complex omega, GreenFunction green) {
        Map<Mesh.Place, Complex> loads = new LinkedHashMap<>();
        List<Point> places = new ArrayList<>();
        List<Complex> strengths = new ArrayList<>();
        Complex modulus = Harmonic.modulus(interior.background(), omega);
        for (Force force : forces) {
            if (force.probe() instanceof Probe.Inside inside) {
                loads.merge(inside.place(), force.spectrum().get(frequency), Complex::add);
            } else if (force.probe() instanceof Probe.Outside outside) {
                Point at = outside.point();
                boolean mirrored = interior.mesh().contour().halfSpace();
                for (Point place : mirrored ? List.of(at, new Point(at.x(), -at.z())) : List.of(at)) {
                    places.add(place);
                    strengths.add(force.spectrum().get(frequency).divide(modulus));
                }
            }
        }
        Incident incident = (motion, point) -> {
            for (int k = 0; k < places.size(); k++) {
                double dx = places.get(k).x() - point.x();
                double dz = places.get(k).z() - point.z();
                double distance = Math.max(core, Math.sqrt(dx * dx + dz * dz));
                green.lookUp(distance);
                motion.addPole(
                        green,
                        strengths.get(k).real(),
                        strengths.get(k).imag(),
                        dx / (distance * distance),
                        dz / (distance * distance));
            }
        };
        return new Harmonic.Excitation(incident, loads);
    }
}

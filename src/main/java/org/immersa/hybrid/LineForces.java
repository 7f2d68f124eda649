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

    /** A line force in the background, or the image of one. */
    record Pole(Point place, List<Complex> spectrum) {}

    private record Load(Mesh.Place place, List<Complex> spectrum) {}

    private final List<Pole> poles = new ArrayList<>();
    private final List<Load> loads = new ArrayList<>();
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
            Point place = source.position();
            FieldPoint fieldPoint = FieldPoint.at(place, interior, spacing);
            if (fieldPoint instanceof FieldPoint.Inside inside) {
                loads.add(new Load(inside.place(), spectrum));
            } else if (fieldPoint instanceof FieldPoint.Outside) {
                poles.add(new Pole(place, spectrum));
                if (interior.mesh().contour().halfSpace()) {
                    poles.add(new Pole(new Point(place.x(), -place.z()), spectrum));
                }
            }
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

    List<Pole> poles() {
        return poles;
    }

    /** The distance from a pole at which its field is taken, at an offset from it. */
    double distance(double dx, double dz) {
        double distance = Math.sqrt(dx * dx + dz * dz);
        return distance > core ? distance : core;
    }

    Harmonic.Excitation at(int frequency, Complex omega, GreenFunction green) {
        Map<Mesh.Place, Complex> forces = new LinkedHashMap<>();
        loads.forEach(load -> forces.merge(load.place(), load.spectrum().get(frequency), Complex::add));
        Complex modulus = Harmonic.modulus(interior.background(), omega);
        List<Complex> strengths = poles.stream()
                .map(pole -> pole.spectrum().get(frequency).divide(modulus))
                .toList();
        Incident incident = (motion, point) -> {
            for (int k = 0; k < poles.size(); k++) {
                double dx = poles.get(k).place().x() - point.x();
                double dz = poles.get(k).place().z() - point.z();
                double distance = distance(dx, dz);
                green.lookUp(distance);
                motion.addPole(
                        green,
                        strengths.get(k).real(),
                        strengths.get(k).imag(),
                        dx / (distance * distance),
                        dz / (distance * distance));
            }
        };
        return new Harmonic.Excitation(incident, forces);
    }
}

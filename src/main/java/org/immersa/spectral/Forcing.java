package org.immersa.spectral;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.immersa.compute.RealArray;
import org.immersa.model.Mechanism;
import org.immersa.model.Point;
import org.immersa.model.Source;
import org.immersa.model.Wavelet;
import org.immersa.signal.Misfit;

/** The sources. Each adds to derivatives: a force to that of a stress, a strain rate to that of a velocity. */
final class Forcing {
    /** A multiple of a delta function, or of its slope along an axis, that is added to a derivative. */
    record Part(Operand derivative, double weight, Operand.Kind slope) {}

    private final List<Source> sources;
    private final int amplitudes;
    private final double step;

    /** By source: the fastest that a unit of its wavelet can make any stored value grow. */
    private final double[] strengths;

    /** By source: its wavelet in each stage of the present step. */
    private final double[][] stages;

    private double injected;

    Forcing(Slab.Setting setting, List<Slab> slabs) {
        SpectralGrid grid = setting.grid();
        Memory memory = setting.memory();
        sources = grid.sources;
        step = grid.step();
        amplitudes = memory.reserve(sources.size());
        strengths = new double[sources.size()];
        stages = new double[sources.size()][];
        for (int k = 0; k < sources.size(); k++) {
            Source source = sources.get(k);
            Slab slab = slabs.get(grid.tierAt(source.z()));
            for (Part part : parts(source.mechanism()).orElseThrow()) {
                Field field = slab.law.holding(part.derivative.field());
                double scale =
                        source.amplitude() * part.weight / (field.compareTo(Field.TXX) < 0 ? 1 : setting.impedance());
                FourierAxis.Taps taps = grid.across.delta(source.x(), part.slope == Operand.Kind.ALONG_X);
                double[] down = Arrays.stream(slab.tier.axis().delta(source.z(), part.slope == Operand.Kind.ALONG_Z))
                        .map(weight -> scale * weight)
                        .toArray();
                int weights = memory.constant(taps.weights());
                int column = memory.constant(Arrays.copyOf(down, slab.stride));
                for (int tap = 0; tap < taps.weights().length; tap++) {
                    slab.drive(
                            grid.across.wrapped(taps.first() + tap),
                            new Slab.Drive(
                                    new Operand(field, part.derivative.kind()), amplitudes + k, weights + tap, column));
                }
                strengths[k] +=
                        Misfit.peak(taps.weights()) * Misfit.peak(down) * largestCoefficient(slab, setting.impedance());
            }
        }
    }

    /** Empty for a mechanism that this solver lacks. */
    static Optional<List<Part>> parts(Mechanism mechanism) {
        if (mechanism instanceof Mechanism.Force force) {
            Point direction = force.direction().unit();
            return Optional.of(force(direction.x(), direction.z(), Operand.Kind.VALUE));
        } else if (mechanism instanceof Mechanism.Explosion) {
            return Optional.of(explosion(1, Operand.Kind.VALUE));
        } else if (mechanism instanceof Mechanism.Dipole dipole) {
            Point direction = dipole.direction().unit();
            return joined(
                    explosion(direction.x(), Operand.Kind.ALONG_X), explosion(direction.z(), Operand.Kind.ALONG_Z));
        } else if (mechanism instanceof Mechanism.Couples couples) {
            Mechanism.Moments m = couples.moments();
            return joined(force(m.xx(), m.zx(), Operand.Kind.ALONG_X), force(m.xz(), m.zz(), Operand.Kind.ALONG_Z));
        }
        return Optional.empty();
    }

    private static List<Part> force(double x, double z, Operand.Kind slope) {
        return List.of(new Part(Operand.dx(Field.TXX), x, slope), new Part(Operand.dz(Field.TZZ), z, slope));
    }

    private static List<Part> explosion(double volume, Operand.Kind slope) {
        return List.of(
                new Part(Operand.dx(Field.VX), -volume / 2, slope), new Part(Operand.dz(Field.VZ), -volume / 2, slope));
    }

    private static Optional<List<Part>> joined(List<Part> some, List<Part> others) {
        return Optional.of(Stream.concat(some.stream(), others.stream()).toList());
    }

    private static double largestCoefficient(Slab slab, double impedance) {
        return slab.tier.extremes().stream()
                .flatMapToDouble(medium -> Stream.of(Coefficient.BUOYANCY, Coefficient.C33)
                        .mapToDouble(coefficient -> coefficient.at(medium, impedance)))
                .max()
                .orElseThrow();
    }

    /**
     * The stages nest the Taylor series of the fields, so they need that of each wavelet, nested alike. It comes from the
     * cubic through four samples of the step.
     */
    void startStep(double time) {
        for (int k = 0; k < stages.length; k++) {
            Wavelet wavelet = sources.get(k).wavelet();
            double a = wavelet.at(time);
            double b = wavelet.at(time + step / 3);
            double c = wavelet.at(time + 2 * step / 3);
            double d = wavelet.at(time + step);
            double first = (-11 * a + 18 * b - 9 * c + 2 * d) / 2;
            double second = 9 * (2 * a - 5 * b + 4 * c - d);
            double third = 27 * (d - a + 3 * (b - c));
            stages[k] = new double[] {
                a, a + first / 4, a + (first + second / 4) / 3, a + (first + (second + third / 4) / 3) / 2
            };
            injected += strengths[k] * step * Misfit.peak(stages[k]);
        }
    }

    void startStage(RealArray data, int stage) {
        for (int k = 0; k < stages.length; k++) {
            data.set(amplitudes + k, stages[k][stage]);
        }
    }

    /** What a stored value would be by now, had all that the sources gave piled up on one node. */
    double injected() {
        return injected;
    }
}

package org.immersa.theory;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.immersa.model.Material;

/**
 * The trapped modes of a layer with a free top, on a half-space. Both are taken as lossless and isotropic, and either
 * may be a fluid, though not the half-space alone.
 *
 * @param thickness in metres
 * @param love for SH waves, instead of P and SV
 */
public record Waveguide(Material layer, double thickness, Material halfSpace, boolean love) {
    private static final int EVEN_TRIALS = 200;
    private static final int TRIALS_A_MODE = 8;

    /** Speeds in m/s. */
    public record Mode(double phaseSpeed, double groupSpeed) {}

    /** A faster wave leaks into the half-space. */
    public double fastest() {
        return halfSpace.vs() > 0 ? halfSpace.vs() : halfSpace.vp();
    }

    /** The speed of the slowest body wave in either medium. */
    public double slowest() {
        return Math.min(fastest(), layer.vs() > 0 ? layer.vs() : layer.vp());
    }

    /** Up to {@code most} modes at a frequency in Hz, the fundamental first. */
    public List<Mode> modes(double frequency, int most) {
        double[] trials = trials(frequency, most);
        List<Mode> modes = new ArrayList<>();
        boolean negative = secular(frequency, trials[0]) < 0;
        for (int k = 1; k < trials.length && modes.size() < most; k++) {
            if ((secular(frequency, trials[k]) < 0) != negative) {
                negative = !negative;
                double speed = InterfaceWaves.root(v -> secular(frequency, v), trials[k - 1], trials[k]);
                modes.add(new Mode(speed, groupSpeed(frequency, speed)));
            }
        }
        return modes;
    }

    /** Modes crowd together just above the layer's own speeds, so trials there go by the phase across the layer. */
    private double[] trials(double frequency, int most) {
        DoubleStream even = IntStream.rangeClosed(0, EVEN_TRIALS)
                .mapToDouble(k -> fastest() * Math.pow(0.3 * slowest() / fastest(), (double) k / EVEN_TRIALS));
        DoubleStream byPhase = DoubleStream.of(layer.vs(), layer.vp())
                .filter(speed -> speed > 0)
                .flatMap(speed -> IntStream.rangeClosed(0, TRIALS_A_MODE * (most + 1))
                        .mapToDouble(k -> k / (2 * TRIALS_A_MODE * frequency * thickness))
                        .map(vertical -> 1 / Math.sqrt(1 / (speed * speed) - vertical * vertical)));
        return DoubleStream.concat(even, byPhase.filter(speed -> speed < fastest()))
                .sorted()
                .toArray();
    }

    private double groupSpeed(double frequency, double speed) {
        double step = Math.min(1e-7, (fastest() / speed - 1) / 10);
        double bySpeed = secular(frequency, speed * (1 + step)) - secular(frequency, speed * (1 - step));
        double byFrequency = secular(frequency * (1 + step), speed) - secular(frequency * (1 - step), speed);
        return bySpeed == 0 ? speed : speed / (1 + byFrequency / bySpeed);
    }

    /** Real, free of poles, and zero at the modes. */
    private double secular(double frequency, double speed) {
        double depth = 2 * Math.PI * frequency / speed * thickness;
        if (love) {
            Standing wave = Standing.of(speed, layer.vs(), depth);
            return wave.square * wave.sinh + rigidity() * InterfaceWaves.decay(speed, halfSpace.vs()) * wave.cosh;
        }
        if (layer.vs() > 0) {
            return solidOnSolid(speed, depth);
        }
        Standing wave = Standing.of(speed, layer.vp(), depth);
        return halfSpace.vs() > 0
                ? InterfaceWaves.loading(layer, halfSpace, speed) * wave.sinh
                        - InterfaceWaves.rayleighFunction(halfSpace, speed) * wave.cosh
                : layer.density() * InterfaceWaves.decay(speed, halfSpace.vp()) * wave.sinh
                        + halfSpace.density() * wave.cosh;
    }

    /**
     * A row for each wave: two stresses at the surface, then ux, uz and the two stresses at the layer's foot. The layer's
     * waves are even and odd about its middle, which keeps the determinant exact however thick it is.
     */
    private double solidOnSolid(double speed, double depth) {
        Standing p = Standing.of(speed, layer.vp(), depth / 2);
        Standing s = Standing.of(speed, layer.vs(), depth / 2);
        double g = 1 + s.square;
        double ps = p.square * p.sinh;
        double ss = s.square * s.sinh;
        double qp = InterfaceWaves.decay(speed, halfSpace.vp());
        double qs = InterfaceWaves.decay(speed, halfSpace.vs());
        double mu = rigidity();
        return CommonOps_DDRM.det(new DMatrixRMaj(new double[][] {
            {-2 * ps, g * p.cosh, p.cosh, ps, 2 * ps, g * p.cosh},
            {2 * p.cosh, -g * p.sinh, p.sinh, p.cosh, 2 * p.cosh, g * p.sinh},
            {g * s.cosh, -2 * ss, ss, s.cosh, g * s.cosh, 2 * ss},
            {-g * s.sinh, 2 * s.cosh, s.cosh, s.sinh, g * s.sinh, 2 * s.cosh},
            {0, 0, 1, -qp, -2 * mu * qp, mu * (1 + qs * qs)},
            {0, 0, -qs, 1, mu * (1 + qs * qs), -2 * mu * qs}
        }));
    }

    /** The half-space's shear modulus over the layer's. */
    private double rigidity() {
        return halfSpace.density() / layer.density() * Math.pow(halfSpace.vs() / layer.vs(), 2);
    }

    /** n² = 1 - (speed / body speed)², cosh(nx) and sinh(nx)/n. Where n is real, both are divided by the cosh. */
    private record Standing(double square, double cosh, double sinh) {
        static Standing of(double speed, double bodySpeed, double x) {
            double square = 1 - Math.pow(speed / bodySpeed, 2);
            double n = Math.max(1e-100, Math.sqrt(Math.abs(square)));
            return square > 0
                    ? new Standing(square, 1, Math.tanh(n * x) / n)
                    : new Standing(square, Math.cos(n * x), Math.sin(n * x) / n);
        }
    }
}

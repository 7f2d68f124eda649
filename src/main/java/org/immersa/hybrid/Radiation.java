package org.immersa.hybrid;

import static org.immersa.hybrid.BandSumWriter.FACTORS;
import static org.immersa.hybrid.BandSumWriter.KNOTS;
import static org.immersa.hybrid.BandSumWriter.LANES;
import static org.immersa.hybrid.BandSumWriter.PLACES;

import java.util.Arrays;
import org.apache.commons.numbers.complex.Complex;
import org.immersa.model.Material;
import org.immersa.model.Point;
import org.locationtech.jts.geom.Envelope;

/**
 * The field in the background at all frequencies at once, to about 1e-4. Frames need it at thousands of points; this way
 * the geometry of each is worked out once, and the frequencies fill the lanes of a vector.
 */
final class Radiation {
    /** From knot to knot at the highest frequency: in ln r up to |kr| = 1, and in radians beyond. */
    private static final double STEP = 0.25;

    /** Knots below |kr| = 1, which reach down to 1e-7. */
    private static final int NEAR = 64;

    /** Emitters in one call of a {@link BandSum}. */
    private static final int BATCH = 128;

    private static final int SUMS = 2 * Motion.PARTS * LANES;

    private final Contour contour;
    private final Material background;
    private final LineForces forces;
    private final Synthesis synthesis;
    private final double wavenumber;
    private final int knots;
    private final float[][] bands;

    /** By frequency, then component: what the sums for the displacement and its derivatives are multiplied by. */
    private final Complex[][] scales;

    /** For points within {@code view}. */
    Radiation(Interior interior, LineForces forces, Synthesis synthesis, Envelope view) {
        contour = interior.mesh().contour();
        background = interior.background();
        this.forces = forces;
        this.synthesis = synthesis;
        wavenumber = Harmonic.green(background, synthesis.omega(synthesis.count() - 1))
                .wavenumber()
                .abs();
        Envelope all = view.copy();
        all.expandToInclude(contour.envelope());
        forces.poles()
                .forEach(pole ->
                        all.expandToInclude(pole.place().x(), pole.place().z()));
        all.expandToInclude(all.getMinX(), contour.halfSpace() ? -all.getMaxY() : all.getMinY());
        knots = NEAR + KNOTS + (int) (1.05 * all.getDiameter() * wavenumber / STEP);
        bands = new float[(synthesis.count() + LANES - 1) / LANES]
                [pole(forces.poles().size())];
        scales = new Complex[synthesis.count()][];
    }

    private static int knot(int number) {
        return (2 + 4 * number) * LANES;
    }

    private int node(int number) {
        return knot(knots + number);
    }

    private int pole(int number) {
        return node(contour.nodes().size()) + 2 * number * LANES;
    }

    /** Different frequencies may come from different threads. */
    void record(int frequency, Harmonic field, GreenFunction green) {
        Complex omega = synthesis.omega(frequency);
        Complex modulus = Harmonic.modulus(background, omega);
        scales[frequency] = new Complex[] {omega.multiplyImaginary(-1).divide(modulus), Complex.ONE, Complex.ONE};
        put(frequency, 0, green.wavenumber().multiply(green.wavenumber()));
        for (int k = 0; k < knots; k++) {
            green.lookUp((k < NEAR ? Math.exp((k - NEAR) * STEP) : 1 + (k - NEAR) * STEP) / wavenumber);
            put(frequency, knot(k), Complex.ofCartesian(green.real, green.imaginary));
            put(frequency, knot(k) + 2 * LANES, Complex.ofCartesian(green.slopeReal, green.slopeImaginary));
        }
        // Displacements are kept times the modulus, which holds them well within the range of a float.
        for (int k = 0; k < contour.nodes().size(); k++) {
            put(frequency, node(k), field.displacement(k).multiply(modulus));
            put(frequency, node(k) + 2 * LANES, field.normalSlope(k).multiply(modulus));
        }
        for (int k = 0; k < forces.poles().size(); k++) {
            put(frequency, pole(k), forces.poles().get(k).spectrum().get(frequency));
        }
    }

    private void put(int frequency, int at, Complex value) {
        bands[frequency / LANES][at + frequency % LANES] = (float) value.real();
        bands[frequency / LANES][at + LANES + frequency % LANES] = (float) value.imag();
    }

    /** Finds the field point after point, once all frequencies are recorded. Each thread needs its own. */
    final class Observer {
        private final int[] places = new int[BATCH * PLACES];
        private final float[] work = new float[BATCH * FACTORS + bands.length * SUMS];
        private int emitters;

        /** Writes vy, txy and tyz by frequency, then the real and imaginary part of each in turn, at an index. */
        void observe(Point point, float[][][] spectra, int index) {
            Arrays.fill(work, BATCH * FACTORS, work.length, 0);
            addForces(point);
            addWalls(point, 1);
            if (contour.halfSpace()) {
                addWalls(point, -1);
            }
            for (int k = 0; k < scales.length; k++) {
                for (int c = 0; c < Motion.PARTS; c++) {
                    int at = BATCH * FACTORS + k / LANES * SUMS + 2 * c * LANES + k % LANES;
                    Complex value =
                            Complex.ofCartesian(work[at], work[at + LANES]).multiply(scales[k][c]);
                    spectra[k][2 * c][index] = (float) value.real();
                    spectra[k][2 * c + 1][index] = (float) value.imag();
                }
            }
        }

        private void addForces(Point point) {
            for (int k = 0; k < forces.poles().size(); k++) {
                Point place = forces.poles().get(k).place();
                double dx = place.x() - point.x();
                double dz = place.z() - point.z();
                double distance = forces.distance(dx, dz);
                begin(BandSumWriter.OF_FORCES, distance);
                places[emitters * PLACES + 1] = pole(k);
                set(BandSumWriter.POLE, 1);
                setGradient(BandSumWriter.POLE_GRADIENT, -1 / (distance * distance), dx, dz);
                emitters++;
            }
            flush(BandSumWriter.OF_FORCES);
        }

        /** Seen from a point or, with a mirror of -1, from its image. */
        private void addWalls(Point point, double mirror) {
            double x = point.x();
            double z = mirror * point.z();
            contour.integrate(x, z, (segment, t, px, pz, nx, nz) -> {
                double dx = px - x;
                double dz = pz - z;
                double square = dx * dx + dz * dz;
                double inverse = 1 / square;
                double length = contour.segments().get(segment).solid() ? Math.sqrt(nx * nx + nz * nz) : 0;
                double facing = (dx * nx + dz * nz) * inverse;
                begin(BandSumWriter.OF_WALLS, Math.sqrt(square));
                for (int k = 0; k < 3; k++) {
                    places[emitters * PLACES + 1 + k] = node(contour.numbers(segment)[k]);
                    set(BandSumWriter.SHAPES + k, Segment.shape(k, t));
                }
                set(BandSumWriter.POLE, -length);
                set(BandSumWriter.DIPOLE, facing);
                setGradient(BandSumWriter.POLE_GRADIENT, length * inverse, dx, dz * mirror);
                setGradient(
                        BandSumWriter.DIPOLE_GRADIENT, inverse, 2 * facing * dx - nx, (2 * facing * dz - nz) * mirror);
                setGradient(BandSumWriter.BEND_GRADIENT, facing, dx, dz * mirror);
                emitters++;
            });
            flush(BandSumWriter.OF_WALLS);
        }

        /** Makes room for an emitter, and finds its knots. They lie all below |kr| = 1 or all beyond it. */
        private void begin(BandSum sum, double distance) {
            if (emitters == BATCH) {
                flush(sum);
            }
            double phase = wavenumber * distance;
            double position = phase >= 1 ? NEAR + (phase - 1) / STEP : Math.max(0, NEAR + Math.log(phase) / STEP);
            int first = phase >= 1
                    ? Math.max(NEAR, (int) position - 1)
                    : Math.max(0, Math.min(NEAR - KNOTS + 1, (int) position - 1));
            double t = position - first;
            places[emitters * PLACES] = knot(first);
            double early = t * (t - 1) / 2;
            double late = (t - 2) * (t - 3) / 2;
            set(0, late * (1 - t) * (1.0 / 3));
            set(1, late * t);
            set(2, early * (3 - t));
            set(3, early * (t - 2) * (1.0 / 3));
        }

        private void set(int factor, double value) {
            work[emitters * FACTORS + factor] = (float) value;
        }

        private void setGradient(int factor, double scale, double x, double z) {
            set(factor, scale * x);
            set(factor + 1, scale * z);
        }

        private void flush(BandSum sum) {
            for (int band = 0; band < bands.length; band++) {
                sum.add(bands[band], 0, places, emitters, work, BATCH * FACTORS + band * SUMS);
            }
            emitters = 0;
        }
    }
}

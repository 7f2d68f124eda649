package org.immersa.hybrid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.immersa.compute.Monitor;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Source;
import org.locationtech.jts.geom.Envelope;

/**
 * The wavefield's spectrum over the model, from which any frame is a sum. In the open background the field is smooth,
 * so the costly integral is taken only on a coarse lattice; nodes in or near a body or source are found one by one.
 */
final class Movie {
    private static final double LATTICE_POINTS_A_WAVELENGTH = 3.5;
    private static final int TAPS = 6;
    private static final int MARGIN = TAPS / 2;

    private static final int PROBES_A_TASK = 64;

    private final Synthesis synthesis;
    private final Radiation radiation;
    private final double spacing;
    private final int columns;
    private final int rows;
    private final int stride;
    private final int latticeColumns;
    private final int latticeRows;
    private final List<FieldPoint> fieldPoints = new ArrayList<>();
    /** The fieldPoint of each lattice point and of each node; -1 where there is none. */
    private final int[] latticeProbes;

    private final int[] nodeProbes;
    /** By frequency, then the real and imaginary part of each component in turn, then fieldPoint. */
    private final float[][][] spectra;

    Movie(
            Model model,
            Interior interior,
            LineForces forces,
            List<Source> sources,
            Synthesis synthesis,
            Monitor monitor) {
        this.synthesis = synthesis;
        spacing = model.grid().spacing();
        columns = model.grid().columns();
        rows = model.grid().rows();
        stride = stride(model, synthesis);
        latticeColumns = (columns - 1) / stride + TAPS + 1;
        latticeRows = (rows - 1) / stride + TAPS + 1;
        latticeProbes = new int[latticeColumns * latticeRows];
        nodeProbes = new int[columns * rows];
        spectra = new float[synthesis.count()][][];
        double pitch = stride * spacing;
        Envelope view = new Envelope(0, columns * spacing, 0, rows * spacing);
        view.expandBy((MARGIN + 1) * pitch);
        radiation = new Radiation(interior, forces, synthesis, view);
        Contour contour = interior.mesh().contour();
        for (int j = 0; j < latticeRows; j++) {
            monitor.checkpoint();
            for (int i = 0; i < latticeColumns; i++) {
                Point point = new Point((i - MARGIN) * pitch, (j - MARGIN) * pitch);
                Point buried = contour.halfSpace() ? new Point(point.x(), Math.abs(point.z())) : point;
                boolean smooth = stride > 1
                        && FieldPoint.at(buried, interior, spacing) instanceof FieldPoint.Outside
                        && contour.nearest(buried, 0.51 * pitch) == null
                        && sources.stream()
                                .noneMatch(source -> source.position().distance(buried) < 0.71 * pitch);
                latticeProbes[j * latticeColumns + i] = smooth ? add(new FieldPoint.Outside(point)) : -1;
            }
        }
        for (int j = 0; j < rows; j++) {
            monitor.checkpoint();
            for (int i = 0; i < columns; i++) {
                nodeProbes[j * columns + i] = isAmidLattice(i, j)
                        ? -1
                        : add(FieldPoint.at(new Point(i * spacing, j * spacing), interior, spacing));
            }
        }
    }

    /** About how many points a movie would take: the lattice, and the nodes whose taps reach a body or a source. */
    static double fieldPoints(Model model, Contour contour, List<Source> sources, Synthesis synthesis) {
        double spacing = model.grid().spacing();
        double nodes = (double) model.grid().columns() * model.grid().rows();
        int stride = stride(model, synthesis);
        double reach = (TAPS + 1) * stride * spacing;
        Envelope bodies = contour.envelope();
        Envelope shots = new Envelope();
        sources.forEach(source -> shots.expandToInclude(source.x(), source.z()));
        bodies.expandBy(reach / 2);
        shots.expandBy(reach / 2);
        double dense = bodies.getArea() + Math.min(shots.getArea(), sources.size() * reach * reach);
        return Math.min(nodes, nodes / (stride * stride) + dense / (spacing * spacing));
    }

    /** Grid cells from one lattice point to the next. */
    private static int stride(Model model, Synthesis synthesis) {
        double wavelength = model.settled(model.background()).vs() / synthesis.highestFrequency();
        return (int) Math.max(
                1,
                Math.min(
                        16,
                        wavelength / LATTICE_POINTS_A_WAVELENGTH / model.grid().spacing()));
    }

    /** Different frequencies may come from different threads. */
    void record(int frequency, Harmonic field, GreenFunction green, Monitor monitor) {
        radiation.record(frequency, field, green);
        float[][] parts = new float[2 * Motion.PARTS][fieldPoints.size()];
        for (int fieldPoint = 0; fieldPoint < fieldPoints.size(); fieldPoint++) {
            if (fieldPoint % 256 == 0) {
                monitor.checkpoint();
            }
            if (fieldPoints.get(fieldPoint) instanceof FieldPoint.Outside) {
                continue;
            }
            List<Complex> values = field.at(fieldPoints.get(fieldPoint));
            for (int c = 0; c < Motion.PARTS; c++) {
                parts[2 * c][fieldPoint] = (float) values.get(c).real();
                parts[2 * c + 1][fieldPoint] = (float) values.get(c).imag();
            }
        }
        spectra[frequency] = parts;
    }

    /** Fills in the background, once all frequencies are recorded. */
    void radiate(int threads, Monitor monitor) {
        monitor.forEach(
                "Finding the field for the frames", (fieldPoints.size() - 1) / PROBES_A_TASK + 1, threads, task -> {
                    Radiation.Observer observer = radiation.new Observer();
                    for (int k = task * PROBES_A_TASK;
                            k < Math.min(fieldPoints.size(), (task + 1) * PROBES_A_TASK);
                            k++) {
                        if (fieldPoints.get(k) instanceof FieldPoint.Outside outside) {
                            observer.observe(outside.point(), spectra, k);
                        }
                    }
                });
    }

    /** A component at each x for each z, row by row. */
    double[] sample(int component, double time, double[] xs, double[] zs) {
        float[] values = new float[fieldPoints.size()];
        for (int k = 0; k < spectra.length; k++) {
            Complex phasor = synthesis.phasor(k, time);
            float ofReal = (float) phasor.real();
            float ofImaginary = (float) -phasor.imag();
            float[] real = spectra[k][2 * component];
            float[] imaginary = spectra[k][2 * component + 1];
            for (int fieldPoint = 0; fieldPoint < values.length; fieldPoint++) {
                values[fieldPoint] += ofReal * real[fieldPoint] + ofImaginary * imaginary[fieldPoint];
            }
        }
        double[] lattice = new double[latticeProbes.length];
        Arrays.setAll(lattice, k -> latticeProbes[k] < 0 ? 0 : values[latticeProbes[k]]);
        double[] nodes = resampled(lattice, latticeColumns, onLattice(columns), onLattice(rows), TAPS);
        for (int k = 0; k < nodes.length; k++) {
            if (nodeProbes[k] >= 0) {
                nodes[k] = values[nodeProbes[k]];
            }
        }
        return resampled(nodes, columns, inCells(xs, columns), inCells(zs, rows), Math.min(4, Math.min(columns, rows)));
    }

    private int add(FieldPoint fieldPoint) {
        fieldPoints.add(fieldPoint);
        return fieldPoints.size() - 1;
    }

    private boolean isAmidLattice(int i, int j) {
        for (int tap = 0; tap < TAPS * TAPS; tap++) {
            if (latticeProbes[(j / stride + 1 + tap / TAPS) * latticeColumns + i / stride + 1 + tap % TAPS] < 0) {
                return false;
            }
        }
        return true;
    }

    private double[] onLattice(int count) {
        return IntStream.range(0, count)
                .mapToDouble(k -> MARGIN + (double) k / stride)
                .toArray();
    }

    private double[] inCells(double[] positions, int count) {
        return Arrays.stream(positions)
                .map(position -> Math.max(-0.5, Math.min(count - 0.5, position / spacing)))
                .toArray();
    }

    /** A table at fractional columns and rows. */
    private static double[] resampled(double[] table, int width, double[] xs, double[] zs, int taps) {
        return turned(turned(table, width, xs, taps), table.length / width, zs, taps);
    }

    /** Interpolates along each row with Lagrange's polynomials, and gives the rows of the result as columns. */
    private static double[] turned(double[] table, int width, double[] positions, int taps) {
        int height = table.length / width;
        double[] result = new double[positions.length * height];
        for (int k = 0; k < positions.length; k++) {
            int first = Math.max(0, Math.min(width - taps, (int) Math.floor(positions[k]) + 1 - taps / 2));
            for (int tap = 0; tap < taps; tap++) {
                double weight = 1;
                for (int other = 0; other < taps; other++) {
                    weight *= other == tap ? 1 : (positions[k] - first - other) / (tap - other);
                }
                for (int row = 0; weight != 0 && row < height; row++) {
                    result[k * height + row] += weight * table[row * width + first + tap];
                }
            }
        }
        return result;
    }
}

package org.immersa.theory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.compute.Monitor;
import org.immersa.model.Biot;
import org.immersa.model.Equation;
import org.immersa.model.Grid;
import org.immersa.model.Material;
import org.immersa.model.MaterialMap;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Source;
import org.immersa.model.Wavelet;

/**
 * When the first wave reaches each point of a model: the eikonal equation, by fast marching with second-order
 * differences. A source starts at the time of its wavelet's main peak. Anisotropy is taken as elliptical.
 */
public final class FirstArrivals {
    /** A larger model is solved on a coarser grid than its own. */
    private static final double MOST_NODES = 400_000;
    /** Within so many cells of a source the front is too curved for differences, and rays are taken as straight. */
    private static final int STRAIGHT = 12;

    private static final double NEVER = Double.POSITIVE_INFINITY;

    /** A short straight piece of a wavefront. */
    public record Chord(Point from, Point to) {}

    private record Trial(int node, double time) {}

    private final int columns;
    private final int rows;
    private final double cellX;
    private final double cellZ;
    /** Speeds in cells per second, along x and along z. */
    private final double[][] rates;

    private final double[] times;
    private final boolean[] settled;

    /** The first arrivals of the fastest wave of a valid model's physics, or with {@code shear} of waves that are S all the way. */
    public FirstArrivals(Model model, boolean shear, Monitor monitor) {
        Grid grid = model.grid();
        double cell = Math.max(grid.spacing(), Math.sqrt(grid.width() * grid.depth() / MOST_NODES));
        columns = 1 + (int) Math.max(1, Math.round(grid.width() / cell));
        rows = 1 + (int) Math.max(1, Math.round(grid.depth() / cell));
        cellX = grid.width() / (columns - 1);
        cellZ = grid.depth() / (rows - 1);
        rates = new double[2][columns * rows];
        times = new double[columns * rows];
        settled = new boolean[times.length];
        Arrays.fill(times, NEVER);
        MaterialMap map = new MaterialMap(model);
        for (int node = 0; node < times.length; node++) {
            checkpoint(monitor, node);
            double x = node % columns * cellX;
            double z = row(node) * cellZ;
            Material material = map.at(x, z);
            // A node whose cell reaches out of a void carries the wave, or a wall would be half a cell too thick.
            for (int corner = 0; corner < 4 && speed(material, model.physics(), shear) == 0; corner++) {
                material = map.at(x + (corner % 2 - 0.5) * cellX, z + (corner < 2 ? -0.5 : 0.5) * cellZ);
            }
            double speed = speed(material, model.physics(), shear);
            rates[0][node] = speed * Math.sqrt(1 + 2 * ellipticity(material, model.physics(), shear)) / cellX;
            rates[1][node] = speed / cellZ;
        }
        for (Source source : model.pointSources()) {
            start(source, peakTime(source.wavelet(), model.time().duration()));
        }
        march(monitor);
    }

    private static double speed(Material material, Equation physics, boolean shear) {
        if (!shear || material.vacuum()) {
            return material.speed(physics);
        }
        return physics == Equation.POROELASTIC && material.porous() != null
                ? Biot.of(material).shearSpeed()
                : material.vs();
    }

    private static double ellipticity(Material material, Equation physics, boolean shear) {
        return physics == Equation.SH
                ? material.gamma()
                : physics == Equation.ELASTIC && !shear ? material.epsilon() : 0;
    }

    /** The first peak that is nearly the highest, so that a train of equal peaks counts from its beginning. */
    private static double peakTime(Wavelet wavelet, double duration) {
        double step = Math.max(duration / 100_000, 0.005 / wavelet.peakFrequency());
        double[] sizes = IntStream.rangeClosed(0, (int) (duration / step))
                .mapToDouble(n -> Math.abs(wavelet.at(n * step)))
                .toArray();
        double highest = Arrays.stream(sizes).max().orElseThrow();
        int peak = 0;
        while (peak + 1 < sizes.length && (sizes[peak] < 0.9 * highest || sizes[peak + 1] > sizes[peak])) {
            peak++;
        }
        return highest == 0 ? NEVER : peak * step;
    }

    /** In seconds; infinite where no wave goes. */
    public double at(Point point) {
        double x = Math.max(0, Math.min(columns - 1, point.x() / cellX));
        double z = Math.max(0, Math.min(rows - 1, point.z() / cellZ));
        double sum = 0;
        double weights = 0;
        for (int corner = 0; corner < 4; corner++) {
            int i = Math.min(columns - 2, (int) x) + corner % 2;
            int j = Math.min(rows - 2, (int) z) + corner / 2;
            double weight = (1 - Math.abs(x - i)) * (1 - Math.abs(z - j)) + 1e-12;
            if (time(i, j) < NEVER) {
                sum += weight * time(i, j);
                weights += weight;
            }
        }
        return weights == 0 ? NEVER : sum / weights;
    }

    /** The wavefront at a time, by marching squares. */
    public List<Chord> front(double time) {
        List<Chord> chords = new ArrayList<>();
        for (int j = 0; j < rows - 1; j++) {
            for (int i = 0, node = j * columns; i < columns - 1; i++, node++) {
                boolean reached = times[node] < time;
                if (reached != (times[node + 1] < time)
                        || reached != (times[node + columns] < time)
                        || reached != (times[node + columns + 1] < time)) {
                    List<Point> points = Stream.of(
                                    crossing(i, j, 1, 0, time),
                                    crossing(i + 1, j, 0, 1, time),
                                    crossing(i, j + 1, 1, 0, time),
                                    crossing(i, j, 0, 1, time))
                            .flatMap(Optional::stream)
                            .toList();
                    for (int k = 1; k < points.size(); k += 2) {
                        chords.add(new Chord(points.get(k - 1), points.get(k)));
                    }
                }
            }
        }
        return chords;
    }

    private Optional<Point> crossing(int i, int j, int di, int dj, double time) {
        double rise = time(i + di, j + dj) - time(i, j);
        double part = (time - time(i, j)) / rise;
        return Double.isFinite(rise) && (time(i, j) < time) != (time(i + di, j + dj) < time)
                ? Optional.of(new Point((i + part * di) * cellX, (j + part * dj) * cellZ))
                : Optional.empty();
    }

    private void start(Source source, double delay) {
        double x = source.x() / cellX;
        double z = source.z() / cellZ;
        for (int j = Math.max(0, (int) z - STRAIGHT); j < Math.min(rows, z + STRAIGHT); j++) {
            for (int i = Math.max(0, (int) x - STRAIGHT); i < Math.min(columns, x + STRAIGHT); i++) {
                double time = delay;
                int pieces = 2 * STRAIGHT;
                for (int piece = 0; piece < pieces; piece++) {
                    double part = (piece + 0.5) / pieces;
                    int node = nearest(z + part * (j - z), rows) * columns + nearest(x + part * (i - x), columns);
                    double alongX = (i - x) / rates[0][node];
                    double alongZ = (j - z) / rates[1][node];
                    time += Math.sqrt(alongX * alongX + alongZ * alongZ) / pieces;
                }
                if (time < time(i, j) && rates[1][j * columns + i] > 0) {
                    times[j * columns + i] = time;
                }
            }
        }
    }

    private static int nearest(double position, int count) {
        return (int) Math.max(0, Math.min(count - 1, Math.round(position)));
    }

    private void march(Monitor monitor) {
        PriorityQueue<Trial> trials = new PriorityQueue<>(Comparator.comparingDouble(Trial::time));
        double[] straight = times.clone();
        IntStream.range(0, times.length)
                .filter(node -> times[node] < NEVER)
                .forEach(node -> trials.add(new Trial(node, times[node])));
        for (int count = 0; !trials.isEmpty(); count++) {
            checkpoint(monitor, count);
            int node = trials.remove().node();
            if (!settled[node]) {
                settled[node] = true;
                for (int side = 0; side < 4; side++) {
                    int i = node % columns + (side < 2 ? 2 * side - 1 : 0);
                    int j = row(node) + (side < 2 ? 0 : 2 * side - 5);
                    int next = j * columns + i;
                    if (holds(i, j) && !settled[next] && rates[1][next] > 0) {
                        double time = arrival(i, j);
                        // A straight ray gives way only to a path that is shorter by more than the differences' error.
                        if (time < times[next] && time < straight[next] - 0.3 / rates[1][next]) {
                            times[next] = time;
                            trials.add(new Trial(next, time));
                        }
                    }
                }
            }
        }
    }

    /** Along one axis, the slope of the time t, times the speed, is rate (t - from). */
    private record Upwind(double from, double rate) {}

    private double arrival(int i, int j) {
        Upwind x = upwind(i, j, 1, 0);
        Upwind z = upwind(i, j, 0, 1);
        double alongOne = Math.min(x.from + 1 / x.rate, z.from + 1 / z.rate);
        if (alongOne <= Math.max(x.from, z.from)) {
            return alongOne;
        }
        double a = x.rate * x.rate;
        double b = z.rate * z.rate;
        double gap = x.from - z.from;
        return (a * x.from + b * z.from + Math.sqrt(a + b - a * b * gap * gap)) / (a + b);
    }

    private Upwind upwind(int i, int j, int di, int dj) {
        int way = known(i - di, j - dj) < known(i + di, j + dj) ? -1 : 1;
        double near = known(i + way * di, j + way * dj);
        double far = known(i + 2 * way * di, j + 2 * way * dj);
        double[] along = rates[dj];
        double rate = along[j * columns + i];
        // The time has a kink at an interface, which the wider difference must not span.
        boolean smooth = near < NEVER
                && far <= near
                && Math.abs(along[(j + 2 * way * dj) * columns + i + 2 * way * di] / rate - 1) < 0.1;
        return smooth ? new Upwind((4 * near - far) / 3, 1.5 * rate) : new Upwind(near, rate);
    }

    private double known(int i, int j) {
        return holds(i, j) && settled[j * columns + i] ? time(i, j) : NEVER;
    }

    private boolean holds(int i, int j) {
        return i >= 0 && j >= 0 && i < columns && j < rows;
    }

    private double time(int i, int j) {
        return times[j * columns + i];
    }

    private int row(int node) {
        return node / columns;
    }

    private static void checkpoint(Monitor monitor, int count) {
        if (count % 4096 == 0) {
            monitor.checkpoint();
        }
    }
}

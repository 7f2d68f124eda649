package org.immersa.study.accuracy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.scheme.GridDispersion;
import org.immersa.model.Material;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Output;
import org.immersa.model.Point;
import org.immersa.model.Shape;
import org.immersa.model.Station;
import org.immersa.model.World;
import org.immersa.signal.Traces;
import org.jspecify.annotations.Nullable;

/**
 * The likely discretisation error of a finite-difference run at its worst receiver, as a relative L2 error, found with no
 * further run.
 *
 * <p>Rays of energy tell which waves reach a receiver, and what each has met on its way: see {@link Arrivals}. The phase
 * that the differences lose on that way is known exactly. Each interface, contact and scatterer adds an error of a known
 * power of the spacing, times one of the {@link Factors}. The receiver's error is the root mean square of those of its
 * waves, by their energy. After a run, the traces correct that energy: see {@link Recording}.
 */
public final class ExpectedError {
    private static final int MOST_STATIONS = 12;

    /** The mean square that a check on a finer grid finds for two waves that have drifted out of step. */
    private static final double OUT_OF_STEP = 3;

    /** A wave's part in a record is passed over if it has less of the energy than this. */
    private static final double NEGLIGIBLE = 1e-10;

    /** Rays are too rough to tell how deep a null is, so it counts only to this power. */
    private static final double TRUST = 0.6;

    /** What the stencils of sources and receivers leave on any grid. */
    private static final double LEAST = 3e-4;

    /** The error of the direct wave two cells from a point source. It falls as the fourth power of the distance. */
    private static final double BESIDE_SOURCE = 0.15;

    /** The error of the stresses on a sloping contact, on any grid. It fades within a cell or two. */
    private static final double ON_SLOPE = 0.14;

    private static final Set<String> STRESSES = Set.of("txx", "tzz", "txz", "p");

    /** In radians of the wave: a station that is nearer to a source stands on it. */
    private static final double TOUCHING = 0.06;

    /** The share of an absorbing layer's squared echo that counts. A Fresnel zone takes in rays that graze it more than the true one. */
    private static final double STRAY = 0.4;

    /**
     * What one station records.
     *
     * @param arrivals whose energies sum to 1
     * @param fading the energy that its waves bring, over what is left when they have interfered
     * @param local times (ω h)²: the error that all its waves share
     * @param toSource in metres, to the nearest point source that is no force
     * @param toSlope in metres, to the nearest sloping contact if it records stresses
     * @param touch in metres: it stands on a source that is nearer than this, and then no spacing helps
     */
    private record Heard(
            List<Arrival> arrivals, double fading, double local, double toSource, double toSlope, double touch) {}

    private final Model model;
    private final Discretisation discretisation;
    private final double[] omegas;
    private final List<Heard> stations = new ArrayList<>();

    /** From a valid model alone. */
    public static ExpectedError of(Model model) {
        return new ExpectedError(model, null);
    }

    /** After a run, whose traces tell better than rays how strong each arrival is. */
    public static ExpectedError of(Model model, Traces traces) {
        return new ExpectedError(model, traces.stations().isEmpty() ? null : traces);
    }

    /** The error of the echo of a small shape in the model's background, times the shape's size in cells. */
    public static double ofEchoTimesCells(Model model, Shape shape) {
        Discretisation discretisation = Discretisation.of(model);
        Material host = model.settled(model.background()).extremes().get(0);
        Material body = shape.change() == null
                ? model.settled(shape.material()).extremes().get(0)
                : host;
        return EchoError.timesCells(
                shape.geometry(), Matter.of(host, discretisation, 1), Matter.of(body, discretisation, 1));
    }

    private ExpectedError(Model drawn, @Nullable Traces traces) {
        model = World.VIRTUAL.of(drawn);
        discretisation = Discretisation.of(model);
        // With no receiver, the waves are judged in the middle of the model.
        List<Station> stated = model.stations();
        List<Station> all = stated.isEmpty()
                ? List.of(new Station(
                        "", new Point(model.grid().width() / 2, model.grid().depth() / 2)))
                : stated;
        double[] energies = new double[all.size()];
        if (traces != null) {
            Arrays.setAll(energies, k -> Recording.energy(traces, k, 2));
        }
        List<Integer> judged = judged(all, energies);
        Arrivals arrivals =
                new Arrivals(discretisation, judged.stream().map(all::get).toList());
        omegas = arrivals.band.omegas;
        List<Recording> recordings = arrivals.stations.stream()
                .map(station ->
                        new Recording(station, arrivals.band, model.grid().order()))
                .toList();
        double[] gains = IntStream.range(0, judged.size())
                .mapToDouble(k -> energies[judged.get(k)] / recordings.get(k).predictedEnergy())
                .toArray();
        for (int k = 0; k < judged.size(); k++) {
            Recording recording = recordings.get(k);
            double fading = recording.shadow * fading(gains[k], gains);
            Listener listener = arrivals.stations.get(k);
            Station station = all.get(judged.get(k));
            stations.add(new Heard(
                    traces == null ? recording.predicted() : recording.recorded(traces, judged.get(k)),
                    fading,
                    arrivals.localError(listener),
                    toSource(station),
                    recordsStress(station) ? arrivals.toSlope(listener) : Double.POSITIVE_INFINITY,
                    TOUCHING / (arrivals.band.omega * listener.matter.slowness())));
        }
    }

    /** Some stations, evenly spread over the list, and also the nearest to a source and the faintest. */
    private List<Integer> judged(List<Station> all, double[] energies) {
        List<Integer> indices = IntStream.range(0, all.size()).boxed().toList();
        return Stream.of(
                        Arrivals.spread(indices, MOST_STATIONS).stream(),
                        indices.stream().min(Comparator.comparingDouble(k -> toSource(all.get(k)))).stream(),
                        indices.stream()
                                .filter(k -> energies[k] > 0)
                                .min(Comparator.comparingDouble(k -> energies[k]))
                                .stream())
                .flatMap(some -> some)
                .distinct()
                .toList();
    }

    /** A station that records less than the others, for what the rays bring, lies in a shadow or a null. */
    private static double fading(double gain, double[] gains) {
        double[] known = Arrays.stream(gains)
                .filter(each -> each > 0 && Double.isFinite(each))
                .sorted()
                .toArray();
        return gain > 0 && Double.isFinite(gain)
                ? Math.pow(Math.max(0.3, Math.min(30, known[known.length / 2] / gain)), TRUST)
                : 1;
    }

    /** The field of a force, or of a line of sources, is far smoother beside it. */
    private double toSource(Station station) {
        return model.sources().stream()
                .filter(source -> station.aperture() == null
                        && source.spread() == null
                        && !(source.mechanism() instanceof Mechanism.Force))
                .mapToDouble(source -> source.position().distance(station.position()))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private boolean recordsStress(Station station) {
        List<String> components = Output.of(model).components();
        return station.aperture() == null
                && (components.isEmpty() || components.stream().anyMatch(STRESSES::contains));
    }

    public double value() {
        return Math.hypot(worst(1, true), LEAST);
    }

    /** The part that a smaller spacing lowers, which leaves out the echoes of absorbing layers, the field on a source, and the stresses on a slope. */
    public double ofGrid() {
        return worst(1, false);
    }

    /** The part that thicker absorbing layers lower. */
    public double ofLayers() {
        return Math.sqrt(
                stations.stream().mapToDouble(ExpectedError::strays).max().orElseThrow());
    }

    private static double strays(Heard station) {
        return STRAY
                * Arrival.total(station.arrivals.stream()
                        .filter(each -> each.path().isStray())
                        .toList());
    }

    /** In metres: the largest spacing, in steps of a tenth down from the model's, that brings {@link #ofGrid} down to a target. */
    public double spacingFor(double target) {
        double scale = 1;
        while (scale > 0.01 && worst(scale, false) > target) {
            scale *= 0.9;
        }
        return scale * model.grid().spacing();
    }

    /** On a grid whose spacing is {@code scale} times the model's: the whole error, or the part {@link #ofGrid}. */
    private double worst(double scale, boolean whole) {
        double square = stations.stream()
                .mapToDouble(station -> meanSquare(station, scale, whole))
                .max()
                .orElseThrow();
        // Two waves that have drifted out of step differ by the root of two.
        return Math.sqrt(Math.min(2, square));
    }

    private double meanSquare(Heard station, double scale, boolean whole) {
        GridDispersion dispersion = new GridDispersion(discretisation, scale);
        int order = model.grid().order();
        double spacing = scale * model.grid().spacing();
        // A check on a finer grid takes every error for one of second order, and so finds a higher order's a little
        // larger.
        double asChecked = 4.0 / 3 * (1 - Math.pow(2, -order));
        double sum = 0;
        if (whole || station.toSource > station.touch) {
            sum += square(BESIDE_SOURCE * Math.pow(Math.min(1, 2 * spacing / station.toSource), 4));
        }
        if (whole) {
            sum += square(ON_SLOPE * Math.exp(-station.toSlope / spacing));
        }
        for (Arrival arrival : station.arrivals) {
            Path path = arrival.path();
            if (path.isStray()) {
                continue;
            }
            double slowness = path.slowness(order);
            for (int k = 0; k < omegas.length; k++) {
                if (arrival.energy()[k] > NEGLIGIBLE) {
                    double omega = omegas[k];
                    double drift = asChecked * dispersion.lag(omega, slowness) * path.travel();
                    double cells =
                            square(path.phase() + omega * arrival.clinging()) + path.variance() + square(station.local);
                    double error = square(drift)
                            + square(square(omega * spacing)) * cells
                            + station.fading * arrival.echo().meanSquare(omega, spacing, dispersion);
                    sum += arrival.energy()[k] * Math.min(OUT_OF_STEP, error);
                }
            }
        }
        return sum + (whole ? strays(station) : 0);
    }

    private static double square(double value) {
        return value * value;
    }
}

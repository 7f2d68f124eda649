package org.immersa.study.accuracy;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.WeakHashMap;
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
import org.immersa.signal.Series;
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
    /** The echo of a crack full of liquid is off by this times k h, with k the wavenumber in the liquid. */
    public static final double OF_A_WET_CRACK = Factors.WET_CRACK_SHARP;

    private static final int MOST_STATIONS = 12;

    /** The mean square that a check on a finer grid finds for two waves that have drifted out of step. */
    private static final double OUT_OF_STEP = 3;

    /** A wave's part in a record is passed over if it has less of the energy than this. */
    private static final double NEGLIGIBLE = 1e-10;

    /** Rays are too rough to tell how deep a shadow is, so it counts only to this power. */
    private static final double TRUST = 0.23;

    /** A standing wave's node is a null of one unit alone, which the other unit shows more surely. */
    private static final double NODE_TRUST = 0.95;

    /** No null counts as deeper than this ratio of energies. */
    private static final double DEEPEST = 50;

    /** The share of the phase of a total reflection that is not known, and so cancels nothing. */
    private static final double UNSURE = 0.09;

    /** What the stencils of sources and receivers leave on any grid. */
    private static final double LEAST = 3.7e-4;

    /** The error of the direct wave two cells from a point source. It falls as the fourth power of the distance. */
    private static final double BESIDE_SOURCE = 0.15;

    /** The error of the stresses on a sloping contact, on any grid. It fades within a cell or two. */
    private static final double ON_SLOPE = 0.02;

    private static final Set<String> STRESSES = Set.of("txx", "tzz", "txz", "p", "pf", "txy", "tyz", "ey");

    /** In radians of the wave: a station that is nearer to a source stands on it. */
    private static final double TOUCHING = 0.06;

    /** The share of an absorbing layer's squared echo that counts. A Fresnel zone takes in rays that graze it more than the true one. */
    private static final double STRAY = 0.4;

    /** A station is read in each unit by itself, and its worse unit counts. These go as a stress does, and the rest as a velocity. */
    private static final Set<String> STRESS_UNITS = Set.of("Pa", "V/m");

    /** The check before a run leaves these for its report. They do not hold their model, and so go when it does. */
    private static final Map<Model, SoftReference<Map<Integer, Site>>> SITES =
            Collections.synchronizedMap(new WeakHashMap<>());

    /**
     * What the model alone tells of one station.
     *
     * @param local times (ω h)²: the error that all its waves share
     * @param toSource in metres, to the nearest point source that is no force
     * @param toSlope in metres, to the nearest sloping contact
     */
    private record Site(Listener listener, double local, double toSource, double toSlope) {}

    /**
     * What one station records in one unit.
     *
     * @param arrivals whose energies are shares of its own
     * @param fading the energy that its waves bring, over what is left when they have interfered
     */
    private record Heard(Site site, boolean ofStress, List<Arrival> arrivals, double fading) {}

    private final Model model;
    private final Discretisation discretisation;
    private final List<Heard> stations = new ArrayList<>();

    /** From a valid model alone. */
    public static ExpectedError of(Model model) {
        return new ExpectedError(model, null);
    }

    /** After a run, whose traces tell better than rays how strong each arrival is. */
    public static ExpectedError of(Model model, Traces traces) {
        return new ExpectedError(
                model, traces.stations().isEmpty() || traces.components().isEmpty() ? null : traces);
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
        Map<Integer, Site> sites = new TreeMap<>(judged(drawn, all));
        if (traces == null) {
            sites.forEach((k, site) -> Stream.of(false, true)
                    .filter(ofStress -> reads(all.get(k), ofStress))
                    .forEach(ofStress -> {
                        Recording recording = recording(site, ofStress);
                        stations.add(new Heard(site, ofStress, recording.predicted(), recording.shadow));
                    }));
            return;
        }
        List<List<Integer>> units = Recording.byUnit(traces);
        double[] energies = new double[all.size()];
        Arrays.setAll(energies, k -> Recording.energy(traces, k, units.get(0)));
        IntStream.range(0, all.size())
                .boxed()
                .filter(k -> energies[k] > 0)
                .min(Comparator.comparingDouble(k -> energies[k]))
                .filter(faintest -> !sites.containsKey(faintest))
                .ifPresent(faintest -> sites.putAll(sites(all, List.of(faintest))));
        hear(List.copyOf(sites.entrySet()), traces, units);
    }

    private Recording recording(Site site, boolean ofStress) {
        return new Recording(site.listener, ofStress, model.grid().order());
    }

    /** A station that records less than the others, for what the rays bring, lies in a shadow or a null. */
    private void hear(List<Map.Entry<Integer, Site>> sites, Traces traces, List<List<Integer>> units) {
        Recording[][] recordings = new Recording[units.size()][sites.size()];
        double[][] gains = new double[units.size()][sites.size()];
        for (int u = 0; u < units.size(); u++) {
            String unit = traces.components().get(units.get(u).get(0)).unit();
            for (int k = 0; k < sites.size(); k++) {
                recordings[u][k] = recording(sites.get(k).getValue(), STRESS_UNITS.contains(unit));
                gains[u][k] = Recording.energy(traces, sites.get(k).getKey(), units.get(u))
                        / recordings[u][k].predictedEnergy();
            }
            Series.scale(1 / median(gains[u]), gains[u]);
        }
        double[][] byStation = Series.transposed(gains, sites.size());
        for (int k = 0; k < sites.size(); k++) {
            double mean = Band.sum(byStation[k]) / units.size();
            for (int u = 0; u < units.size(); u++) {
                Recording recording = recordings[u][k];
                double fading = gains[u][k] > 0 && Double.isFinite(mean)
                        ? Math.pow(Math.max(0.3, Math.min(DEEPEST, 1 / mean)), TRUST)
                                * Math.pow(Math.min(DEEPEST, mean / gains[u][k]), NODE_TRUST)
                        : 1;
                List<Arrival> arrivals = recording.recorded(traces, sites.get(k).getKey(), units.get(u));
                stations.add(
                        new Heard(sites.get(k).getValue(), recording.ofStress, arrivals, recording.shadow * fading));
            }
        }
    }

    /** Some stations, evenly spread over the list, and also the nearest to a source. */
    private Map<Integer, Site> judged(Model drawn, List<Station> all) {
        SoftReference<Map<Integer, Site>> kept = SITES.get(drawn);
        Map<Integer, Site> sites = kept == null ? null : kept.get();
        if (sites == null) {
            List<Integer> indices = IntStream.range(0, all.size()).boxed().toList();
            sites = sites(
                    all,
                    Stream.concat(
                                    Arrivals.spread(indices, MOST_STATIONS).stream(),
                                    indices.stream()
                                            .min(Comparator.comparingDouble(k -> toSource(all.get(k))))
                                            .stream())
                            .distinct()
                            .toList());
            SITES.put(drawn, new SoftReference<>(sites));
        }
        return sites;
    }

    private Map<Integer, Site> sites(List<Station> all, List<Integer> indices) {
        Arrivals arrivals =
                new Arrivals(discretisation, indices.stream().map(all::get).toList());
        Map<Integer, Site> sites = new TreeMap<>();
        for (int k = 0; k < indices.size(); k++) {
            Listener listener = arrivals.stations.get(k);
            Station station = all.get(indices.get(k));
            double toSlope = station.aperture() == null ? arrivals.toSlope(listener) : Double.POSITIVE_INFINITY;
            sites.put(indices.get(k), new Site(listener, arrivals.localError(listener), toSource(station), toSlope));
        }
        return sites;
    }

    private static double median(double[] gains) {
        double[] known = Arrays.stream(gains)
                .filter(each -> each > 0 && Double.isFinite(each))
                .sorted()
                .toArray();
        return known.length == 0 ? 1 : Math.sqrt(known[(known.length - 1) / 2] * known[known.length / 2]);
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

    private boolean reads(Station station, boolean stress) {
        List<String> components = Output.of(model).components();
        return station.aperture() != null
                ? !stress
                : components.isEmpty() || components.stream().anyMatch(name -> STRESSES.contains(name) == stress);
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
        Site site = station.site;
        double[] omegas = site.listener.band.omegas;
        if (whole || site.toSource * site.listener.band.omega * site.listener.matter.slowness() > TOUCHING) {
            sum += square(BESIDE_SOURCE * Math.pow(Math.min(1, 2 * spacing / site.toSource), 4));
        }
        if (whole && station.ofStress) {
            sum += square(ON_SLOPE * Math.exp(-site.toSlope / spacing));
        }
        // The errors at interfaces are partly shared by the waves that cancel, and then fade with them.
        double ofCells = Math.sqrt(station.fading);
        for (Arrival arrival : station.arrivals) {
            Path path = arrival.path();
            if (path.isStray()) {
                continue;
            }
            double slowness = path.slowness(order);
            for (int k = 0; k < omegas.length; k++) {
                double energy = arrival.energy()[k];
                if (energy > NEGLIGIBLE) {
                    double omega = omegas[k];
                    double radians = square(omega * spacing);
                    double drift = asChecked * dispersion.lag(omega, slowness) * path.travel() - radians * path.lead();
                    double cells = square(path.phase() + omega * arrival.clinging())
                            + path.variance()
                            + square(UNSURE * path.lead())
                            + square(site.local);
                    double error = square(drift)
                            + ofCells * radians * (radians * cells + path.slant())
                            + station.fading * arrival.echo().meanSquare(omega, spacing, dispersion);
                    sum += energy * Math.min(OUT_OF_STEP, error);
                }
            }
        }
        return sum + (whole ? strays(station) : 0);
    }

    private static double square(double value) {
        return value * value;
    }
}

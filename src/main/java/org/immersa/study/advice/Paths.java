package org.immersa.study.advice;

import java.util.Arrays;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.imaging.Firing;
import org.immersa.model.Edges;
import org.immersa.model.Equation;
import org.immersa.model.Material;
import org.immersa.model.MaterialMap;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Phase;
import org.immersa.model.Point;
import org.immersa.model.Source;
import org.immersa.model.Station;
import org.immersa.model.Transducer;
import org.immersa.model.Wavelet;
import org.immersa.signal.Fourier;
import org.immersa.signal.Misfit;

/** The band of a valid model's waves, and the speeds that they meet on their way to its receivers. */
final class Paths {
    private static final int FREQUENCIES = 32;
    private static final int MOST_STATIONS = 12;
    private static final int RAY_POINTS = 24;
    private static final int AREA_POINTS_A_SIDE = 24;

    /** A Rayleigh wave's speed, as a share of the S wave's. */
    private static final double RAYLEIGH = 0.92;

    /** The band reaches this far past the wavelets' highest frequency, since the error rises steeply with frequency. */
    private static final double BAND_MARGIN = 1.4;

    /**
     * One kind of wave along a path.
     *
     * @param speed of the uniform medium that would disperse it as much, which lies near the slowest on the way
     * @param travel in seconds
     */
    record Leg(double speed, double travel) {}

    /**
     * The straight way from the nearest source to a station. Where there is only one kind of wave, its two legs are equal.
     *
     * @param angle from the x axis, in radians
     * @param shearShare of the energy that the source sends this way
     * @param isPulseEcho whether the station is the transducer that sends, whose own pulse nobody reads
     * @param followsContact whether the station lies within half a wavelength of a void or a sea floor, and so hears its surface waves
     * @param followsFreeEdge the same for a solid's free edge
     * @param isShadowed whether a void or a gas blocks the ray
     * @param toSource in metres, to the nearest point source that is no force
     */
    record Ray(
            int station,
            Leg fast,
            Leg slow,
            double angle,
            double shearShare,
            boolean isPulseEcho,
            Material atStation,
            boolean followsContact,
            boolean followsFreeEdge,
            boolean isShadowed,
            double toSource) {}

    final Model model;

    /** In radians a second. */
    final double[] omegas;

    /** The power of the far field at those, which sums to 1. */
    final double[] spectrum;

    /** In seconds: the middle of the pulse that is sent, and its main period. */
    final double sent;

    final double period;

    /** The same two legs for waves that may have been anywhere. */
    final Leg fastAnywhere;

    final Leg slowAnywhere;

    /** For each metre of any path: the sum of the squared reflection coefficients of the welded interfaces met. */
    final double interfaces;

    /** Whether the wavelet lasts for so much of the record that the time of an arrival says little of its travel. */
    final boolean isSustained;

    /** The largest reflection coefficient of a welded interface. */
    final double strongestInterface;

    private final List<Source> points;
    private final Discretisation discretisation;
    private final MaterialMap map;
    private final List<Station> stations;

    Paths(Model model, Discretisation discretisation) {
        this.model = model;
        this.discretisation = discretisation;
        map = new MaterialMap(model);
        // With no receiver, the waves are judged in the middle of the model.
        stations = model.stations().isEmpty()
                ? List.of(new Station(
                        "", new Point(model.grid().width() / 2, model.grid().depth() / 2)))
                : model.stations();
        Wavelet wavelet = model.sources().stream()
                .filter(Firing::sends)
                .map(Source::wavelet)
                .max(Comparator.comparingDouble(Wavelet::highestFrequency))
                .orElseThrow();
        double top = 2 * Math.PI * BAND_MARGIN * wavelet.highestFrequency();
        omegas = IntStream.range(0, FREQUENCIES)
                .mapToDouble(k -> top * (k + 0.5) / FREQUENCIES)
                .toArray();
        double interval = Math.max(0.5 * Math.PI / top, model.time().duration() / 8192);
        double[] sounded = IntStream.rangeClosed(0, (int) (model.time().duration() / interval))
                .mapToDouble(n -> wavelet.at(n * interval))
                .toArray();
        double loud = Misfit.peak(sounded) / 4;
        IntSummaryStatistics sounding = IntStream.range(0, sounded.length)
                .filter(n -> Math.abs(sounded[n]) >= loud)
                .summaryStatistics();
        isSustained = sounding.getMax() - sounding.getMin() > sounded.length / 4;
        double[] power = power(sounded, interval);
        // In two dimensions the far field is the half derivative of the wavelet.
        Arrays.setAll(power, k -> power[k] * omegas[k]);
        spectrum = normalised(power);
        sent = Firing.of(model).time();
        period = 1 / wavelet.peakFrequency();
        List<Material> area = IntStream.range(0, AREA_POINTS_A_SIDE * AREA_POINTS_A_SIDE)
                .mapToObj(k -> map.at(
                        model.grid().width() * (k % AREA_POINTS_A_SIDE + 0.5) / AREA_POINTS_A_SIDE,
                        model.grid().depth() * (Math.floorDiv(k, AREA_POINTS_A_SIDE) + 0.5) / AREA_POINTS_A_SIDE))
                .toList();
        fastAnywhere = leg(area, 0, false);
        slowAnywhere = leg(area, 0, true);
        double across = 0;
        double down = 0;
        for (int k = 0; k < area.size(); k++) {
            across += k % AREA_POINTS_A_SIDE == 0 ? 0 : Math.pow(reflection(area.get(k - 1), area.get(k)), 2);
            down += k < AREA_POINTS_A_SIDE ? 0 : Math.pow(reflection(area.get(k - AREA_POINTS_A_SIDE), area.get(k)), 2);
        }
        List<Material> extremes = model.materialsInUse().stream()
                .flatMap(material -> material.extremes().stream())
                .toList();
        strongestInterface = extremes.stream()
                .flatMapToDouble(one -> extremes.stream().mapToDouble(other -> reflection(one, other)))
                .max()
                .orElse(0);
        interfaces = (across / model.grid().width() + down / model.grid().depth()) / (2 * AREA_POINTS_A_SIDE);
        // The field of a force, or of a line of sources, is far smoother beside it.
        points = model.sources().stream()
                .filter(source -> source.spread() == null && !(source.mechanism() instanceof Mechanism.Force))
                .toList();
    }

    /** Zero unless the two are of one phase. Speeds count as well as impedances, since most waves come at an angle. */
    private double reflection(Material one, Material other) {
        if (one.equals(other)
                || discretisation.phase(one) != discretisation.phase(other)
                || discretisation.phase(one) == Phase.VOID) {
            return 0;
        }
        return Math.hypot(
                contrast(discretisation.impedance(one), discretisation.impedance(other)),
                contrast(discretisation.slowestSpeed(one), discretisation.slowestSpeed(other)));
    }

    private static double contrast(double one, double other) {
        return (one - other) / (one + other);
    }

    /** To some stations, evenly spread over the list, and to the one that is nearest to a source. */
    Stream<Ray> rays() {
        int count = Math.min(MOST_STATIONS, stations.size());
        int nearest = IntStream.range(0, stations.size())
                .boxed()
                .min(Comparator.comparingDouble(k -> toSource(stations.get(k))))
                .orElseThrow();
        return IntStream.concat(
                        IntStream.range(0, count).map(k -> k * (stations.size() - 1) / Math.max(1, count - 1)),
                        IntStream.of(nearest))
                .distinct()
                .mapToObj(this::to);
    }

    private Ray to(int index) {
        Station station = stations.get(index);
        Point end = station.position();
        Source source = model.sources().stream()
                .filter(Firing::sends)
                .min(Comparator.comparingDouble(each -> each.position().distance(end)))
                .orElseThrow();
        double dx = end.x() - source.x();
        double dz = end.z() - source.z();
        // A ray along a surface lies just under it.
        double depth = model.grid().spacing() / 2;
        List<Material> met = IntStream.range(0, RAY_POINTS)
                .mapToObj(k -> map.at(
                        source.x() + dx * (k + 0.5) / RAY_POINTS, depth + source.z() + dz * (k + 0.5) / RAY_POINTS))
                .toList();
        double length = Math.hypot(dx, dz);
        Transducer sender = Transducer.of(source).orElse(null);
        boolean pulseEcho = sender != null && station.aperture() != null && length <= sender.aperture() / 2;
        Leg fast = leg(met, length, false);
        Leg slow = leg(met, length, true);
        double angle = Math.atan2(dz, dx);
        double reach = slow.speed * period / 2;
        boolean followsFreeEdge = isNearAFreeEdge(end, reach);
        if (followsFreeEdge && isNearAFreeEdge(source.position(), reach)) {
            slow = new Leg(RAYLEIGH * slow.speed, slow.travel / RAYLEIGH);
        }
        Phase atSource = discretisation.phase(met.get(0));
        return new Ray(
                index,
                fast,
                slow,
                angle,
                shearShare(source, angle, fast.speed / slow.speed, pulseEcho),
                pulseEcho,
                map.at(end.x(), end.z() + depth),
                around(end, reach).map(discretisation::phase).distinct().count() > 1,
                followsFreeEdge,
                met.stream()
                        .map(discretisation::phase)
                        .anyMatch(phase -> phase.isLighterThan(Phase.LIQUID) && phase.isLighterThan(atSource)),
                toSource(station));
    }

    /** From the far field of a line force, whose S wave carries (vp / vs) cubed times the energy of its P wave. */
    private static double shearShare(Source source, double angle, double speedRatio, boolean pulseEcho) {
        Transducer transducer = Transducer.of(source).orElse(null);
        if (transducer != null && (pulseEcho || transducer.wave() == Transducer.Wave.SHEAR)) {
            return transducer.wave() == Transducer.Wave.SHEAR ? 1 : 0;
        } else if (source.mechanism() instanceof Mechanism.Explosion || source.mechanism() instanceof Mechanism.PWave) {
            return 0;
        }
        double across = source.mechanism() instanceof Mechanism.Force force
                ? Math.pow(
                        Math.sin(angle
                                - Math.atan2(
                                        force.direction().z(), force.direction().x())),
                        2)
                : 0.5;
        double shear = across * Math.pow(speedRatio, 3);
        return shear / (shear + 1 - across);
    }

    /** The error goes as the slowness to the power of the order, and counts for as long as the wave stays in each material. */
    private Leg leg(List<Material> met, double length, boolean slow) {
        double[] speeds = met.stream()
                .filter(material -> carries(material, met))
                .mapToDouble(material ->
                        slow ? discretisation.slowestSpeed(material) : discretisation.fastestSpeed(material))
                .toArray();
        if (speeds.length == 0) {
            double speed = model.materialsInUse().stream()
                    .mapToDouble(discretisation::fastestSpeed)
                    .max()
                    .orElseThrow();
            return new Leg(speed, length / speed);
        }
        int order = model.grid().order();
        double slowness =
                Arrays.stream(speeds).map(speed -> 1 / speed).average().orElseThrow();
        double moment = Arrays.stream(speeds)
                .map(speed -> Math.pow(speed * slowness, -order - 1))
                .average()
                .orElseThrow();
        return new Leg(Math.pow(moment, -1.0 / order) / slowness, length * slowness);
    }

    /** Next to no sound passes from anything denser into a gas, so a gas counts only where there is nothing else. */
    private boolean carries(Material material, List<Material> met) {
        Phase phase = discretisation.phase(material);
        return phase != Phase.VOID
                && (phase != Phase.GAS
                        || met.stream().allMatch(other -> !Phase.GAS.isLighterThan(discretisation.phase(other))));
    }

    /** The power of a series in the band round each of {@link #omegas}. */
    double[] power(double[] series, double interval) {
        // The end of the record fades, or the cut would pass for high frequencies.
        double fade = Math.min(series.length / 4.0, 4 * Math.PI / omegas[FREQUENCIES / 4] / interval);
        double[] faded = new double[series.length];
        Arrays.setAll(
                faded, n -> series[n] * Math.pow(Math.sin(Math.PI / 2 * Math.min(1, (series.length - n) / fade)), 2));
        int size = Fourier.size(Math.max(series.length, 16 * FREQUENCIES));
        double[] amplitudes = Fourier.amplitudes(faded, size);
        double[] power = new double[FREQUENCIES];
        for (int bin = 0; bin < amplitudes.length; bin++) {
            int band = (int) (2 * Math.PI * bin / (size * interval) / (2 * omegas[0]));
            if (band < FREQUENCIES) {
                power[band] += amplitudes[bin] * amplitudes[bin];
            }
        }
        return power;
    }

    static double[] normalised(double[] power) {
        double sum = Arrays.stream(power).sum();
        return Arrays.stream(power).map(value -> sum > 0 ? value / sum : 0).toArray();
    }

    private double toSource(Station station) {
        return points.stream()
                .filter(point -> station.aperture() == null)
                .mapToDouble(point -> point.position().distance(station.position()))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private boolean isNearAFreeEdge(Point point, double distance) {
        Edges edges = model.edges();
        return model.physics() == Equation.ELASTIC
                && map.at(point.x(), point.z()).vs() > 0
                && ((edges.top() == Edges.Kind.FREE && point.z() < distance)
                        || (edges.left() == Edges.Kind.FREE && point.x() < distance)
                        || (edges.bottom() == Edges.Kind.FREE
                                && point.z() > model.grid().depth() - distance)
                        || (edges.right() == Edges.Kind.FREE
                                && point.x() > model.grid().width() - distance));
    }

    /** The materials at a point, and at a distance from it along each axis. */
    private Stream<Material> around(Point point, double distance) {
        return Stream.of(
                        point,
                        point.plus(distance, 0),
                        point.plus(-distance, 0),
                        point.plus(0, distance),
                        point.plus(0, -distance))
                .map(near -> map.at(
                        Math.max(0, Math.min(model.grid().width(), near.x())),
                        Math.max(0, Math.min(model.grid().depth(), near.z()))));
    }
}

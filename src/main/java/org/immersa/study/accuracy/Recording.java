package org.immersa.study.accuracy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.immersa.model.Point;
import org.immersa.signal.Series;
import org.immersa.signal.Traces;

/** How much of one station's velocities, or of its stresses, each of its waves makes up: by the rays alone, or by the traces of a run. */
final class Recording {
    /** A direction that is typical of all, for the error of the differences. */
    private static final Point ANY_DIRECTION = new Point(Math.cos(0.4), Math.sin(0.4));

    /** The energy of what no ray explains, as a share of that of the rays. It only decides which explains the traces where both could. */
    private static final double CODA = 0.0041;

    /** Times (k h)², where k is the wavenumber and h the spacing. */
    private static final double CODA_ERROR = 0.064;

    /** In radians: two waves are in step if one lags the other by less. */
    private static final double IN_STEP = 1;

    /** The share of a scattered wave's amplitude that works against a wave which it is in step with. */
    private static final double CANCELLED = 0.85;

    /** A wave with a smaller share of the energy is too faint to cancel another. */
    private static final double FAINT = 0.05;

    /** A wave may fade where it meets another, but its error does not. So it keeps this share of what the rays give it. */
    private static final double KEPT = 0.62;

    /** Each round moves the energy that overlapping waves share towards those which explain the traces best. */
    private static final int ROUNDS = 3;

    /** The energy that its waves bring, over what is left when they have interfered. */
    final double shadow;

    private final Listener station;
    private final Band band;
    final boolean ofStress;
    private final int order;

    /** All that comes, after loss, and what comes of it before the record ends. */
    private final List<Arrival> coming = new ArrayList<>();

    private final List<Arrival> inTime = new ArrayList<>();

    Recording(Listener station, boolean ofStress, int order) {
        this.station = station;
        band = station.band;
        this.ofStress = ofStress;
        this.order = order;
        for (Arrival lossless : station.arrivals()) {
            Path path = lossless.path();
            double read = read(lossless.wave());
            Arrival arrival =
                    lossless.times(k -> path.loss() == 0 ? read : read * Math.exp(-band.omegas[k] * path.loss()));
            double share = band.withinRecord(path.travel());
            if (share * arrival.total() > 0) {
                coming.add(arrival);
                inTime.add(arrival.times(k -> share));
            }
        }
        shadow = findShadow();
    }

    /** A wave of other matter gives a lighter one its motion, and a denser one its stress. */
    private double read(Wave wave) {
        Wave own = station.matter.wave(wave.kind());
        return (ofStress ? own.stress() : own.motion())
                * Math.min(wave.motion() / own.motion(), wave.stress() / own.stress());
    }

    /** Where no ray arrives, waves still creep in, and are taken to come at any time. */
    List<Arrival> predicted() {
        return normalised(inTime.isEmpty() ? coda(1) : inTime);
    }

    /** The energy that is left of the waves when they have interfered, in the rays' own unit. */
    double predictedEnergy() {
        return Arrival.total(inTime) / shadow;
    }

    /** What a body scatters straight on arrives with the wave that passed it, and cancels some of that. */
    private double findShadow() {
        List<Arrival> scattered = inTime.stream().filter(Arrival::isScattered).toList();
        List<Arrival> passed =
                inTime.stream().filter(each -> !each.isScattered()).toList();
        double total = Arrival.total(inTime);
        double cancelled = 2 * CANCELLED * Math.sqrt(inStep(scattered, passed) * inStep(passed, scattered));
        return total > 0 ? total / (total - cancelled) : 1;
    }

    /** The energy of those of some waves that arrive together with one of some others. */
    private double inStep(List<Arrival> some, List<Arrival> others) {
        double faint = FAINT * Arrival.total(others);
        double[] times = others.stream()
                .filter(each -> each.total() > faint)
                .mapToDouble(each -> each.path().travel())
                .toArray();
        double sum = 0;
        for (Arrival arrival : some) {
            double lag = Double.POSITIVE_INFINITY;
            for (double time : times) {
                lag = Math.min(lag, Math.abs(time - arrival.path().travel()) * band.omega / IN_STEP);
            }
            sum += arrival.total() * Math.exp(-lag * lag);
        }
        return sum;
    }

    /** The numbers of the components that have each unit. */
    static List<List<Integer>> byUnit(Traces traces) {
        return List.copyOf(IntStream.range(0, traces.components().size())
                .boxed()
                .collect(Collectors.groupingBy(
                        c -> traces.components().get(c).unit(), LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    /** The sum of the squares of every other sample of some components. */
    static double energy(Traces traces, int index, List<Integer> components) {
        double sum = 0;
        for (int c : components) {
            for (int n = 0; n < traces.samples(); n += 2) {
                sum += traces.value(index, c, n) * traces.value(index, c, n);
            }
        }
        return sum;
    }

    /** Shares the energy of each window of the traces among the waves that should be there, and gives them the traces' spectrum. */
    List<Arrival> recorded(Traces traces, int index, List<Integer> components) {
        // The traces are sampled far more finely than their band needs.
        int stride = (int) Math.max(1, band.interval / traces.interval());
        double interval = stride * traces.interval();
        int count = (traces.samples() - 1) / stride + 1;
        int first = (int) Math.min(count / 2.0, 2 * station.deaf / interval);
        double[] heard = band.byWindow(new double[count], interval);
        double[] spectrum = new double[Band.FREQUENCIES];
        for (int c : components) {
            double[] trace = new double[count];
            Arrays.setAll(trace, n -> n < first ? 0 : traces.value(index, c, n * stride));
            Series.addTimes(1, band.byWindow(trace, interval), heard);
            Series.addTimes(1, band.power(trace, interval, 0), spectrum);
        }
        List<Arrival> all = new ArrayList<>(coming);
        all.addAll(coda(inTime.isEmpty() ? 1 : CODA * Arrival.total(inTime)));
        double[][] shares = new double[all.size()][];
        double[] energies = new double[all.size()];
        for (int a = 0; a < all.size(); a++) {
            shares[a] = band.shares(heard.length, all.get(a).path().travel());
            energies[a] = all.get(a).total();
        }
        double[] heardOf = new double[all.size()];
        for (int round = 0; round < ROUNDS; round++) {
            double[] expected = new double[heard.length];
            for (int a = 0; a < all.size(); a++) {
                Series.addTimes(energies[a], shares[a], expected);
            }
            for (int a = 0; a < all.size(); a++) {
                double sum = 0;
                for (int w = 0; w < heard.length; w++) {
                    sum += expected[w] > Double.MIN_NORMAL ? shares[a][w] / expected[w] * heard[w] : 0;
                }
                heardOf[a] = energies[a] * sum;
                energies[a] = heardOf[a] / Math.max(1e-9, Band.sum(shares[a]));
            }
        }
        double[] summed = new double[Band.FREQUENCIES];
        for (int a = 0; a < all.size(); a++) {
            double factor = heardOf[a] / all.get(a).total();
            all.set(a, all.get(a).times(k -> factor));
            Series.addTimes(1, all.get(a).energy(), summed);
        }
        List<Arrival> found = normalised(all.stream()
                .map(arrival -> arrival.times(k -> summed[k] > Double.MIN_NORMAL ? spectrum[k] / summed[k] : 0))
                .toList());
        List<Arrival> rays = normalised(inTime);
        for (int a = 0; a < Math.min(rays.size(), found.size()); a++) {
            double share = found.get(a).total() / rays.get(a).total();
            Series.addTimes(
                    share < KEPT ? KEPT - share : 0,
                    rays.get(a).energy(),
                    found.get(a).energy());
        }
        return found;
    }

    /** What no ray explains: the slower wave, at every time, after it has met some interface. */
    private List<Arrival> coda(double energy) {
        if (station.matter.isVoid()) {
            return List.of();
        }
        Wave wave = station.matter.wave(Wave.Kind.S);
        double slowness = wave.slowness();
        return IntStream.range(0, band.windows())
                .mapToObj(w -> Path.START
                        .along(ANY_DIRECTION, w * band.window / slowness, wave, 1, order)
                        .with(CODA_ERROR * slowness * slowness, 0))
                .map(path -> Arrival.of(wave, path, energy / band.windows(), band))
                .toList();
    }

    private static List<Arrival> normalised(List<Arrival> all) {
        double total = Arrival.total(all);
        return total > Double.MIN_NORMAL
                ? all.stream().map(arrival -> arrival.times(k -> 1 / total)).toList()
                : List.of();
    }
}

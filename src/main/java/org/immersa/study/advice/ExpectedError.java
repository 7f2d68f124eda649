package org.immersa.study.advice;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.scheme.GridDispersion;
import org.immersa.model.Equation;
import org.immersa.model.Geometry;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Phase;
import org.immersa.model.Surfaces;
import org.immersa.model.World;
import org.immersa.signal.Traces;
import org.jspecify.annotations.Nullable;

/**
 * The likely discretisation error of a finite-difference run at its worst receiver, as a relative L2 error, found with no
 * further run. It adds up, over the {@link Arrivals} at a receiver and their frequencies:
 *
 * <ul>
 *   <li>the phase that the differences lose on the way, which is known exactly for a plane wave and grows with the time
 *       of travel;
 *   <li>the error of the cells at interfaces, which goes as (k h)², where k is the wavenumber and h the spacing. Every wave
 *       takes it once, and one that clings to an interface gathers it as it goes;
 *   <li>the error of the echo of a hole or a crack that is only a few cells across.
 * </ul>
 *
 * The factors below were fitted to checks on a finer grid, of the samples and of random scenes.
 */
public final class ExpectedError {
    /** A check on a finer grid takes all error to be of second order, and so finds this much more dispersion than there is. */
    private static final double DISPERSION = 1.25;

    /** Times (k h)² and the reflection coefficient: the error of a wave at a welded interface, and of an echo for each radian that it has travelled. */
    private static final double AT_INTERFACE = 0.1;

    private static final double ALONG_INTERFACE = 0.008;

    /** Times (k h)²: the error of a wave at a contact, and of a surface wave for each radian along one. */
    private static final double AT_CONTACT = 0.03;

    private static final double ALONG_CONTACT = 0.035;

    /** A flaw's echo is off by this over the flaw's size in cells, but by no more than the second. */
    static final double FLAW_CELLS = 0.35;

    private static final double SMALLEST_FLAW = 0.12;

    /** What the absorbing layers and the interpolation of sources and receivers leave on any grid. */
    private static final double FLOOR = 3e-4;

    /** So many receivers are looked at, evenly spread over the list. */
    private static final int MOST_STATIONS = 12;

    /** Directions that stand for all, since the grid has the symmetry of a square. */
    private static final double[] ANY_DIRECTION = {Math.PI / 24, 3 * Math.PI / 24, 5 * Math.PI / 24};

    private final Model model;
    private final Discretisation discretisation;
    private final Paths paths;
    private final Map<Paths.Ray, Arrivals> receivers = new LinkedHashMap<>();

    /** The largest reflection coefficient between two materials of one phase, whose cells are averaged. */
    private final double contrast;

    /** In m/s, in anything but a gas. */
    private final double slowest;

    /** In cells; infinite if the model has no hole or crack. */
    private final double smallestFlaw;

    private final boolean hasContacts;

    /** From a valid model alone. */
    public static ExpectedError of(Model model) {
        return new ExpectedError(model, null);
    }

    /** After a run, whose traces tell better than a guess when the waves arrive. */
    public static ExpectedError of(Model model, Traces traces) {
        return new ExpectedError(model, traces.stations().isEmpty() ? null : traces);
    }

    private ExpectedError(Model drawn, @Nullable Traces traces) {
        model = World.VIRTUAL.of(drawn);
        discretisation = Discretisation.of(model);
        paths = new Paths(model, discretisation);
        int count = Math.min(MOST_STATIONS, paths.stations());
        for (int k = 0; k < count; k++) {
            Paths.Ray ray = paths.to(k * (paths.stations() - 1) / Math.max(1, count - 1));
            receivers.put(ray, traces == null ? Arrivals.guessed(paths, ray) : Arrivals.recorded(paths, ray, traces));
        }
        List<Material> materials = model.materialsInUse().stream()
                .flatMap(material -> material.extremes().stream())
                .filter(material -> discretisation.phase(material) != Phase.VOID)
                .toList();
        contrast = materials.stream()
                .collect(Collectors.groupingBy(
                        discretisation::phase, Collectors.summarizingDouble(discretisation::impedance)))
                .values()
                .stream()
                .mapToDouble(range -> (range.getMax() - range.getMin()) / (range.getMax() + range.getMin()))
                .max()
                .orElse(0);
        // On a grid so many times finer, a wave has as many nodes as one so many times faster has on the coarse grid.
        List<Material> outside =
                model.refinement() == 1 ? List.of() : Surfaces.background(model).materialsInUse();
        slowest = model.materialsInUse().stream()
                .flatMapToDouble(material -> material.extremes().stream()
                        .filter(uniform -> !discretisation.phase(uniform).isLighterThan(Phase.LIQUID))
                        .mapToDouble(uniform -> discretisation.slowestSpeed(uniform)
                                * (outside.contains(material) ? 1 : model.refinement())))
                .min()
                .orElse(paths.slowAnywhere.speed());
        Predicate<Geometry> refined = model.refinement() == 1 ? geometry -> false : Surfaces.interior(model);
        smallestFlaw = model.visibleShapes().stream()
                .mapToDouble(shape -> Pitfalls.holeSize(model, shape)
                        / model.grid().spacing()
                        * (refined.test(shape.geometry()) ? model.refinement() : 1))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        hasContacts = (model.refinement() == 1 ? model : Surfaces.background(model)).hasContacts();
    }

    public double value() {
        return worst(1);
    }

    /** In metres: the largest spacing, in steps of a tenth down from the model's, that brings the error down to a target. */
    double spacingFor(double target) {
        double scale = 1;
        while (scale > 0.01 && worst(scale) > target) {
            scale *= 0.9;
        }
        return scale * model.grid().spacing();
    }

    /** On a grid whose spacing is {@code scale} times the model's. */
    private double worst(double scale) {
        double square = receivers.entrySet().stream()
                .mapToDouble(receiver -> meanSquare(receiver.getKey(), receiver.getValue(), scale))
                .max()
                .orElseThrow();
        // Two waves that have drifted out of step differ by the root of two.
        return Math.sqrt(Math.min(2, square + FLOOR * FLOOR));
    }

    private double meanSquare(Paths.Ray ray, Arrivals arrivals, double scale) {
        double total =
                arrivals.all().stream().mapToDouble(Arrivals.Arrival::energy).sum();
        double sum = 0;
        for (boolean direct : new boolean[] {true, false}) {
            for (boolean shear : new boolean[] {true, false}) {
                List<Arrivals.Arrival> alike = arrivals.all().stream()
                        .filter(arrival ->
                                arrival.direct() == direct && arrival.shear() == shear && arrival.energy() > 0)
                        .toList();
                sum += alike.isEmpty() ? 0 : errorEnergy(ray, alike, arrivals.spectrum(), scale);
            }
        }
        return total > 0 ? sum / total : 0;
    }

    /** Of some arrivals that are all the same kind of wave, and all direct or all echoes. */
    private double errorEnergy(Paths.Ray ray, List<Arrivals.Arrival> alike, double[] spectrum, double scale) {
        boolean direct = alike.get(0).direct();
        boolean shear = alike.get(0).shear();
        double alongRay = (shear ? ray.slow() : ray.fast()).speed();
        double speed =
                direct ? alongRay : Math.sqrt(alongRay * (shear ? paths.slowAnywhere : paths.fastAnywhere).speed());
        boolean surfaceWave =
                model.physics() == Equation.ELASTIC && ray.followsContact() && !ray.isPulseEcho() && (shear || !direct);
        // A flaw's echo is much of the trace only at a transducer that hears no direct wave. In a fluid its error is
        // small.
        boolean inASolid = model.physics() == Equation.ELASTIC || model.physics() == Equation.SH;
        double flaw =
                ray.isPulseEcho() && inASolid ? Math.min(SMALLEST_FLAW, FLAW_CELLS * scale / smallestFlaw) / 2 : 0;
        double spacing = scale * model.grid().spacing();
        double[] angles = direct ? new double[] {ray.angle()} : ANY_DIRECTION;
        GridDispersion dispersion = new GridDispersion(discretisation, scale);
        double sum = 0;
        for (int k = 0; k < spectrum.length; k++) {
            double omega = paths.omegas[k];
            double lag = Math.sqrt(Arrays.stream(angles)
                    .map(angle -> Math.pow(dispersion.lag(omega, speed, angle), 2))
                    .average()
                    .orElseThrow());
            double atInterface = contrast * Math.pow(omega * spacing / slowest, 2);
            double atContact = hasContacts ? Math.pow(omega * spacing / speed, 2) : 0;
            double once = square(AT_INTERFACE * atInterface) + square(AT_CONTACT * atContact) + square(flaw);
            double aSecond = square(DISPERSION * lag)
                    + (direct ? 0 : square(ALONG_INTERFACE * atInterface * omega))
                    + (surfaceWave ? square(ALONG_CONTACT * atContact * omega) : 0);
            for (Arrivals.Arrival arrival : alike) {
                sum += arrival.energy()
                        * spectrum[k]
                        * Math.min(2 * square(DISPERSION), once + aSecond * square(arrival.travel()));
            }
        }
        return sum;
    }

    private static double square(double value) {
        return value * value;
    }
}

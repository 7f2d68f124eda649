package org.immersa.study.advice;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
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
 *   <li>the error of the cells at interfaces, which goes as (k h)², where k is the wavenumber and h the spacing. An echo
 *       takes it at each interface that it meets, and a wave that clings to a contact gathers it as it goes. In a void's shadow there is no other wave;
 *   <li>the ripple that the differences leave round a point source;
 *   <li>the error of the echo of a hole or a crack that is only a few cells across.
 * </ul>
 *
 * The factors below were fitted to checks on a finer grid, of the samples and of random scenes.
 */
public final class ExpectedError {
    /** Times (k h)² and the reflection coefficient: the error of an echo at each welded interface. */
    private static final double AT_INTERFACE = 0.46;

    /** Times (k h)²: the error of a wave at a contact, and of a surface wave for each radian along one. */
    private static final double AT_CONTACT = 0.033;

    private static final double ALONG_CONTACT = 0.05;

    /** Times (k h)²: the error of a wave that creeps round a void, as a scalar wave and as a Rayleigh wave. */
    private static final double IN_SHADOW = 0.1;

    private static final double IN_ELASTIC_SHADOW = 0.23;

    /** Times (k h)²: the error of a receiver at a solid's free edge. */
    private static final double AT_FREE_EDGE = 0.06;

    /** The error of the direct wave two cells from a point source. It falls as the fourth power of the distance. */
    private static final double BESIDE_SOURCE = 0.15;

    /** A flaw's echo is off by this over the flaw's size in cells, but by no more than the second. */
    static final double FLAW_CELLS = 0.35;

    private static final double SMALLEST_FLAW = 0.12;

    /** What the absorbing layers and the interpolation of sources and receivers leave on any grid. */
    private static final double FLOOR = 3e-4;

    /** The mean square that a check on a finer grid finds for two waves that have drifted out of step. */
    private static final double OUT_OF_STEP = 3;

    /** Directions that stand for all, since the grid has the symmetry of a square. */
    private static final double[] ANY_DIRECTION = {Math.PI / 24, 3 * Math.PI / 24, 5 * Math.PI / 24};

    private final Model model;
    private final Discretisation discretisation;
    private final Paths paths;
    private final Map<Paths.Ray, Arrivals> receivers = new LinkedHashMap<>();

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
        paths.rays()
                .forEach(ray -> receivers.put(
                        ray,
                        traces == null || paths.isSustained
                                ? Arrivals.guessed(paths, ray)
                                : Arrivals.recorded(paths, ray, traces)));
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
        double nearField = direct ? BESIDE_SOURCE * Math.pow(Math.min(1, 2 * spacing / ray.toSource()), 4) : 0;
        double[] angles = direct ? new double[] {ray.angle()} : ANY_DIRECTION;
        GridDispersion dispersion = new GridDispersion(discretisation, scale);
        double sum = 0;
        for (int k = 0; k < spectrum.length; k++) {
            double omega = paths.omegas[k];
            double lag = Math.sqrt(Arrays.stream(angles)
                    .map(angle -> Math.pow(dispersion.lag(omega, speed, angle), 2))
                    .average()
                    .orElseThrow());
            // Both are (k h)²: of this wave, and of the slowest that it can turn into.
            double own = square(omega * spacing / speed);
            double shortest = square(omega * spacing / slowest);
            double inShadow = model.physics() == Equation.ELASTIC ? IN_ELASTIC_SHADOW * shortest : IN_SHADOW * own;
            double once = square(hasContacts ? AT_CONTACT * own : 0)
                    + square(ray.isShadowed() ? inShadow : 0)
                    + square(ray.followsFreeEdge() ? AT_FREE_EDGE * shortest : 0)
                    + square(nearField)
                    + square(flaw);
            // The errors at interfaces add as a random walk does, and those of phase in step.
            double scattering = direct ? 0 : square(AT_INTERFACE * shortest) * paths.interfaces * speed;
            double drift = square(lag) + (surfaceWave ? square(ALONG_CONTACT * own * omega) : 0);
            for (Arrivals.Arrival arrival : alike) {
                sum += arrival.energy()
                        * spectrum[k]
                        * Math.min(
                                OUT_OF_STEP, once + scattering * arrival.travel() + drift * square(arrival.travel()));
            }
        }
        return sum;
    }

    private static double square(double value) {
        return value * value;
    }
}

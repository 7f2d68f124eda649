package org.immersa.theory;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.immersa.model.BadInputException;
import org.immersa.model.Edges;
import org.immersa.model.Material;
import org.immersa.model.MaterialMap;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Receiver;
import org.immersa.model.Schema;
import org.immersa.model.Source;
import org.immersa.model.Station;
import org.immersa.model.Units;
import org.immersa.signal.Traces;

/**
 * Measures a flat sea floor's plane-wave reflection coefficient from the pressure on a level line of receivers. A second
 * run, in water alone, gives the direct wave on that line, and on its mirror image under the floor the wave that a
 * perfect reflector would return. The reflected wave over that one, slowness by slowness, is the coefficient. Both have
 * gone equally far through the same grid, so its dispersion cancels, and no phase needs correcting.
 */
public final class ReflectionSurvey {
    private static final int FEWEST_RECEIVERS = 16;
    /** The share of the line, at its far end, over which it is faded out. */
    private static final double FADE = 0.6;
    /** In radians along the line: how far a wave must fall behind the grazing one, which is strong, to be told from it. */
    private static final double RESOLVED = 20;

    /** In degrees. Flatter rays graze the absorbing edges, which then reflect. */
    private static final double STEEPEST = 62;

    /** What a survey found, at its frequency. */
    public static final class Measured {
        private final ReflectionSurvey survey;
        private final List<Complex> reflected;
        private final List<Complex> mirrored;

        private Measured(ReflectionSurvey survey, List<Complex> reflected, List<Complex> mirrored) {
            this.survey = survey;
            this.reflected = reflected;
            this.mirrored = mirrored;
        }

        public ReflectionSurvey survey() {
            return survey;
        }

        /** At an angle in degrees, up to {@link ReflectionSurvey#widestAngle}. */
        public Complex at(double degrees) {
            return survey.planeWave(reflected, degrees).divide(survey.planeWave(mirrored, degrees));
        }

        /** The deepest dip past the critical angle of S waves, in degrees, for a bottom that should have one. */
        public OptionalDouble window() {
            Reflection theory = survey.theory();
            return theory.window().isEmpty()
                    ? OptionalDouble.empty()
                    : Reflection.deepestDip(
                            degrees -> at(degrees).abs(),
                            theory.shearCriticalAngle().orElseThrow(),
                            survey.widestAngle());
        }
    }

    private final Model model;
    private final Source source;
    private final Strata strata;
    private final double floor;
    private final double wavenumber;
    /** From the source outward. */
    private final List<Station> line;

    /** Throws {@link BadInputException}, saying what is missing, for a valid model that is no such survey. */
    public ReflectionSurvey(Model model) {
        this.model = model;
        source = model.sources().get(0);
        strata = Strata.of(model);
        require(
                strata.isSeaFloor() && strata.layers().size() == 2,
                "water on one bottom that is not porous, with elastic or acoustic physics");
        floor = strata.layers().get(1).top();
        require(
                model.sources().size() == 1
                        && source.spread() == null
                        && source.mechanism() instanceof Mechanism.Explosion
                        && source.z() < floor,
                "a single explosion in the water");
        Edges edges = model.edges();
        require(
                !strata.freeTop()
                        && Stream.of(edges.top(), edges.bottom(), edges.left(), edges.right())
                                .noneMatch(Edges.Kind::reflects),
                "absorbing edges, so that the floor alone reflects");
        Moduli water = Moduli.of(water(), frequency());
        wavenumber = 2 * Math.PI * frequency() * water.slowness(water.p33()).real();
        line = model.receivers().stream()
                .map(receiver -> receiver.stations(model))
                .flatMap(stations -> Stream.of(side(stations, 1), side(stations, -1)))
                .filter(this::isUsable)
                .max(Comparator.comparingInt(List::size))
                .orElse(List.of());
        require(
                !line.isEmpty(),
                "a level line of at least " + FEWEST_RECEIVERS
                        + " receivers in the water that starts at the source's x, less than "
                        + Units.plain(Math.PI / wavenumber, 3) + " m (half a wavelength) apart");
        require(widestAngle() > 10, "a line of receivers at least four wavelengths long");
        MaterialMap map = new MaterialMap(model);
        require(
                !water().varies()
                        && line.stream()
                                .map(station -> Strata.at(
                                                model, map, station.position().x())
                                        .layers())
                                .allMatch(layers -> layers.size() == 2
                                        && Math.abs(layers.get(1).top() - floor)
                                                < 0.1 * model.grid().spacing()),
                "uniform water and a flat floor, with no other shape along the line");
    }

    private static void require(boolean condition, String need) {
        if (!condition) {
            throw new BadInputException("To measure the reflection coefficient, the model needs " + need
                    + ". The Rayleigh window samples show how.");
        }
    }

    /** The source's peak frequency, in Hz. */
    public double frequency() {
        return source.wavelet().peakFrequency();
    }

    public Reflection theory() {
        return Reflection.of(water(), strata.layers().get(1).material(), frequency());
    }

    /** In degrees: the largest angle that the line is long enough for. */
    public double widestAngle() {
        double length = offset(line.size() - 1);
        double height = 2 * floor - source.z() - line.get(0).position().z();
        double reached = Math.atan(length / 3 / height);
        double resolved = Math.asin(Math.max(0, 1 - RESOLVED / (wavenumber * length)));
        return Math.min(STEEPEST, Math.toDegrees(Math.min(reached, resolved)));
    }

    /** The second run. It keeps the table of materials, and so the automatic time step. */
    public Model inWaterAlone() {
        List<Point> points = line.stream().map(Station::position).toList();
        List<Point> images = points.stream()
                .map(point -> new Point(point.x(), 2 * floor - point.z()))
                .toList();
        double depth = Math.max(model.grid().depth(), images.get(0).z());
        double spacing = model.grid().spacing();
        return Schema.with(model, "background", strata.layers().get(0).name())
                .withGrid(Schema.with(model.grid(), "depth", Math.ceil(depth / spacing - 1e-9) * spacing))
                .withShapes(List.of())
                .withImmersion(null)
                .withReceivers(List.of(new Receiver.Points("line", points), new Receiver.Points("image", images)));
    }

    /** From the traces of the model and of {@link #inWaterAlone}. */
    public Measured measure(Traces overFloor, Traces inWater) {
        List<String> names =
                overFloor.stations().stream().map(Traces.Station::name).toList();
        List<Complex> total = pressure(
                overFloor,
                line.stream().map(station -> names.indexOf(station.name())).toList());
        List<Complex> free =
                pressure(inWater, IntStream.range(0, 2 * line.size()).boxed().toList());
        return new Measured(
                this,
                IntStream.range(0, line.size())
                        .mapToObj(k -> total.get(k).subtract(free.get(k)))
                        .toList(),
                free.subList(line.size(), free.size()));
    }

    private List<Complex> pressure(Traces traces, List<Integer> stations) {
        int component = traces.components().stream()
                .map(Traces.Component::name)
                .toList()
                .indexOf("p");
        return Spectra.at(frequency(), traces, component, stations);
    }

    /** The field is even about the source, so one side's cosine transform is the whole line's Fourier transform. */
    private Complex planeWave(List<Complex> pressures, double degrees) {
        double horizontal = wavenumber * Math.sin(Math.toRadians(degrees));
        int last = line.size() - 1;
        Complex sum = Complex.ZERO;
        for (int k = 0; k < last; k++) {
            double width = (offset(k + 1) - (k == 0 ? -offset(0) : offset(k - 1))) / 2;
            double weight = width * Spectra.fade(offset(k) / offset(last), FADE) * Math.cos(horizontal * offset(k));
            sum = sum.add(pressures.get(k).multiply(weight));
        }
        return sum;
    }

    private Material water() {
        return strata.layers().get(0).material();
    }

    private double offset(int index) {
        return offset(line.get(index));
    }

    private double offset(Station station) {
        return Math.abs(station.position().x() - source.x());
    }

    private List<Station> side(List<Station> stations, int sign) {
        return stations.stream()
                .filter(station -> sign * (station.position().x() - source.x())
                        > -1e-6 * model.grid().spacing())
                .sorted(Comparator.comparingDouble(this::offset))
                .toList();
    }

    private boolean isUsable(List<Station> stations) {
        return stations.size() >= FEWEST_RECEIVERS
                && offset(stations.get(stations.size() - 1)) > 0
                && IntStream.range(0, stations.size()).allMatch(k -> {
                    double z = stations.get(k).position().z();
                    double gap = offset(stations.get(k)) - (k == 0 ? 0 : offset(stations.get(k - 1)));
                    return z < floor
                            && Math.abs(z - stations.get(0).position().z())
                                    < 0.01 * model.grid().spacing()
                            && gap * wavenumber < Math.PI;
                });
    }
}

package org.immersa.immersion.compressed;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.fd.Receivers;
import org.immersa.fd.Sources;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.medium.Medium;
import org.immersa.immersion.probing.LibraryPlan;
import org.immersa.immersion.ring.SurveyBand;
import org.immersa.immersion.surface.Responses;
import org.immersa.immersion.surface.Survey;
import org.immersa.model.Equation;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Material;
import org.immersa.model.MaterialMap;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Output;
import org.immersa.model.Phase;
import org.immersa.model.Point;
import org.immersa.model.Receiver;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.model.Source;
import org.immersa.model.Station;
import org.immersa.model.Surfaces;
import org.immersa.model.Time;
import org.immersa.model.Transducer;
import org.immersa.model.Wavelet;

/**
 * The two variants of the user's model on which a compressed library is tried. Both keep a sample of the user's
 * receivers.
 */
final class TrialModels {
    private static final int MOST_STATIONS = 64;
    private static final int RANDOM_SOURCES = 6;
    private static final int RANDOM_STATIONS = 8;
    /**
     * The new body is this many times as dense as its host, or in radar has this many times its permittivity. It then
     * scatters about as strongly as a void.
     */
    private static final double CONTRAST = 6;

    private final LibraryPlan plan;
    private final Model model;
    private final List<Point> stations;
    private final SplittableRandom random = new SplittableRandom(2);

    TrialModels(LibraryPlan plan, Model drawn) {
        this.plan = plan;
        // The step and the frequencies of loss are written in, since they would follow the materials and the sources.
        Model fixed = Schema.with(drawn, "shots", null)
                .withTime(new Time(
                        drawn.time().duration(),
                        plan.ring.layout.discretisation().step()));
        for (String name : drawn.materials().keySet()) {
            fixed = fixed.withMaterial(name, drawn.settled(name));
        }
        // So are the components, since they would follow the receivers.
        model = Schema.with(fixed, "output", Schema.with(Output.of(drawn), "components", Receivers.kept(drawn)));
        Survey survey = Survey.of(plan.ring.layout, model);
        // Transducers come after the point receivers, and stay whole in every trial.
        List<Station> all = model.stations().stream()
                .filter(station -> station.aperture() == null)
                .toList();

        stations = Stream.of(true, false)
                .flatMap(inside -> sample(IntStream.range(0, all.size())
                        .filter(k -> survey.readsInside(k) == inside)
                        .mapToObj(k -> all.get(k).position())
                        .toList()))
                .toList();
    }

    /** At most {@link #MOST_STATIONS} of the points, evenly spread, with the first and the last. */
    private static Stream<Point> sample(List<Point> points) {
        int count = Math.min(MOST_STATIONS, points.size());
        return IntStream.range(0, count).mapToObj(k -> points.get(k * (points.size() - 1) / Math.max(1, count - 1)));
    }

    boolean hasOwnStations() {
        return !stations.isEmpty() || Receivers.hasSignal(model);
    }

    /** What {@link #withNewInterior} gave, without the new bodies. */
    Model withOwnInterior(Model edited) {
        return edited.withShapes(model.shapes());
    }

    /** The user's interior and wavelets, with sources and further receivers at random places inside S_rec. */
    Model withSourcesInside() {
        List<Wavelet> wavelets = SurveyBand.of(model, plan.steps).wavelets();
        List<Medium> media = plan.ring.layout.patches().stream()
                .map(patch -> new Medium(plan.ring.layout.discretisation(), model, patch, () -> {}))
                .toList();
        MaterialMap map = new MaterialMap(model);
        MaterialMap outside = new MaterialMap(plan.ring.background);
        List<Source> sources = new ArrayList<>();
        for (Point point : points(RANDOM_SOURCES)) {
            // The highest wavelet sounds from the first source, and the lowest from the last.
            int number = sources.size();
            Wavelet wavelet =
                    wavelets.get((RANDOM_SOURCES - 1 - number) * (wavelets.size() - 1) / (RANDOM_SOURCES - 1));
            Source source = Source.of(mechanism(number), point.x(), point.z(), wavelet);
            // A source in a gas rings above the band. No fit cures that, so it would say nothing of one: see BandEdge.
            // The first source sounds wherever it is, or a trial in an S_rec full of gas would be silent.
            boolean inGas = plan.ring.layout.discretisation().phase(map.at(point.x(), point.z())) == Phase.GAS
                    && !map.at(point.x(), point.z()).equals(outside.at(point.x(), point.z()));
            // Each kind has its own unit, so all are made to feed in the same energy.
            Footprints weights =
                    new Sources(plan.ring.layout.discretisation(), model.withSources(List.of(source))).footprints();
            double norm = media.stream()
                    .flatMapToDouble(medium ->
                            weights.channels().stream().mapToDouble(channel -> Responses.energyNorm(medium, channel)))
                    .sum();
            sources.add(Schema.with(source, "amplitude", norm > 0 && !(inGas && number > 0) ? 1 / norm : 0));
        }
        for (Source source : Transducer.in(model)) {
            Transducer.of(source)
                    .filter(Transducer::receives)
                    .ifPresent(transducer -> sources.add(
                            Schema.with(source, "spread", Schema.with(transducer, "role", Transducer.Role.RECEIVE))));
        }
        return withStations(Stream.concat(stations.stream(), points(RANDOM_STATIONS).stream())
                        .toList())
                .withSources(sources);
    }

    /**
     * Every second source is of one of the user's kinds. The others are of a kind that sends out every type of wave.
     */
    private Mechanism mechanism(int number) {
        double angle = random.nextDouble(2 * Math.PI);
        if (number % 2 == 0) {
            return model.sources().get(number / 2 % model.sources().size()).mechanism();
        }
        return model.physics() == Equation.SH || model.physics() == Equation.ELECTROMAGNETIC
                ? Mechanism.monopole(model.physics())
                : new Mechanism.Force(new Point(StrictMath.cos(angle), StrictMath.sin(angle)));
    }

    /** The user's survey, with a large and sharp-cornered body added in each recording surface that has room for one. */
    Optional<Model> withNewInterior() {
        Predicate<Geometry> interior = Surfaces.interior(model);
        MaterialMap map = new MaterialMap(plan.ring.background);
        Model edited = withStations(hasOwnStations() ? stations : points(RANDOM_STATIONS));
        for (int domain = 0; domain < Surfaces.of(model).size(); domain++) {
            Geometry.Rectangle box = bounds(domain);
            Point middle = box.centre();
            Optional<Geometry> body = Stream.iterate(0.3, size -> size > 0.02, size -> 0.8 * size)
                    .<Geometry>map(size -> new Geometry.Polygon(List.of(
                            at(box, -size, -0.6 * size), at(box, 0.9 * size, -size), at(box, 0.3 * size, size))))
                    .filter(interior)
                    .findFirst();
            if (body.isPresent()) {
                String name = "\0trial " + domain;
                edited = edited.withMaterial(name, contrasting(map.at(middle.x(), middle.z())));
                edited =
                        edited.withShapes(Stream.concat(edited.shapes().stream(), Stream.of(Shape.of(body.get(), name)))
                                .toList());
            }
        }
        return edited.shapes().size() > model.shapes().size() ? Optional.of(edited) : Optional.empty();
    }

    /** A material that scatters strongly in a host. It is no faster than the host, so the step stays stable. */
    private Material contrasting(Material host) {
        return model.physics() == Equation.ELECTROMAGNETIC
                ? Schema.with(host, "permittivity", CONTRAST * host.relativePermittivity())
                : Schema.with(host, "density", CONTRAST * host.density());
    }

    private static Point at(Geometry.Rectangle box, double across, double down) {
        return box.centre().plus(across * (box.right() - box.left()), down * (box.bottom() - box.top()));
    }

    private Model withStations(List<Point> points) {
        return model.withReceivers(List.of(new Receiver.Points("trial", points)));
    }

    /** The box round a recording surface, as far as it lies in the model. */
    private Geometry.Rectangle bounds(int domain) {
        Grid grid = model.grid();
        Geometry.Rectangle box = Surfaces.bounds(Surfaces.of(model).get(domain).recording(), grid);
        return new Geometry.Rectangle(
                Math.max(0, box.left()),
                Math.max(0, box.top()),
                Math.min(grid.width(), box.right()),
                Math.min(grid.depth(), box.bottom()),
                0);
    }

    private List<Point> points(int count) {
        List<Surfaces> pairs = Surfaces.of(model);
        List<Point> points = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            Geometry.Rectangle box = bounds(k % pairs.size());
            points.add(Stream.generate(() -> at(box, random.nextDouble(-0.5, 0.5), random.nextDouble(-0.5, 0.5)))
                    .filter(Surfaces.enclosure(pairs.get(k % pairs.size()).recording(), model.grid(), 0))
                    .findFirst()
                    .orElseThrow());
        }
        return points;
    }
}

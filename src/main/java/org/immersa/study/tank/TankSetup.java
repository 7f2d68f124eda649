package org.immersa.study.tank;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.fd.Sources;
import org.immersa.fd.contact.Placement;
import org.immersa.fd.grid.Component;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Patch;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.scheme.Stability;
import org.immersa.immersion.surface.SurfacePair;
import org.immersa.model.BadInputException;
import org.immersa.model.Immersion;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Schema;
import org.immersa.model.SolverKind;
import org.immersa.model.Source;
import org.immersa.model.Spread;
import org.immersa.model.Station;
import org.immersa.model.Surfaces;
import org.immersa.model.Time;
import org.immersa.model.Validation;
import org.immersa.model.Wavelet;
import org.immersa.model.World;
import org.immersa.study.Mode;
import org.immersa.study.job.Job;
import org.immersa.study.job.Plan;
import org.immersa.study.run.RunName;
import org.jspecify.annotations.Nullable;

/**
 * A model made ready for a {@link Tank}: its media, and the channels of its sources and receivers. Making one is the slow part of an edit, so it is done
 * apart from the stepping, and takes all that it can from the one before. Immutable.
 */
public final class TankSetup {
    /** A larger grid would be too slow to play, and each edit holds it twice. */
    private static final long MOST_NODES = 4_000_000;

    /** Absorbing layers are made safe for the length of the record, so they are laid out for this many. */
    private static final double RECORDS = 1e4;

    /** The surfaces, the model on each local grid, and the exterior's medium. */
    record Immersed(SurfacePair surfaces, List<Medium> locals, Medium exterior) {}

    private final Model drawn;
    private final Model model;
    final Discretisation discretisation;
    final Medium full;
    final @Nullable Immersed immersed;

    /** For each of the model's sources, its elements and their channels. */
    final List<List<Source>> elements;

    final List<Sources> sources;

    /** What the receivers record, and a channel for each. */
    final Component heard;

    final List<Station> stations;
    final Footprints receivers;
    private final boolean hasSampler;

    /** The root of the energy that the strongest source gives in a step, to which a tap is matched. */
    final double strength;

    /**
     * Throws {@link BadInputException} for a model that cannot run.
     *
     * @param component the name of what the receivers record; if the physics has none such, its first component
     * @param sampler a further place to record at, after the receivers, if there is one
     * @param earlier the setup of the model before the edit, if there is one
     */
    public TankSetup(
            Model drawn, String component, @Nullable Point sampler, @Nullable TankSetup earlier, Runnable checkpoint) {
        this.drawn = drawn;
        hasSampler = sampler != null;
        model = runnable(drawn, earlier);
        discretisation = Discretisation.of(model.withTime(
                new Time(RECORDS * model.time().duration(), model.time().step())));
        full = medium(
                earlier == null ? null : earlier.full, discretisation.model(), discretisation.whole(), checkpoint);
        immersed = model.immersion() == null ? null : immersed(earlier, checkpoint);
        elements =
                model.sources().stream().map(source -> source.elements(model)).toList();
        sources = elements.stream()
                .map(each -> new Sources(discretisation, model, each))
                .toList();
        heard = discretisation.components().stream()
                .filter(each -> each.name().equals(component))
                .findFirst()
                .orElse(discretisation.components().get(0));
        stations = Stream.concat(
                        model.stations().stream(), Stream.ofNullable(sampler).map(at -> new Station("sampler", at)))
                .toList();
        Placement placement = new Placement(
                discretisation, model, stations.stream().map(Station::position).toList());
        receivers = new Footprints(stations.stream()
                .map(station -> channel(placement, station.position()))
                .toList());
        double strongest = IntStream.range(0, sources.size())
                .mapToDouble(k -> strength(sources.get(k).footprints())
                        / Math.sqrt(
                                model.sources().get(k).spread() instanceof Spread.Moving
                                        ? elements.get(k).size()
                                        : 1))
                .max()
                .orElseThrow();
        strength = earlier != null && (drawn.sources().isEmpty() || strongest == 0) ? earlier.strength : strongest;
    }

    /** The tank has one way to run: finite differences on one grid, and injection with the live exterior. */
    private static Model runnable(Model drawn, @Nullable TankSetup earlier) {
        World.refuseIllusion(drawn, "the ripple tank");
        Model model = Schema.with(drawn.withSolvers(SolverKind.FINITE_DIFFERENCE, null), "shots", null);
        if (model.immersion() != null) {
            model = model.withImmersionSetting("scheme", Immersion.Scheme.INJECTION)
                    .withImmersionSetting("exterior", Immersion.Exterior.LIVE)
                    .withImmersionSetting("refine", 1);
        }
        if (model.sources().isEmpty() && earlier != null) {
            // Waves outlive their last source. This one stays silent, and only keeps the frequency for taps and for
            // loss.
            model = model.withSources(List.of(Source.of(
                    Mechanism.monopole(model.physics()),
                    model.grid().width() / 2,
                    model.grid().depth() / 2,
                    new Wavelet.Ricker(earlier.frequency(), null))));
        }
        Validation.require(model);
        long nodes = (long) model.grid().columns() * model.grid().rows();
        if (nodes > MOST_NODES) {
            throw new BadInputException("grid: it has " + nodes + " nodes, and the ripple tank takes at most "
                    + MOST_NODES + ". Use a larger spacing or a smaller model, or run it outside the tank.");
        }
        // A step that is stable only while the bodies stay where they are will not do.
        Double step = model.time().step();
        return step != null && step > Stability.safeStep(model)
                ? model.withTime(new Time(model.time().duration(), null))
                : model;
    }

    private Medium medium(@Nullable Medium earlier, Model content, Patch patch, Runnable checkpoint) {
        return earlier == null
                ? new Medium(discretisation, content, patch, checkpoint)
                : earlier.becoming(discretisation, content, patch, checkpoint);
    }

    private Immersed immersed(@Nullable TankSetup earlier, Runnable checkpoint) {
        Immersed old = earlier == null ? null : earlier.immersed;
        Medium exterior = medium(
                old == null ? null : old.exterior,
                Surfaces.background(discretisation.model()),
                discretisation.whole(),
                checkpoint);
        // The operators on the surfaces depend on the shapes only where a contact comes near them, which none of the
        // interior does.
        SurfacePair surfaces = earlier != null
                        && old != null
                        && earlier.placeOfSurfaces().equals(placeOfSurfaces())
                        && (exterior.equals(old.exterior) || model.phases().size() < 2)
                ? old.surfaces
                : new SurfacePair(discretisation.model(), checkpoint);
        List<Patch> patches = surfaces.layout.patches();
        return new Immersed(
                surfaces,
                IntStream.range(0, patches.size())
                        .mapToObj(k -> medium(
                                old == null || k >= old.locals.size() ? null : old.locals.get(k),
                                discretisation.model(),
                                patches.get(k),
                                checkpoint))
                        .toList(),
                exterior);
    }

    /** All that decides which nodes the local grids and the exterior hold. */
    List<Object> placeOfSurfaces() {
        return List.of(
                model.grid(),
                discretisation.whole(),
                discretisation.equations().waveFields(),
                model.phases(),
                Surfaces.of(model));
    }

    private Map<Node, Double> channel(Placement placement, Point point) {
        Map<Node, Double> channel = new LinkedHashMap<>();
        heard.parts()
                .forEach((quantity, part) -> placement
                        .weights(quantity, point)
                        .forEach((node, weight) -> channel.merge(node, part * weight, Double::sum)));
        return channel;
    }

    double strength(Footprints footprints) {
        return Math.sqrt(IntStream.range(0, footprints.nodes.length)
                .filter(k -> full.patch().holds(footprints.nodes[k]))
                .mapToDouble(k -> footprints.weights[k] * footprints.weights[k] * full.response(footprints.nodes[k]))
                .sum());
    }

    /** The model as the user drew it. */
    public Model drawn() {
        return drawn;
    }

    /** Whether the last station of its recording is the sampler. */
    public boolean hasSampler() {
        return hasSampler;
    }

    /** The model as it runs. */
    public Model model() {
        return model;
    }

    /** The tank's runs by name, for what shows them. Carried out, it gives the same runs with an end. */
    public Plan plan() {
        Mode mode = immersed == null ? Mode.FULL : Mode.COMPARE;
        String note = !drawn.runsFiniteDifferencesAlone()
                ? "by finite differences"
                : drawn.refinement() > 1 ? "without the fine grid" : "";
        return new Plan(
                Job.asDrawn(model, mode),
                mode,
                immersed == null ? Plan.Route.WHOLE_GRID : Plan.Route.LIVE,
                note.isEmpty() ? RunName.FULL : new RunName(RunName.Role.FULL, RunName.FULL.title() + ", " + note),
                immersed == null ? null : RunName.IMMERSED,
                note,
                (study, shot, filming, monitor) -> study.run(shot, mode, filming, monitor));
    }

    /** In m/s: that of the fastest wave in the background, or if that is a void, in the model. */
    public double speed() {
        double own = discretisation.fastestSpeed(model.settled(model.background()));
        return own > 0 ? own : discretisation.cellsAStep() * model.grid().spacing() / step();
    }

    /** In Hz: the {@link #frequency} at which the shortest wave of the background has four nodes in its length, below which little of a wave is left. */
    public double highestFrequency() {
        double slowest = Math.min(speed(), discretisation.slowestSpeed(model.settled(model.background())));
        return slowest
                / (4 * model.grid().spacing())
                * frequency()
                / model.sources().get(0).wavelet().highestFrequency();
    }

    /** In Hz: the peak frequency of the first source. */
    public double frequency() {
        return model.sources().get(0).wavelet().peakFrequency();
    }

    /** In seconds. */
    public double step() {
        return discretisation.step();
    }

    /** Whether the waves of an earlier setup can carry on in this one: they need the same physics, and their nodes. */
    public boolean continues(TankSetup earlier) {
        Function<Model, List<Object>> kind = each -> List.of(
                each.physics(),
                each.grid().spacing(),
                each.grid().order(),
                each.grid().precision());
        return kind.apply(model).equals(kind.apply(earlier.model));
    }
}

package org.immersa.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that the user drew and set: the content of one model file. It may be invalid; see {@link Validation}. */
public record Model(
        @Key(optional = true) String title,
        @Key(optional = true, help = "What to look for.") String description,
        @Key(absent = "elastic") Equation physics,

        @Key(absent = "finite-difference", help = "The method that runs the model.")
        SolverKind solver,

        @Key(help = "A second solver, whose result is set beside the first one's.") @Nullable
        SolverKind compareWith,

        @Key(optional = true, help = "The Fourier-Chebyshev solver's own grid.")
        SpectralSettings spectral,

        @Key Grid grid,
        @Key Time time,
        @Key(optional = true) Edges edges,
        @Key Map<String, Material> materials,

        @Key(help = "The material that fills the model under all shapes.")
        String background,

        @Key(optional = true) List<Shape> shapes,
        @Key List<Source> sources,
        @Key(optional = true) List<Receiver> receivers,

        @Key(help = "Repeats the run with the sources moved along.") @Nullable
        Shots shots,

        @Key(help = "Further components, beams and the sampling of the traces.") @Nullable
        Output output,

        @Key @Nullable Immersion immersion,

        @Key(help = "What a sweep varies and measures. Other runs pass it over.") @Nullable
        Population variants,

        @Key(absent = "false", help = "The window opens it in the ripple tank, where time runs on without end.")
        boolean tank) {

    public Model {
        materials = Collections.unmodifiableMap(new LinkedHashMap<>(materials));
        shapes = List.copyOf(shapes);
        sources = List.copyOf(sources);
        receivers = List.copyOf(receivers);
    }

    /** A model of one material, with nothing in it yet. */
    public static Model blank(Grid grid, Time time, String name, Material material) {
        return Schema.create(
                Model.class,
                Map.of(
                        "grid",
                        grid,
                        "time",
                        time,
                        "materials",
                        Map.of(name, material),
                        "background",
                        name,
                        "sources",
                        List.of()));
    }

    /** The material of a name that validation has found in the table. */
    public Material material(String name) {
        return Objects.requireNonNull(materials.get(name), name);
    }

    /**
     * A material as a solver needs it: a vacuum has no other values, a stiffness is given {@linkplain Material#inSpeeds in speeds}, and a lossy one that names no frequency gets the first
     * source's peak frequency.
     */
    public Material settled(String name) {
        Material material = material(name).inSpeeds();
        if (material.vacuum()) {
            return physics == Equation.ELECTROMAGNETIC ? Schema.with(material, "vacuum", false) : Material.VACUUM;
        }
        return material.isLossy() && material.frequency() == null && !sources.isEmpty()
                ? Schema.with(material, "frequency", sources.get(0).wavelet().peakFrequency())
                : material;
    }

    /**
     * A shape as finite differences take it. An empty crack is tight, and has no width, if its thickness is under 1/100 of
     * its length and 1/300 of the longest wavelength. A thickness must be drawn, but so slight a one is not meant to
     * scatter. Up to twice those limits it counts in part, so that echoes change smoothly with it.
     */
    public Shape closedIfTight(Shape shape) {
        if (!(shape.geometry() instanceof Geometry.Crack crack)
                || shape.change() != null
                || !settled(shape.material()).vacuum()
                || sources.isEmpty()) {
            return shape;
        }
        // The table decides, and not the shapes, so that no edit inside S_rec changes a crack outside.
        double speed = materials.values().stream()
                .mapToDouble(material -> material.speed(physics))
                .max()
                .orElseThrow();
        double limit =
                Math.min(crack.length() / 100, speed / sources.get(0).wavelet().peakFrequency() / 300);
        double open = crack.thickness() * Math.min(1, crack.thickness() / limit - 1);
        // Its two faces must stay apart by more than round-off.
        double least = Math.min(crack.thickness(), 1e-4 * grid.spacing());
        return shape.withGeometry(Schema.with(crack, "thickness", Math.max(least, open)));
    }

    /** The materials of the background and the visible shapes, {@link #settled}. */
    public List<Material> materialsInUse() {
        return withChanges(Stream.concat(
                        Stream.of(background),
                        visibleShapes().stream()
                                .filter(shape -> shape.change() == null)
                                .map(Shape::material))
                .distinct()
                .map(this::settled)
                .toList());
    }

    /** Some materials, and after them uniform ones that bracket all that the shapes' changes can make of them. */
    public List<Material> withChanges(List<Material> plain) {
        Set<Material> all = new LinkedHashSet<>();
        List<Shape> changes =
                visibleShapes().stream().filter(shape -> shape.change() != null).toList();
        IdentityHashMap<Shape, List<Material>> made = new IdentityHashMap<>();
        for (Shape shape : changes) {
            Geometry.Rectangle box = Surfaces.bounds(shape.geometry(), grid);
            // Where two changes overlap, the later one scales what the earlier one made.
            Stream<Material> under = Stream.concat(
                    plain.stream().flatMap(material -> material.extremes().stream()),
                    changes.stream()
                            .filter(made::containsKey)
                            .filter(earlier -> {
                                Geometry.Rectangle other = Surfaces.bounds(earlier.geometry(), grid);
                                return other.left() < box.right()
                                        && box.left() < other.right()
                                        && other.top() < box.bottom()
                                        && box.top() < other.bottom();
                            })
                            .flatMap(earlier -> Objects.requireNonNull(made.get(earlier)).stream()));
            List<Material> results = Change.outermost(under.flatMap(Objects.requireNonNull(shape.change())::extremes)
                    .distinct()
                    .toList());
            made.put(shape, results);
            all.addAll(results);
        }
        return all.isEmpty()
                ? plain
                : Stream.concat(plain.stream(), all.stream()).toList();
    }

    /**
     * Whether it uses a void, or both of any two of gas, liquid and solid; in radar, whether it uses a metal. Finite
     * differences cut the cells where those meet. A poroelastic model has none, as its cells are always averaged.
     */
    public boolean hasContacts() {
        Set<Phase> phases = phases();
        return physics != Equation.POROELASTIC && (phases.size() > 1 || phases.contains(Phase.VOID));
    }

    /** The phases of the materials in use. */
    public Set<Phase> phases() {
        return materialsInUse().stream()
                .flatMap(material -> material.extremes().stream())
                .map(material -> Phase.of(material, physics, grid.spacing()))
                .collect(Collectors.toSet());
    }

    /** The sources, with each spread replaced by its elements. */
    public List<Source> pointSources() {
        return sources.stream()
                .flatMap(source -> source.elements(this).stream())
                .toList();
    }

    public List<Shape> visibleShapes() {
        return shapes.stream().filter(shape -> !shape.hidden()).toList();
    }

    /** Every recording position, in the order of the traces: the receivers', and then the transducers'. */
    public List<Station> stations() {
        return Stream.concat(
                        receivers.stream().flatMap(receiver -> receiver.stations(this).stream()),
                        Transducer.stations(this))
                .toList();
    }

    /** The solver, and then any that it is compared with. */
    public List<SolverKind> solvers() {
        return compareWith == null ? List.of(solver) : List.of(solver, compareWith);
    }

    /** Only then can a run be immersed. */
    public boolean runsFiniteDifferencesAlone() {
        return solver == SolverKind.FINITE_DIFFERENCE && compareWith == null;
    }

    /** How many times finer the grid is inside S_rec; 1 without immersion. */
    public int refinement() {
        return immersion == null ? 1 : immersion.refine();
    }

    /** Throws for a model with a fine grid, on behalf of some work that would pass it over. */
    public void refuseRefinement(String work) {
        if (refinement() > 1) {
            throw new BadInputException("immersion: refine is " + refinement() + ", and " + work
                    + " cannot use a fine grid. Set refine to 1, with a smaller spacing if need be.");
        }
    }

    public Model withSolvers(SolverKind first, @Nullable SolverKind second) {
        return Schema.with(Schema.with(this, "solver", first), "compareWith", second);
    }

    public Model withGrid(Grid replacement) {
        return Schema.with(this, "grid", replacement);
    }

    public Model withTime(Time replacement) {
        return Schema.with(this, "time", replacement);
    }

    /** Adds a material to the table, or replaces the one of that name. */
    public Model withMaterial(String name, Material material) {
        Map<String, Material> table = new LinkedHashMap<>(materials);
        table.put(name, material);
        return Schema.with(this, "materials", table);
    }

    public Model withShapes(List<Shape> replacement) {
        return Schema.with(this, "shapes", replacement);
    }

    public Model withShape(int index, Shape replacement) {
        return withShapes(replaced(shapes, index, replacement));
    }

    public Model withSources(List<Source> replacement) {
        return Schema.with(this, "sources", replacement);
    }

    public Model withReceivers(List<Receiver> replacement) {
        return Schema.with(this, "receivers", replacement);
    }

    public Model withImmersion(@Nullable Immersion replacement) {
        return Schema.with(this, "immersion", replacement);
    }

    public Model withVariants(@Nullable Population replacement) {
        return Schema.with(this, "variants", replacement);
    }

    /** The same model with one key of its immersion changed. */
    public Model withImmersionSetting(String key, Object value) {
        return withImmersion(Schema.with(Objects.requireNonNull(immersion), key, value));
    }

    /** Whether its immersed runs get whichever exterior is cheapest. An illusion has no such choice. */
    public boolean choosesExterior() {
        return immersion != null && immersion.exterior() == Immersion.Exterior.AUTO && !World.isIllusion(this);
    }

    /** The model with the live exterior in place of its library. One that stands in for a compressed library uses injection, as that does. */
    public Model withLiveExterior() {
        Model live = withImmersionSetting("exterior", Immersion.Exterior.LIVE);
        return Objects.requireNonNull(immersion).exterior().compresses()
                ? live.withImmersionSetting("scheme", Immersion.Scheme.INJECTION)
                : live;
    }

    /** A copy of a list with one element replaced. */
    public static <T> List<T> replaced(List<T> list, int index, T element) {
        List<T> copy = new ArrayList<>(list);
        copy.set(index, element);
        return copy;
    }
}

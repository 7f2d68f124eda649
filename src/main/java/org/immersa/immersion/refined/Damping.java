package org.immersa.immersion.refined;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.fd.contact.Placement;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.medium.Medium;
import org.immersa.immersion.surface.Window;

/** The losses that keep a fine box's loop stable. They act alike in the coarse run and in the copy, and only on what the targets send out. */
final class Damping {
    /** In coarse cells: the widest duct whose resonances have been seen to grow. */
    private static final int NARROW = 20;

    /** In coarse steps. They gain at most 25 times their energy in so many, and lie far above the band. */
    private static final int SHORT_RECORD = 20_000;

    /** The velocities that it reads and drives. They begin with those of the ring. */
    final List<Node> nodes;

    /** Zero where nothing moves. */
    private final double[] masses;

    private final Viscosity viscosity;

    /** For the coarse run and for the copy, or none. */
    private final List<Relaxation> relaxations;

    /** The ring may read only some components, and no velocity that lies outside its body. A wave could hide in the others, so all are damped. */
    Damping(Scene.Place place, List<Node> ring, Window usable) {
        Medium medium = place.copy();
        Stream<Node> beside = ring.stream().flatMap(node -> velocitiesAt(medium, node.i(), node.j()));
        nodes = Stream.concat(
                        ring.stream(),
                        Stream.concat(beside, cutVelocities(medium)).filter(node -> usable.at(node) == 1))
                .distinct()
                .toList();
        masses = nodes.stream()
                .mapToDouble(node -> medium.response(node) > 0 ? medium.mass(node) : 0)
                .toArray();
        Placement placement = Placement.atNodes(medium.discretisation(), nodes);
        viscosity = new Viscosity(medium, placement, nodes);
        relaxations = Stream.generate(() -> new Relaxation(medium, placement, nodes, 1))
                .limit(place.mayGuide() ? 2 : 0)
                .toList();
    }

    /**
     * The losses of a fine grid. They act outside the ring, where the edited and the empty grid hold the same medium, and only the wave that leaves.
     *
     * <p>In a narrow duct a target traps resonances, which barely reach the coarse grid's loss, and grow slowly unless the fine grids have it too. That makes
     * them some three times as slow, so a short record does without.
     */
    static Supplier<List<Loss>> onFineGrids(Scene scene, Medium background, Window inside) {
        Predicate<Node> outside = node -> inside.at(node) == 0;
        Viscosity inFilms = Viscosity.inFilms(
                background, cutVelocities(background).filter(outside).toList());
        List<Loss> shared = inFilms == null ? List.of() : List.of(inFilms);
        if (!Scene.isADuct(background.patch(), scene.ratio * NARROW)
                || scene.coarse.steps(scene.model.time().duration()) <= SHORT_RECORD) {
            return () -> shared;
        }
        Box box = background.patch().undamped();
        List<Node> nodes = IntStream.range(0, (int) box.size())
                .boxed()
                .flatMap(k -> velocitiesAt(background, box.left() + k % box.columns(), box.top() + k / box.columns()))
                .filter(outside)
                .toList();
        Placement placement = Placement.atNodes(background.discretisation(), nodes);
        return () -> Stream.concat(
                        shared.stream(), Stream.of(new Relaxation(background, placement, nodes, scene.ratio)))
                .toList();
    }

    /** Those that can move. */
    private static Stream<Node> velocitiesAt(Medium medium, int i, int j) {
        return medium.discretisation().equations().waveFields().stream()
                .filter(field -> field.stage() == Stage.VELOCITY)
                .map(field -> new Node(field, i, j))
                .filter(node -> medium.patch().holds(node) && medium.response(node) > 0);
    }

    private static Stream<Node> cutVelocities(Medium medium) {
        return medium.cutNodes().entries().stream()
                .map(entry -> entry.node)
                .filter(node -> node.field().stage() == Stage.VELOCITY);
    }

    /** Of velocities at the nodes, in a unit that all fine boxes of a run share. */
    double kineticEnergy(double[] velocities) {
        double sum = 0;
        for (int k = 0; k < masses.length; k++) {
            sum += masses[k] * velocities[k] * velocities[k];
        }
        return sum;
    }

    /**
     * Adds to the rates that are about to be fed to the velocities of a new step.
     *
     * @param grid 0 for the coarse run, and 1 for the copy
     */
    void add(int grid, double[] velocities, double[] rates) {
        viscosity.damp(velocities, rates);
        if (!relaxations.isEmpty()) {
            relaxations.get(grid).damp(velocities, rates);
        }
    }
}

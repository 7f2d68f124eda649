package org.immersa.immersion.refined;

import java.util.List;
import java.util.stream.Stream;
import org.immersa.fd.contact.Placement;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.medium.Medium;
import org.immersa.immersion.surface.Window;
import org.immersa.signal.Series;

/** The losses that keep a fine box's loop stable. They act alike in the coarse run and in the copy, and only on what the targets send out. */
final class Damping {
    /** The velocities that it reads and drives. They begin with those of the ring. */
    final List<Node> nodes;

    /** Zero where nothing moves. */
    private final double[] masses;

    private final Viscosity viscosity;
    private final double[] viscous;

    /** For the coarse run and for the copy, or none. */
    private final List<Relaxation> relaxations;

    /** The ring may read only some components, and no velocity that lies outside its body. A wave could hide in the others, so all are damped. */
    Damping(Scene.Place place, List<Node> ring, Window usable) {
        Medium medium = place.copy();
        List<Field> fields = medium.discretisation().equations().waveFields().stream()
                .filter(field -> field.stage() == Stage.VELOCITY)
                .toList();
        Stream<Node> beside = ring.stream()
                .flatMap(node -> fields.stream().map(field -> new Node(field, node.i(), node.j())))
                .filter(node -> medium.patch().holds(node) && medium.response(node) > 0);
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
        viscous = new double[nodes.size()];
        relaxations = Stream.generate(() -> new Relaxation(medium, placement, nodes))
                .limit(place.mayGuide() ? 2 : 0)
                .toList();
    }

    static Stream<Node> cutVelocities(Medium medium) {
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
        viscosity.damp(velocities, viscous);
        Series.addTimes(1, viscous, rates);
        if (!relaxations.isEmpty()) {
            relaxations.get(grid).damp(velocities, rates);
        }
    }
}

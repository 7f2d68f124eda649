package org.immersa.fd.medium;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Derivative;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.Edges;
import org.immersa.model.Equation;
import org.immersa.model.Material;
import org.immersa.model.Phase;

/**
 * Extra damping where a contact, or a small body, runs through a PML.
 *
 * <p>On the grid a contact carries short waves that no real one has. Their energy may travel against their phase, and a PML
 * then amplifies them. Nearly all of it is within a cell of the contact, so damping there stops them and leaves true waves
 * as they were.
 */
public final class ContactDamping {
    /** In units of the PML's own damping. */
    private static final double STRENGTH = 2;

    /** The extra damping, in units of the PML's own, for cut cells. Beside soft mud they needed more than 0.1. */
    private static final double CUT_STRENGTH = 0.5;

    /** A stub's damping is the PML's times this power of the depth. Its modes need a long run to grow, so it may start late, where it echoes little. */
    private static final int STUB_POWER = 7;

    /** The same beside a void, where only a surface that lies just past a node grows a wave. */
    private static final int VOID_POWER = 4;

    /** What is left of one velocity at each step. */
    public record Loss(Node node, double factor) {}

    private ContactDamping() {}

    /** For cut cells, where those waves live on the velocities that lie outside their own body. */
    public static List<Loss> ofCutCells(Medium medium, List<Material> inLayers) {
        // Scalar waves are never backward.
        if (medium.discretisation().model().physics() != Equation.ELASTIC) {
            return List.of();
        }
        Discretisation discretisation = medium.discretisation();
        List<Material> uniform = inLayers.stream()
                .flatMap(material -> material.extremes().stream())
                .toList();
        double slowestShear = uniform.stream()
                .mapToDouble(Material::vs)
                .filter(vs -> vs > 0)
                .min()
                .orElse(0);
        // Above order 2 they grow fast only with a liquid, or a gas that can keep pace with S waves.
        boolean coupled = uniform.stream()
                .anyMatch(material -> discretisation.phase(material) == Phase.LIQUID
                        || (discretisation.phase(material) == Phase.GAS && 2 * material.vp() > slowestShear));
        int power = coupled || discretisation.grid().order() == 2 ? 0 : VOID_POWER;
        Absorber absorber = new Absorber(medium);
        return medium.cutNodes().entries().stream()
                .filter(entry -> entry.node.field().stage() == Stage.VELOCITY)
                .map(entry -> new Loss(
                        entry.node,
                        StrictMath.exp(-CUT_STRENGTH
                                * entry.emptiness
                                * StrictMath.pow(depth(medium, entry.node), power)
                                * absorber.damping(entry.node))))
                .filter(loss -> loss.factor < 1)
                .toList();
    }

    /**
     * For averaged cells, where the outer weights of a difference tie the fluid's nearest velocities to shear in the solid
     * by a weak spring.
     */
    public static List<Loss> ofAveragedCells(Medium medium) {
        Absorber absorber = new Absorber(medium);
        Box box = medium.patch().box();
        Box clear = medium.patch().undamped();
        List<Field> velocities = medium.discretisation().equations().waveFields().stream()
                .filter(field -> field.stage() == Stage.VELOCITY)
                .toList();
        Set<Node> near = new HashSet<>();
        for (int j = box.top(); j <= box.bottom(); j++) {
            for (int i = box.left(); i <= box.right(); i++) {
                for (int k = 0; k < velocities.size() && !(clear.contains(i, j) && clear.contains(i + 1, j + 1)); k++) {
                    Node node = new Node(velocities.get(k), i, j);
                    if (medium.response(node) > 0 && isTiedAcrossAContact(medium, node)) {
                        velocities.forEach(field -> near.addAll(neighbours(node, field)));
                    }
                }
            }
        }
        return near.stream()
                .filter(medium.patch()::holds)
                .map(node -> new Loss(node, StrictMath.exp(-STRENGTH * absorber.damping(node))))
                .toList();
    }

    /** For the stubs of {@link org.immersa.fd.scheme.Waveguides}. */
    public static List<Loss> ofStubs(Medium medium, List<Box> stubs) {
        Absorber absorber = new Absorber(medium);
        return stubs.stream()
                .flatMap(box -> medium.discretisation().equations().waveFields().stream()
                        .filter(field -> field.stage() == Stage.VELOCITY)
                        .flatMap(field -> IntStream.range(0, (int) box.size())
                                .mapToObj(k -> new Node(
                                        field, box.left() + k % box.columns(), box.top() + k / box.columns()))))
                .filter(medium.patch()::holds)
                .map(node -> new Loss(
                        node,
                        StrictMath.exp(-StrictMath.pow(depth(medium, node), STUB_POWER) * absorber.damping(node))))
                .filter(loss -> loss.factor < 1)
                .toList();
    }

    private static double depth(Medium medium, Node node) {
        return Stream.of(Axis.values())
                .mapToDouble(axis -> medium.layers().span(axis).depth(Edges.Kind.ABSORBING, node.position(axis)))
                .max()
                .orElseThrow();
    }

    /** The nodes of a field that are no more than a cell away along either axis. */
    private static List<Node> neighbours(Node node, Field field) {
        return IntStream.range(0, 9)
                .mapToObj(k -> new Node(field, node.i() + k % 3 - 1, node.j() + k / 3 - 1))
                .filter(other -> Stream.of(Axis.values())
                        .allMatch(axis -> Math.abs(other.position(axis) - node.position(axis)) <= 1))
                .toList();
    }

    /** Whether a difference in its rate holds a live stress beyond a dead one. */
    private static boolean isTiedAcrossAContact(Medium medium, Node node) {
        for (Derivative derivative : medium.discretisation().equations().rateOf(node.field())) {
            Axis axis = derivative.axis();
            Node origin = new Node(derivative.field(), node.i(), node.j());
            for (int side = -1; side <= 1; side += 2) {
                int nearest = node.index(axis) + (node.field().site().half(axis) ? 1 : 0) + Math.min(0, side);
                for (int l = 0; l < medium.discretisation().reach(); l++) {
                    Node stress = origin.with(axis, nearest + side * l);
                    if (medium.patch().holds(stress) && medium.response(stress) > 0) {
                        if (l > 0) {
                            return true;
                        }
                        break;
                    }
                }
            }
        }
        return false;
    }
}

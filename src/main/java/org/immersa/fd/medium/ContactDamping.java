package org.immersa.fd.medium;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.fd.contact.Cells;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Box;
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
    /** The extra damping, in units of the PML's own, for cut cells. Beside soft mud they needed more than 0.1. */
    private static final double CUT_STRENGTH = 0.5;

    /** The same for averaged cells. They needed more than 0.3, and more than this echoes surface waves. */
    private static final double AVERAGED_STRENGTH = 1;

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

    /** For averaged cells, at the velocities beside a fluid or a void. */
    public static List<Loss> ofAveragedCells(Medium medium, Cells cells) {
        Absorber absorber = new Absorber(medium);
        List<Field> velocities = medium.discretisation().equations().waveFields().stream()
                .filter(field -> field.stage() == Stage.VELOCITY)
                .toList();
        List<Node> near = new ArrayList<>();
        cells.forEachNearAContact((i, j) -> velocities.forEach(field -> near.add(new Node(field, i, j))));
        return near.stream()
                .filter(node -> medium.patch().holds(node) && depth(medium, node) > 0 && isBesideAFace(cells, node))
                .map(node -> new Loss(node, StrictMath.exp(-AVERAGED_STRENGTH * absorber.damping(node))))
                .toList();
    }

    /** Whether both a frame and something else lie within 1.5 cells. */
    private static boolean isBesideAFace(Cells cells, Node node) {
        Predicate<Phase> isNear = phase -> IntStream.range(0, 36)
                .anyMatch(k -> cells.has(phase, node.halves(Axis.X) - 3 + k % 6, node.halves(Axis.Z) - 3 + k / 6));
        return Stream.of(Phase.SOLID, Phase.POROUS).anyMatch(isNear)
                && Stream.of(Phase.LIQUID, Phase.VOID).anyMatch(isNear);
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
}

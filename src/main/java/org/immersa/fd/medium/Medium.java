package org.immersa.fd.medium;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.fd.contact.CutNodes;
import org.immersa.fd.contact.EdgeWeights;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Patch;
import org.immersa.fd.grid.Site;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.physics.Equations;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.scheme.Waveguides;
import org.immersa.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * A model's coefficients on a patch: the matrix M dt/h of the half step u += M dt/h (A u + s). They come from its shapes, by a {@link ShapeRasteriser},
 * or from {@link CoefficientArrays}. Immutable, so many solvers can share one.
 */
public final class Medium {
    private final Discretisation discretisation;
    private final Patch patch;
    private final Patch layers;
    private final double layerSpeed;
    private final List<ContactDamping.Loss> contactLosses;
    private final CutNodes cutNodes;
    private final EdgeWeights edgeWeights;
    private final HiddenGas hiddenGas;
    private final CoefficientBlocks blocks;

    /**
     * Rasterises a model, with memory variables if it has loss, whatever model the discretisation was made for.
     * {@code checkpoint} runs once a row, and may throw to stop.
     */
    public Medium(Discretisation discretisation, Model model, Patch patch, Runnable checkpoint) {
        this(discretisation.withPhysicsOf(model), patch, null, null, patch.box(), checkpoint);
    }

    /** The blocks that hold no node of {@code changed} are those of {@code base}, and the cut nodes outside it those of {@code cuts}. */
    private Medium(
            Discretisation discretisation,
            Patch patch,
            @Nullable CoefficientBlocks base,
            @Nullable CutNodes cuts,
            Box changed,
            Runnable checkpoint) {
        this.discretisation = discretisation;
        this.patch = patch;
        ShapeRasteriser shapes = new ShapeRasteriser(discretisation, patch, cuts, changed, checkpoint);
        Waveguides.Damping damping = Waveguides.damped(
                patch, discretisation, (i, j) -> shapes.cells.cell(Site.NODE, i, j, Set.of(), discretisation.step()));
        layers = damping.layers();
        // Layers that hold only vacuum still need finite factors.
        layerSpeed = shapes.inLayers.stream()
                .mapToDouble(discretisation::fastestSpeed)
                .filter(speed -> speed > 0)
                .max()
                .orElse(discretisation.grid().spacing() / discretisation.step());
        cutNodes = shapes.cutNodes;
        edgeWeights = shapes.edgeWeights;
        hiddenGas = new HiddenGas(discretisation, patch.box(), shapes.cells);
        blocks = new CoefficientBlocks(discretisation, patch.box(), base, changed, shapes, checkpoint);
        contactLosses = Stream.of(
                        discretisation.model().hasContacts()
                                ? ContactDamping.ofCutCells(this, shapes.inLayers)
                                : ContactDamping.ofAveragedCells(this, shapes.cells),
                        ContactDamping.ofStubs(this, damping.stubs()))
                .flatMap(List::stream)
                .sorted(Comparator.comparingInt(loss -> loss.node().j()))
                .toList();
    }

    private Medium(Medium base, CoefficientArrays arrays) {
        discretisation = base.discretisation;
        patch = base.patch;
        layers = base.layers;
        layerSpeed = base.layerSpeed;
        cutNodes = base.cutNodes;
        edgeWeights = base.edgeWeights;
        hiddenGas = base.hiddenGas;
        contactLosses = base.contactLosses;
        blocks = new CoefficientBlocks(discretisation, patch.box(), base.blocks, arrays.box(), arrays, () -> {});
    }

    /**
     * The medium of a model that differs from this one's only at the nodes of a box. In a material that varies, that is much
     * quicker than to rasterise it all.
     */
    public Medium edited(Model model, Box within, Runnable checkpoint) {
        Discretisation other = discretisation.withPhysicsOf(model);
        // Loss anywhere changes how every node is treated.
        boolean alike = other.physicsName().equals(discretisation.physicsName());
        return new Medium(other, patch, alike ? blocks : null, null, alike ? within : patch.box(), checkpoint);
    }

    /** The very medium that the constructor would give, but rasterised only where it differs from this one. It is this one if nothing does. */
    public Medium becoming(Discretisation next, Model model, Patch nextPatch, Runnable checkpoint) {
        Discretisation other = next.withPhysicsOf(model);
        if (!nextPatch.equals(patch) || !ShapeChanges.areAllThatDiffers(discretisation, other)) {
            return new Medium(next, model, nextPatch, checkpoint);
        }
        return ShapeChanges.feltIn(discretisation, other)
                .filter(patch.box()::overlaps)
                .map(changed -> new Medium(other, patch, blocks, cutNodes, changed, checkpoint))
                .orElse(this);
    }

    /** This medium with other coefficients in a box, which must keep clear of contacts. */
    public Medium with(CoefficientArrays arrays) {
        return new Medium(this, arrays);
    }

    /** The kernels' coefficients in a box of the patch. */
    public CoefficientArrays arrays(Box box) {
        return new CoefficientArrays(
                box,
                Stream.of(Stage.values())
                        .map(stage -> IntStream.range(
                                        0,
                                        discretisation
                                                .equations()
                                                .coefficients(stage)
                                                .size())
                                .mapToObj(slot -> IntStream.range(0, (int) box.size())
                                        .mapToDouble(k -> blocks.at(
                                                stage,
                                                slot,
                                                box.left() + k % box.columns(),
                                                box.top() + k / box.columns()))
                                        .toArray())
                                .toArray(double[][]::new))
                        .toArray(double[][][]::new));
    }

    public Discretisation discretisation() {
        return discretisation;
    }

    public Patch patch() {
        return patch;
    }

    /** How much a field's own rate changes it in a step: its diagonal entry of M dt/h. Zero where it cannot move. */
    public double response(Node node) {
        return coefficient(node, discretisation.equations().rateSlot(node.field(), node.field()));
    }

    /** What a field's square at a node counts for in the energy, in the units of {@link #response}. Infinite where it cannot move. */
    public double mass(Node node) {
        return discretisation.volume(node) / response(node);
    }

    /** The patch as it is damped: see {@link Waveguides#damped}. */
    public Patch layers() {
        return layers;
    }

    /** The speed that the absorbing layers are tuned to. Only what reaches them counts, so no interior edit moves it. */
    public double layerSpeed() {
        return layerSpeed;
    }

    public List<ContactDamping.Loss> contactLosses() {
        return contactLosses;
    }

    /** They are already in the coefficients. */
    public EdgeWeights edgeWeights() {
        return edgeWeights;
    }

    public HiddenGas hiddenGas() {
        return hiddenGas;
    }

    public CutNodes cutNodes() {
        return cutNodes;
    }

    /** The coefficients as the kernels have them: zero at a node near a contact that is stepped on its own. */
    public CoefficientBlocks blocks() {
        return blocks;
    }

    /** The coefficient in a slot of {@link Equations#coefficients}; those of rates include dt/h. */
    public double coefficient(Node node, int slot) {
        CutNodes.Entry entry = cutNodes.of(node);
        if (entry != null) {
            return entry.coefficients[slot];
        }
        return node.copy() == 0 ? blocks.at(node.field().stage(), slot, node.i(), node.j()) : 0;
    }
}

package org.immersa.fd.physics;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Component;
import org.immersa.fd.grid.Component.Quantity;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Site;
import org.immersa.model.Material;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Point;

/**
 * One wave equation. A new one needs only this: kernels, edges and immersion follow from its {@link Equations}. Every
 * material passed to it is uniform.
 */
public interface Physics {
    /** Memory variables come only with loss. They follow the wave fields, which are the same either way. */
    static Physics of(Model model) {
        List<Material> used = model.materialsInUse();
        return switch (model.physics()) {
            case ELASTIC -> new Elastic(used.stream().anyMatch(Material::isLossy));
            case ACOUSTIC -> new Acoustic(used.stream().anyMatch(material -> material.qp() != null));
            case SH -> new ShearHorizontal(used.stream().anyMatch(material -> material.qs() != null));
            case ELECTROMAGNETIC -> new Electromagnetic();
            case POROELASTIC ->
                // The table decides, since these are wave fields, which a model and its background must share.
                new Poroelastic(model.materials().values().stream().anyMatch(Material::isSealed));
        };
    }

    /** The two parts of a unit vector. */
    static Map<Quantity, Double> along(Point direction, Quantity x, Quantity z) {
        return Map.of(x, direction.unit().x(), z, direction.unit().z());
    }

    /** The drive of a monopole that acts on some fields alike, or of a dipole of two such. */
    static Map<Quantity, Double> poles(Mechanism mechanism, double strength, Field... fields) {
        Map<Quantity, Double> drive = new HashMap<>();
        for (Field field : fields) {
            (mechanism instanceof Mechanism.Dipole dipole
                            ? along(dipole.direction(), new Quantity(field, Axis.X), new Quantity(field, Axis.Z))
                            : Map.of(new Quantity(field, null), 1.0))
                    .forEach((quantity, share) -> drive.put(quantity, strength * share));
        }
        return drive;
    }

    /** Two physics of one name share their compiled kernels, so their equations must have the same form. */
    String name();

    Equations equations();

    /** The columns of each receiver's traces. */
    List<Component> recorded();

    /** Further components to watch. */
    default List<Component> derived() {
        return List.of();
    }

    /** What a source of unit amplitude adds to each field's rate, times the delta function. */
    Map<Quantity, Double> drive(Mechanism mechanism);

    /** In m/s: that of the fastest wave, leaving out loss and anisotropy. Zero where there are no waves. */
    double givenSpeed(Material material);

    /** In m/s, in any direction and at any frequency. */
    default double fastestSpeed(Material material) {
        return givenSpeed(material);
    }

    /** In m/s: that of the shortest body wave. */
    default double slowestSpeed(Material material) {
        return givenSpeed(material);
    }

    /** The size of a stress over that of a velocity, in the fastest wave. */
    double impedance(Material material);

    /** How fast the worst wave grows in a PML across an axis, as a share of the layer's damping. */
    default double layerGrowth(Material material, Axis axis) {
        return 0;
    }

    /** In Pa, of shear waves that turn into P waves at a reflector. Zero where there is but one kind of wave. */
    default double shearModulus(Material material) {
        return 0;
    }

    /** Whether the field beyond a free or rigid edge is truly the mirror image, as for a scalar wave. If not, even images have a kink. */
    default boolean hasExactImages() {
        return false;
    }

    /** A sum that holds a slope once, and that vanishes on a free edge across the slope's axis. Empty if there is none. */
    default Map<Quantity, Double> traction(Quantity slope, Material material) {
        return Map.of();
    }

    /**
     * The share of a solid velocity's mass that it takes from the two elements beside it along an axis: see {@code PieceWeights}. It goes by how much each adds to the frequency of the shortest wave.
     */
    default double inertiaShare(Site velocity, Axis axis, Material material) {
        return 0.5;
    }
}

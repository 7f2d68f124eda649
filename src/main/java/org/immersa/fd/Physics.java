package org.immersa.fd;

import java.util.List;
import java.util.Map;
import org.immersa.model.Material;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;

/** One wave equation. A new one needs only this: kernels, edges and immersion follow from its {@link Equations}. */
interface Physics {
    /** Picked from the whole material table, so that an edit of the shapes never changes it. */
    static Physics of(Model model) {
        return switch (model.physics()) {
            case ELASTIC -> new Elastic();
default -> throw new IllegalArgumentException(model.physics().name());
        };
    }

    /** Two physics of one name share their compiled kernels, so their equations must have the same form. */
    String name();

    Equations equations();

    /** The columns of each receiver's traces. */
    List<Component> recorded();

    /** Further components to watch. */
    List<Component> derived();

    /** What a source of unit amplitude adds to each field's rate, times the delta function. */
    Map<Component.Quantity, Double> drive(Mechanism mechanism);

    /** In m/s, in any direction and at any frequency. */
    double fastestSpeed(Material material);

    /** In m/s: that of the shortest body wave. */
    double slowestSpeed(Material material);

    /** The size of a stress over that of a velocity, in the fastest wave. */
    double impedance(Material material);
}

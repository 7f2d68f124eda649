package org.immersa.theory;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.immersa.model.Edges;
import org.immersa.model.Equation;
import org.immersa.model.Material;
import org.immersa.model.MaterialMap;
import org.immersa.model.Model;
import org.immersa.model.Schema;

/** The materials on a vertical line through a valid model, from the top down. Empty space on top is left out. */
public record Strata(Equation physics, List<Stratum> layers, boolean freeTop) {
    /** From a depth in metres down to the next. */
    public record Stratum(String name, Material material, double top) {}

    /** Through the first source. */
    public static Strata of(Model model) {
        return at(model, new MaterialMap(model), model.sources().get(0).x());
    }

    static Strata at(Model model, MaterialMap map, double x) {
        List<Stratum> layers = new ArrayList<>();
        double step = model.grid().spacing() / 2;
        for (double z = step / 2; z < model.grid().depth(); z += step) {
            String name = map.nameAt(x, z);
            if (layers.isEmpty() || !layers.get(layers.size() - 1).name.equals(name)) {
                double top = layers.isEmpty()
                        ? 0
                        : InterfaceWaves.root(depth -> map.nameAt(x, depth).equals(name) ? 1 : -1, z - step, z);
                layers.add(new Stratum(name, asSeenBy(model.physics(), model.settled(name)), top));
            }
        }
        boolean underVacuum = layers.size() > 1 && layers.get(0).material.vacuum();
        return new Strata(
                model.physics(),
                List.copyOf(layers.subList(underVacuum ? 1 : 0, layers.size())),
                underVacuum || model.edges().top() == Edges.Kind.FREE);
    }

    /** Whether the top two are a fluid and a bottom that {@link Reflection} knows. */
    public boolean isSeaFloor() {
        return physics != Equation.SH
                && physics != Equation.ELECTROMAGNETIC
                && layers.size() > 1
                && layers.get(0).material.vs() == 0
                && layers.stream().limit(2).allMatch(Strata::isPlain);
    }

    /** The top layer on the second; or a half-space alone, which guides a Rayleigh wave. */
    public Optional<Waveguide> waveguide() {
        if (!freeTop
                || physics == Equation.ELECTROMAGNETIC
                || layers.stream()
                        .limit(2)
                        .anyMatch(layer -> layer.material.vacuum() || layer.material.porous() != null)) {
            return Optional.empty();
        }
        Stratum second = layers.get(Math.min(1, layers.size() - 1));
        Material layer = layers.get(0).material;
        Material below = second.material;
        boolean love = physics == Equation.SH;
        return (love && layer.vs() == 0) || (layer.vs() > 0 && below.vs() == 0)
                ? Optional.empty()
                : Optional.of(new Waveguide(layer, Math.max(1e-9, second.top - layers.get(0).top), below, love));
    }

    /** To pressure waves every material is a fluid. */
    private static Material asSeenBy(Equation physics, Material material) {
        Material seen = physics == Equation.ACOUSTIC ? Schema.with(material, "stiffness", null) : material;
        for (String key : physics == Equation.ACOUSTIC ? List.of("vs", "epsilon", "delta") : List.<String>of()) {
            seen = Schema.with(seen, key, 0.0);
        }
        return seen;
    }

    private static boolean isPlain(Stratum layer) {
        return layer.material.vp() > 0 && !layer.material.vacuum() && layer.material.porous() == null;
    }
}

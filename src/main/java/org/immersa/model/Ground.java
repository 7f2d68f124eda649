package org.immersa.model;

/** A level that follows the model: where a line dropped from the top first meets some kind of material. */
public enum Ground {
    /** The first that is no vacuum; for radar, the first that is not air. */
    SURFACE,
    /** The first solid; in an acoustic or radar model, the first under the one at the surface. */
    SEA_FLOOR;

    /** In metres; the model's depth if there is no such material at this x. */
    double depth(Model model, MaterialMap map, double x) {
        double surface = first(model.grid(), z -> isEmpty(model.physics(), map.at(x, z)));
        if (this == SURFACE) {
            return surface;
        }
        if (model.physics() == Equation.ACOUSTIC || model.physics() == Equation.ELECTROMAGNETIC) {
            double under = surface + model.grid().spacing() / 8;
            String sea = map.nameAt(x, under);
            // An imported grid is one material, in which only the density tells sea from ground.
            double density = map.at(x, under).density();
            return first(
                    model.grid(),
                    z -> z < under
                            || (map.nameAt(x, z).equals(sea) && map.at(x, z).density() <= 1.2 * density));
        }
        return first(model.grid(), z -> map.at(x, z).vs() == 0 && map.at(x, z).porous() == null);
    }

    private static boolean isEmpty(Equation physics, Material material) {
        return physics == Equation.ELECTROMAGNETIC
                ? material.relativePermittivity() < 1.01 && material.conductivity() == 0
                : material.vacuum();
    }

    private static double first(Grid grid, java.util.function.DoublePredicate passed) {
        double stride = Math.max(grid.spacing() / 2, grid.depth() / (2 * Limits.NODES_ALONG_A_SIDE));
        double above = 0;
        double below = 0;
        while (below < grid.depth() && passed.test(below)) {
            above = below;
            below = Math.min(grid.depth(), below + stride);
        }
        while (below - above > 1e-6 * stride) {
            double middle = (above + below) / 2;
            if (passed.test(middle)) {
                above = middle;
            } else {
                below = middle;
            }
        }
        return below;
    }
}

package org.immersa.fd.medium;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.immersa.fd.grid.Box;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Material;
import org.immersa.model.MaterialMap;
import org.immersa.model.Model;
import org.immersa.model.Phase;
import org.immersa.model.Shape;
import org.immersa.model.Surfaces;
import org.jspecify.annotations.Nullable;

/** Finds the nodes whose coefficients an edit of a model's shapes can have changed. */
final class ShapeChanges {
    /** In cells, beyond the reach of a difference: a cut node depends on its neighbours' pieces, and a crack's seam runs on past its tip. */
    private static final int FELT_BEYOND = 7;

    /** A shape as it is painted, with what its material's name stands for. */
    private record Painted(Shape shape, @Nullable Material material) {}

    private ShapeChanges() {}

    /** Whether the two agree in all that acts on every node, or on every contact. */
    static boolean areAllThatDiffers(Discretisation before, Discretisation after) {
        Function<Discretisation, List<Object>> common = each -> List.of(
                each.grid(),
                each.step(),
                each.whole(),
                each.physicsName(),
                each.model().settled(each.model().background()),
                each.model().phases(),
                // Whether a gas is shown depends on the survey.
                each.model().phases().contains(Phase.GAS)
                        ? List.of(each.model().sources(), each.model().receivers())
                        : List.of());
        return common.apply(before).equals(common.apply(after));
    }

    /** Empty if the shapes are the same. */
    static Optional<Box> feltIn(Discretisation before, Discretisation after) {
        List<Painted> old = painted(before.model());
        List<Painted> now = painted(after.model());
        List<Painted> oldKept = old.stream().filter(Set.copyOf(now)::contains).toList();
        // Shapes that have changed places in the order of painting may cover each other differently.
        Set<Painted> same =
                oldKept.equals(now.stream().filter(Set.copyOf(old)::contains).toList())
                        ? Set.copyOf(oldKept)
                        : Set.of();
        Optional<Box> edited = Stream.concat(old.stream(), now.stream())
                .filter(each -> !same.contains(each))
                .map(each -> felt(after, each.shape.geometry()))
                .reduce(Box::union);
        if (edited.isEmpty() || !after.model().hasContacts()) {
            return edited;
        }
        // A crack that an edit covers or opens has another length, which its far tip feels too.
        return Optional.of(same.stream()
                .flatMap(each -> each.shape.geometry().bodies(after.grid()).stream())
                .filter(body -> MaterialMap.isThin(body, after.grid()))
                .map(body -> felt(after, new Geometry.Polygon(body)))
                .filter(edited.get()::overlaps)
                .reduce(edited.get(), Box::union));
    }

    private static List<Painted> painted(Model model) {
        return model.visibleShapes().stream()
                .map(shape -> new Painted(
                        model.closedIfTight(shape), shape.change() == null ? model.settled(shape.material()) : null))
                .toList();
    }

    /** The absorbing layers repeat the model's last cells, so what is felt at an edge is felt all through its layer. */
    private static Box felt(Discretisation discretisation, Geometry geometry) {
        Grid grid = discretisation.grid();
        Geometry.Rectangle bounds = Surfaces.bounds(geometry, grid);
        Box whole = discretisation.whole().box();
        int margin = discretisation.reach() + FELT_BEYOND;
        double left = Math.min(grid.columns(), bounds.left() / grid.spacing()) - margin;
        double top = Math.min(grid.rows(), bounds.top() / grid.spacing()) - margin;
        double right = Math.max(0, bounds.right() / grid.spacing()) + margin;
        double bottom = Math.max(0, bounds.bottom() / grid.spacing()) + margin;
        return new Box(
                left <= 0 ? whole.left() : (int) left,
                top <= 0 ? whole.top() : (int) top,
                right >= grid.columns() - 2 ? whole.right() : (int) right + 1,
                bottom >= grid.rows() - 2 ? whole.bottom() : (int) bottom + 1);
    }
}

package org.immersa.ui.context;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.immersa.fd.grid.Component;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.snapshot.Snapshot;
import org.immersa.model.Edges;
import org.immersa.model.Equation;
import org.immersa.model.Material;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Output;
import org.immersa.model.Point;

/** What a panel shows of a snapshot: one component, or the length of the vector that several make. Safe for any thread. */
public record Watched(String name, String unit, List<Component> parts) {
    private static final Set<String> VELOCITIES = Set.of("vx", "vy", "vz");
    private static final Set<String> USUAL = Set.of("p", "ey");

    /** All that can be watched in a run, with the usual choice first. */
    public static List<Watched> in(Discretisation discretisation) {
        List<Watched> all = new ArrayList<>();
        for (Component component : discretisation.components()) {
            all.add(
                    USUAL.contains(component.name()) ? 0 : all.size(),
                    new Watched(component.name(), component.unit(), List.of(component)));
        }
        List<Component> velocities = discretisation.components().stream()
                .filter(component -> VELOCITIES.contains(component.name()))
                .toList();
        if (velocities.size() > 1) {
            all.add(new Watched("speed", "m/s", velocities));
        }
        return all;
    }

    /** The name of the field in which a model's echoes show best: a velocity where a force pushes or a free edge is watched, since pressure hides both. */
    public static String usual(Model model) {
        Equation physics = model.physics();
        if (physics != Equation.ELASTIC && physics != Equation.POROELASTIC) {
            return physics == Equation.SH ? "vy" : physics == Equation.ACOUSTIC ? "p" : "ey";
        }
        Mechanism first = model.sources().isEmpty()
                ? new Mechanism.Explosion()
                : model.sources().get(0).mechanism();
        Material ground = model.materials().get(model.background());
        boolean onFreeGround = model.edges().top() == Edges.Kind.FREE
                && ground != null
                && ground.inSpeeds().vs() > 0;
        String name = first instanceof Mechanism.Force force
                        && Math.abs(force.direction().x())
                                > Math.abs(force.direction().z())
                ? "vx"
                : (first instanceof Mechanism.Explosion || first instanceof Mechanism.PWave) && !onFreeGround
                        ? "p"
                        : "vz";
        List<String> kept = Output.of(model).components();
        return kept.isEmpty()
                        || kept.contains(name)
                        || !(VELOCITIES.contains(kept.get(0)) || USUAL.contains(kept.get(0)))
                ? name
                : kept.get(0);
    }

    /** The one of a name, or the usual choice if the snapshot has none. */
    public static Watched named(String name, Snapshot snapshot) {
        List<Watched> all = in(snapshot.discretisation());
        return all.stream()
                .filter(watched -> watched.name.equals(name))
                .findFirst()
                .orElse(all.get(0));
    }

    public boolean signed() {
        return parts.size() == 1;
    }

    public double at(Snapshot snapshot, Point point) {
        return signed()
                ? snapshot.at(parts.get(0), point)
                : parts.stream().mapToDouble(part -> snapshot.at(part, point)).reduce(0, Math::hypot);
    }
}

package org.immersa.ui.project;

import java.util.Map;
import org.immersa.model.Edges;
import org.immersa.model.Schema;

/** What lies round a new model. */
enum Surroundings {
    OPEN("Open all round", Edges.Kind.ABSORBING, Edges.Kind.ABSORBING, Edges.Kind.ABSORBING),
    HALF_SPACE("Free top: the ground or the sea", Edges.Kind.FREE, Edges.Kind.ABSORBING, Edges.Kind.ABSORBING),
    PLATE("Free top and bottom: a plate", Edges.Kind.FREE, Edges.Kind.FREE, Edges.Kind.ABSORBING),
    BLOCK("Free all round: a block", Edges.Kind.FREE, Edges.Kind.FREE, Edges.Kind.FREE);

    final String label;

    @SuppressWarnings("ImmutableEnumChecker") // A record of enums and a number.
    final Edges edges;

    Surroundings(String label, Edges.Kind top, Edges.Kind bottom, Edges.Kind sides) {
        this.label = label;
        edges = Schema.create(Edges.class, Map.of("top", top, "bottom", bottom, "left", sides, "right", sides));
    }
}

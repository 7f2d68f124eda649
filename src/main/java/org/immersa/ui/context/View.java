package org.immersa.ui.context;

import org.immersa.fd.snapshot.Snapshot;
import org.immersa.model.Shape;
import org.immersa.model.World;
import org.immersa.study.run.Frame;
import org.jspecify.annotations.Nullable;

/** The wavefields that a panel can show. */
public enum View {
    FULL,
    LOCAL,
    DIFFERENCE,
    EXTERIOR,
    /** The present run minus the pinned one: the field that an edit scatters. */
    CHANGE;

    /** Null if the frame lacks it. For {@link #CHANGE} it is the present run's field, over the widest area. */
    public @Nullable Snapshot of(Frame frame) {
        return switch (this) {
            case FULL -> frame.world();
            case LOCAL -> frame.local();
            case DIFFERENCE -> frame.difference();
            case EXTERIOR -> frame.exterior();
            case CHANGE -> frame.full() != null ? frame.full() : frame.local();
        };
    }
    ;

    /** Whether a body is not in the world that this view shows of a cloak or hologram. */
    public boolean lacks(Shape shape) {
        return (this == FULL && shape.world() == World.REAL) || (this == LOCAL && shape.world() == World.VIRTUAL);
    }
}

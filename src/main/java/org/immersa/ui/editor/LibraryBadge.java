package org.immersa.ui.editor;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import javafx.geometry.Rectangle2D;
import javafx.scene.canvas.GraphicsContext;
import org.immersa.model.Geometry;
import org.immersa.model.Model;
import org.immersa.model.Surfaces;
import org.immersa.ui.context.Viewport;
import org.immersa.ui.look.Look;

/** Tells, beside shapes that are being drawn or dragged, what they will do to the library. */
record LibraryBadge(String text, boolean good) {
    static final LibraryBadge SURFACE = new LibraryBadge("New surface: new library", false);

    /** Empty for a model with no valid surfaces. {@code before} holds the same shapes as they were, if they were. */
    static Optional<LibraryBadge> of(Model model, List<Geometry> before, List<Geometry> now) {
        if (model.immersion() == null || now.isEmpty()) {
            return Optional.empty();
        }
        try {
            Predicate<Geometry> interior = Surfaces.interior(model);
            if (!now.stream().allMatch(interior)) {
                return Optional.of(new LibraryBadge("Not inside S_rec: needs a new library", false));
            }
            return Optional.of(
                    before.stream().allMatch(interior)
                            ? new LibraryBadge("Inside S_rec: the library stays good", true)
                            : new LibraryBadge("Taken from outside: needs a new library", false));
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            // A surface or a shape has too few points, which the advice panel reports.
            return Optional.empty();
        }
    }

    /** At the top of the panel, where it hides nothing that is being handled. A narrow panel leaves it to the others. */
    void paint(GraphicsContext pen, Look look, Viewport viewport) {
        Rectangle2D frame = viewport.frame();
        if (frame.getWidth() < 1.2 * look.width(text)) {
            return;
        }
        look.badge(
                pen,
                text,
                frame.getMinX() + frame.getWidth() / 2,
                frame.getMinY() + 14 * look.scale(),
                good ? look.good() : look.warning());
    }
}

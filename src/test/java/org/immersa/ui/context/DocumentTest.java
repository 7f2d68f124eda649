package org.immersa.ui.context;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.immersa.Scenes;
import org.immersa.immersion.library.LibraryKey;
import org.immersa.model.Immersion;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Subject;
import org.junit.jupiter.api.Test;

class DocumentTest {
    private static final Model START = Scenes.scatterers(4, 0.02);

    private final Document document = new Document(START);

    private static UnaryOperator<Model> shifted(double dx) {
        return model -> model.withShape(
                0,
                model.shapes()
                        .get(0)
                        .withGeometry(model.shapes().get(0).geometry().translated(dx, 0)));
    }

    @Test
    void aDragIsOneEdit() {
        IntStream.rangeClosed(1, 5).forEach(dx -> document.drag("Move", shifted(dx)));
        document.endDrag();
        assertThat(document.model()).isEqualTo(shifted(5).apply(START));
        document.undo();
        assertThat(document.isModified()).isFalse();
        assertThat(document.nextUndo().get()).isEmpty();
        document.redo();
        assertThat(document.model()).isEqualTo(shifted(5).apply(START));
    }

    @Test
    void anAbandonedDragLeavesNoTrace() {
        document.drag("Move", shifted(3));
        document.abandonDrag();
        assertThat(document.model()).isEqualTo(START);
        assertThat(document.nextUndo().get()).isEmpty();
    }

    @Test
    void aDeletedPartLeavesTheSelectionFirstAndUndoBringsItBack() {
        List<Subject> last = List.of(new Subject(Subject.Kind.SHAPE, 2));
        List<List<Subject>> seen = new ArrayList<>();
        document.select(last);
        document.modelProperty().addListener((source, before, now) -> seen.add(document.selection()));
        document.edit("Delete", model -> model.withShapes(List.of()));
        assertThat(seen).containsExactly(List.of());
        document.undo();
        assertThat(document.selection()).isEqualTo(last);
    }

    @Test
    void aChangeOfMaterialKeepsTheStepAndSoTheLibrary() {
        Model immersed = Scenes.immersed(START, Scenes.square(20, 40), null, Immersion.Exterior.COMPRESSED);
        document.open(immersed, null);
        document.edit("Add", model -> model.withMaterial("fast", Material.elastic(6500, 3300, 2000)));
        assertThat(LibraryKey.of(document.model())).isEqualTo(LibraryKey.of(immersed));
    }
}

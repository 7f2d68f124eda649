package org.immersa.ui.editor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.immersa.Scenes;
import org.immersa.immersion.library.LibraryKey;
import org.immersa.model.Geometry;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.model.Output;
import org.immersa.model.Point;
import org.immersa.model.Receiver;
import org.immersa.model.Schema;
import org.immersa.model.Source;
import org.immersa.model.Starters;
import org.immersa.model.Subject;
import org.immersa.model.Subject.Kind;
import org.immersa.model.Validation;
import org.immersa.ui.context.Parts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EditsTest {
    private static final Model MODEL =
            Scenes.immersed(Scenes.scatterers(4, 0.02), Scenes.square(20, 40), null, Immersion.Exterior.LIVE);
    private static final Subject INSIDE = new Subject(Kind.SHAPE, 0);

    @Test
    void pastedPartsBringTheirMaterialsAndGetNamesOfTheirOwn() {
        Model copied = Edits.extract(MODEL, List.of(INSIDE, Subject.of(Kind.RECEIVER)));
        Model target = Schema.with(MODEL.withShapes(List.of()), "materials", Map.of("rock", Scenes.ROCK));
        Model pasted = Edits.merged(target, copied);
        assertThat(pasted.materials()).containsOnlyKeys("rock", "dense");
        assertThat(pasted.receivers()).extracting(Receiver::name).containsExactly("inside", "inside2");
        assertThat(Validation.of(pasted)).isEmpty();
    }

    @Test
    void aNewTransducerIsHeardWhereOnlySomeComponentsAreKept() {
        Source probe = Starters.transducer(MODEL, 50, 1);
        Model picky = Schema.with(MODEL, "output", Schema.with(Output.PLAIN, "components", List.of("vz")));
        assertThat(Output.of(Edits.added(picky, probe)).components()).containsExactly("vz", "signal");
        assertThat(Output.of(Edits.added(MODEL, probe)).components()).isEmpty();
    }

    @Test
    void selectedShapesMoveOnePlaceAndKeepTheirOrder() {
        List<Subject> lowest = List.of(INSIDE, new Subject(Kind.SHAPE, 1));
        assertThat(Edits.order(MODEL, lowest, 1)).containsExactly(2, 0, 1);
        assertThat(Edits.order(MODEL, lowest, -1)).containsExactly(0, 1, 2);
    }

    @Test
    void onlyUnusedMaterialsAreDeleted() {
        assertThat(Edits.deleted(MODEL, Parts.all(MODEL, Kind.MATERIAL)).materials())
                .containsOnlyKeys("rock", "dense", "light");
    }

    @Test
    void aTurnedRectangleIsResizedAlongItsOwnSides() {
        Geometry.Rectangle turned = new Geometry.Rectangle(10, 10, 30, 20, 90);
        Handle end = Handles.of(turned, MODEL.grid(), 0.1).stream()
                .filter(handle -> handle.at().distance(new Point(20, 25)) < 1e-9)
                .findFirst()
                .orElseThrow();
        assertThat(Edits.tidied(end.movedTo().apply(new Point(23, 35))))
                .isEqualTo(new Geometry.Rectangle(5, 15, 35, 25, 90));
    }

    @Test
    void aVertexIsAddedOnTheNearestSideAndNeverLeavesFewerThanThree() {
        Geometry.Polygon triangle = new Geometry.Polygon(List.of(new Point(0, 0), new Point(10, 0), new Point(0, 10)));
        Object four = Handles.withVertexToggled(triangle, new Point(6, 6), 1);
        assertThat(Handles.points(four).get(2)).isEqualTo(new Point(6, 6));
        assertThat(Handles.withVertexToggled(four, new Point(6, 6), 1)).isEqualTo(triangle);
        assertThat(Handles.withVertexToggled(triangle, new Point(0, 0), 1)).isEqualTo(triangle);
    }

    @ParameterizedTest
    @CsvSource({"0, 3, 0", "0, 9, 0", "1, 20, 18", "1, 1, 0"})
    void theBadgeIsGoodExactlyWhenTheLibraryStaysTheSame(int shape, double dx, double dz) {
        Model moved = Edits.moved(MODEL, List.of(new Subject(Kind.SHAPE, shape)), dx, dz);
        LibraryBadge badge = LibraryBadge.of(
                        moved,
                        List.of(MODEL.shapes().get(shape).geometry()),
                        List.of(moved.shapes().get(shape).geometry()))
                .orElseThrow();
        assertThat(badge.good()).isEqualTo(LibraryKey.of(moved).equals(LibraryKey.of(MODEL)));
    }
}

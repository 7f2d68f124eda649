package org.immersa.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.immersa.Scenes;
import org.junit.jupiter.api.Test;

class KeyPathTest {
    private static final Model MODEL = Scenes.rock(60, 4, 0.01)
            .withMaterial("dense", Scenes.DENSE)
            .withMaterial("spare", Scenes.LIGHT)
            .withShapes(List.of(
                    Scenes.disc(20, 20, 3, "dense"),
                    Schema.with(Shape.of(Scenes.box(30, 30, 40, 34), "dense"), "name", "slab")));

    private static Slot slot(String path) {
        return KeyPath.parse(path).in(MODEL);
    }

    @Test
    void twoSpellingsOfOneKeyHaveOnePath() {
        assertThat(slot("shapes.slab.LEFT").path())
                .isEqualTo(slot("shapes[1].left").path());
    }

    @Test
    void aShapeWithNoCentreOfItsOwnIsMovedByIt() {
        assertThat(slot("shapes.slab.x").number()).isEqualTo(35);
        assertThat(slot("shapes.slab.x").withNumber(36).shapes().get(1).geometry())
                .isEqualTo(Scenes.box(31, 30, 41, 34));
    }

    @Test
    void aShapesMaterialBecomesItsOwnWhenItIsEditedThroughTheShape() {
        Model edited = slot("shapes.slab.density").withNumber(9000);
        assertThat(KeyPath.parse("shapes.slab.density").in(edited).number()).isEqualTo(9000);
        assertThat(KeyPath.parse("shapes.0.density").in(edited).number()).isEqualTo(12000);
    }

    @Test
    void aKeyIsFeltOnlyIfThePhysicsReadsItInAPartThatIsUsed() {
        assertThat(List.of("materials.dense.vp", "materials.spare.vp", "materials.dense.permittivity"))
                .extracting(path -> slot(path).felt())
                .containsExactly(true, false, false);
    }

    @Test
    void aWholeNumberTakesNoFractionAndAMisspeltTableEntryIsNotCreated() {
        assertThat(slot("grid.order").withNumber(8).grid().order()).isEqualTo(8);
        assertThatThrownBy(() -> slot("grid.order").withNumber(4.5)).hasMessageContaining("whole number");
        assertThatThrownBy(() -> slot("materials.dens.vp")).hasMessageContaining("no \"dens\"");
    }
}

package org.immersa.ui.editor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.immersa.Scenes;
import org.immersa.io.Samples;
import org.immersa.model.Geometry;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Shape;
import org.immersa.model.Subject;
import org.immersa.model.Validation;
import org.immersa.ui.context.Figure;
import org.immersa.ui.context.Outlines;
import org.immersa.ui.context.Parts;
import org.immersa.ui.look.Look;
import org.junit.jupiter.api.Test;

class NewBodyTest {

    private static final Model LAYERED =
            drawn(Scenes.rock(60, 4, 0.01), layer(20), layer(35), new Geometry.Circle(30, 48, 4));

    private static Geometry layer(double depth) {
        return new Geometry.Layer(List.of(new Point(0, depth), new Point(60, depth)));
    }

    private static Model drawn(Model model, Geometry... geometries) {
        Model drawn = model;
        for (Geometry geometry : geometries) {
            drawn = NewBody.addedTo(drawn, geometry);
        }
        return drawn;
    }

    private static Material at(Model model, double x, double z) {
        return model.material(new Figure(model).materialAt(new Point(x, z)));
    }

    @Test
    void twoLayersAndACircleEachHaveAMaterialThatReflectsAgainstWhatLiesUnderIt() {
        assertThat(LAYERED.shapes()).extracting(Shape::material).doesNotHaveDuplicates();
        double[] depths = {10, 25, 40, 48};
        for (int k = 1; k < depths.length; k++) {
            Material one = at(LAYERED, 30, depths[k - 1]);
            Material other = at(LAYERED, 30, depths[k]);
            double ratio = one.density() * one.vp() / (other.density() * other.vp());
            assertThat(Math.abs(ratio - 1) / (ratio + 1))
                    .as("reflection coefficient")
                    .isGreaterThan(0.3);
        }
    }

    @Test
    void aCrackDrawnInASolidHasNoWidthForTheWaves() {
        Model rock = Scenes.rock(60, 4, 0.01);
        Model model = drawn(rock, Form.CRACK.about(new Point(30, 30), 1, rock.grid()));
        Shape crack = model.withSources(List.of(Scenes.explosion(10, 10)))
                .closedIfTight(model.shapes().get(0));
        assertThat(((Geometry.Crack) crack.geometry()).thickness()).isEqualTo(1e-4);
    }

    @Test
    void aSecondBodyIsLikeTheFirstUnlessItLiesOnIt() {
        Model model = drawn(
                Scenes.rock(60, 4, 0.01),
                new Geometry.Circle(15, 15, 8),
                new Geometry.Circle(45, 45, 8),
                new Geometry.Circle(45, 45, 3));

        assertThat(at(model, 45, 51)).isEqualTo(at(model, 15, 15)).isNotEqualTo(at(model, 45, 45));
    }

    @Test
    void aBodyDrawnInEmptySpaceCarriesWaves() {
        Model model = drawn(Samples.read("round-trip"), new Geometry.Circle(0.24, 0.075, 0.004));

        assertThat(at(model, 0.24, 0.075).vp()).isPositive();
        assertThat(Validation.passes(model)).isTrue();
    }

    @Test
    void aBodysOwnMaterialGoesWithIt() {
        assertThat(Edits.deleted(LAYERED, List.of(new Subject(Subject.Kind.SHAPE, 2))))
                .isEqualTo(drawn(Scenes.rock(60, 4, 0.01), layer(20), layer(35)));
    }

    @Test
    void eachMaterialHasItsOwnTintAndNoTwoTintsLieOnOnePlace() {
        Look look = new Look(false, 1);
        Figure figure = new Figure(LAYERED);

        assertThat(LAYERED.shapes())
                .extracting(shape -> look.material(LAYERED, shape.material()))
                .doesNotHaveDuplicates();
        assertThat(Parts.all(LAYERED, Subject.Kind.SHAPE))
                .filteredOn(shape -> figure.exposed(shape).stream()
                                        .filter(ring -> Outlines.contains(ring, new Point(30, 48)))
                                        .count()
                                % 2
                        == 1)
                .containsExactly(new Subject(Subject.Kind.SHAPE, 2));
    }
}

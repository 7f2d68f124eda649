package org.immersa.study.advice;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
import java.util.function.ToIntFunction;
import org.immersa.Cases;
import org.immersa.Media;
import org.immersa.Scenes;
import org.immersa.api.Immersa;
import org.immersa.model.Geometry;
import org.immersa.model.Immersion;
import org.immersa.model.KeyPath;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Problem;
import org.immersa.model.Receiver;
import org.immersa.model.Shape;
import org.immersa.model.Surfaces;
import org.immersa.model.Validation;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.immersa.study.job.Sweep;
import org.immersa.study.job.Variation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GridChoiceTest {
    private static Model parse(String grid, String more) {
        return Media.parse("'physics': 'sh', 'grid': {'width': 100, 'depth': 60" + grid
                + "}, 'time': {'duration': 0.09}, 'edges': {'bottom': 'free'},"
                + "'materials': {'rock': {'vs': 2000, 'density': 2000}, 'void': {'vacuum': true}}, 'background': 'rock',"
                + "'sources': [{'type': 'force', 'x': 10, 'z': 20, 'wavelet': {'type': 'ricker', 'frequency': 120}}],"
                + "'receivers': [{'name': 'r', 'x': 90, 'z': 30}]" + more);
    }

    private static String withCrack(String refine) {
        return ", 'shapes': [{'type': 'crack', 'x': 50, 'z': 30, 'length': 3, 'thickness': 0.01, 'angle': 60, 'material': 'void'}],"
                + "'immersion': {'recording': {'type': 'circle', 'x': 50, 'z': 30, 'radius': 5}" + refine + "}";
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.03, 0.003})
    void aSpacingThatIsLeftOutMeetsTheToleranceAndWastesLittle(double tolerance) {
        assertThat(error(parse(", 'tolerance': " + tolerance, ""))).isBetween(tolerance / 10, tolerance);
    }

    @Test
    void wavesThatGrazeAnAbsorbingEdgeGetAThickerLayerUnlessOneIsGiven() {
        String scene =
                "'physics': 'acoustic', 'grid': {'width': 220, 'depth': 20, 'tolerance': 0.005}, 'time': {'duration': 0.17},"
                        + "'materials': {'water': {'vp': 1500, 'density': 1000}}, 'background': 'water',"
                        + "'sources': [{'type': 'explosion', 'x': 10, 'z': 1, 'wavelet': {'type': 'ricker', 'frequency': 150}}],"
                        + "'receivers': [{'name': 'far', 'x': 210, 'z': 1}]";
        assertThat(error(Media.parse(scene + ", 'edges': {'cells': 20}"))).isGreaterThan(0.01);
        assertThat(error(Media.parse(scene))).isLessThan(0.005);
    }

    @Test
    void aPlateThatIsMadeThinnerByPartOfACellEchoesFromItsNewWall() {
        Model plate = parse(", 'spacing': 1, 'order': 8", "");
        Sweep sweep = new Sweep(plate, List.of(Variation.parse(KeyPath.of(), "grid.depth=59.3:59.6:2")));
        Model swept = sweep.applied(plate, 1);
        assertThat(swept.grid().depth()).isEqualTo(59.6);
        assertThat(error(swept)).isLessThan(0.005);
        Traces snapped = Scenes.full(Cases.withGrid(plate, "depth", 59.6));
        assertThat(Misfit.worst(snapped, Cases.closedForm(swept, snapped))).isGreaterThan(0.05);
        assertThat(Immersa.of(plate).set("grid.depth", 59.6).model()).isEqualTo(swept);
        // The right edge absorbs, so the width has no say.
        assertThat(Immersa.of(plate).set("grid.width", 99.6).get("grid.spacing"))
                .isEqualTo(1);
    }

    private static double error(Model model) {
        Traces traces = Scenes.full(model);
        return Misfit.worst(traces, Cases.closedForm(model, traces));
    }

    @Test
    void aReceiverOnASourceAsksForNoFinerGrid() {
        String scene = "'physics': 'acoustic', 'grid': {'width': 100, 'depth': 60}, 'time': {'duration': 0.09},"
                + "'materials': {'water': {'vp': 1500, 'density': 1000}}, 'background': 'water',"
                + "'sources': [{'type': 'explosion', 'x': 10, 'z': 20, 'wavelet': {'type': 'ricker', 'frequency': 90}}],"
                + "'receivers': [{'name': 'far', 'x': 90, 'z': 30}";
        assertThat(Media.parse(scene + ", {'name': 'on', 'x': 10, 'z': 20}]").grid())
                .isEqualTo(Media.parse(scene + "]").grid());
    }

    @Test
    void aPoroelasticModelOfGasAloneIsRefusedForThatWhenItsSpacingIsLeftOut() {
        Model air =
                Media.parse("'physics': 'poroelastic', 'grid': {'width': 10, 'depth': 6}, 'time': {'duration': 0.03},"
                        + "'materials': {'air': {'vp': 343, 'vs': 0, 'density': 1.2}}, 'background': 'air',"
                        + "'sources': [{'type': 'explosion', 'x': 2, 'z': 2, 'wavelet': {'type': 'ricker', 'frequency': 120}}],"
                        + "'receivers': [{'name': 'r', 'x': 9, 'z': 3}]");
        assertThat(Advice.onGrid(air))
                .singleElement()
                .extracting(Problem::message)
                .asString()
                .contains("lies in a gas");
    }

    @Test
    void aGivenOrderIsKept() {
        assertThat(parse(", 'order': 2", "").grid().order()).isEqualTo(2);
    }

    @Test
    void aSmallCrackGetsAFineGridRoundItAndLeavesTheRestCoarse() {
        Model refined = parse("", withCrack(""));
        Model plain = parse("", withCrack(", 'refine': 1"));
        assertThat(refined.refinement()).isGreaterThan(3);
        assertThat(refined.grid().spacing()).isGreaterThan(3 * plain.grid().spacing());
        assertThat(Surfaces.background(refined).shapes()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"'x': 50, 'z': 30", "'x': 50, 'z': 59.5"})
    void aCrackThatItsGridIsTooCoarseForIsOfferedAFineBox(String place) {
        String crack = withCrack("").replaceFirst("'x': 50, 'z': 30", place);
        Model plain = parse(", 'spacing': 1", crack).withImmersion(null);
        Model elsewhere = plain.withImmersion(Immersion.around(Scenes.box(20, 10, 30, 20)));
        Model beside = plain.withImmersion(Immersion.around(Scenes.box(40, 25, 50, 58)));
        for (Model model : List.of(plain, elsewhere, beside)) {
            Model cured = Objects.requireNonNull(
                            SmallShapes.offeredIn(model, List.of()).get(0).cure())
                    .edit()
                    .apply(model);
            assertThat(Validation.of(cured)).isEmpty();
            assertThat(cured.refinement()).isEqualTo(6);
            assertThat(Surfaces.background(cured).shapes()).isEmpty();
            assertThat(SmallShapes.offeredIn(cured, List.of())).isEmpty();
        }
    }

    @Test
    void anEditedModelKeepsItsGridUntilThatNoLongerSuitsIt() {
        Model model = GridChoice.forDrawing(parse("", ""));
        Model nearer = model.withReceivers(List.of(new Receiver.Single("r", 80, 30)));
        assertThat(GridChoice.following(nearer)).isEqualTo(nearer);
        Model higher = KeyPath.parse("sources[0].wavelet.frequency").in(model).withNumber(300);
        assertThat(GridChoice.following(higher).grid().spacing())
                .isLessThan(model.grid().spacing() / 2);
    }

    /** A crack rings for longer than a pore, and a short one spans few cells. */
    @Test
    void aLiquidInASolidGetsTheRatioThatItsShapeNeeds() {
        Model steel = Cases.model("tight-crack")
                .withMaterial("water", Material.elastic(1480, 0, 1000))
                .withImmersion(Immersion.around(Scenes.box(0.0196, 0.0146, 0.0204, 0.0154)));
        ToIntFunction<Geometry> ratio =
                geometry -> GridChoice.withRatio(steel.withShapes(List.of(Shape.of(geometry, "water"))))
                        .refinement();
        assertThat(ratio.applyAsInt(new Geometry.Crack(0.02, 0.015, 4e-4, 2e-6, 70)))
                .isEqualTo(9);
        assertThat(ratio.applyAsInt(new Geometry.Crack(0.02, 0.015, 5e-5, 5e-7, 38)))
                .isEqualTo(16);
        assertThat(ratio.applyAsInt(new Geometry.Circle(0.02, 0.015, 1.5e-4))).isEqualTo(5);
    }

    @Test
    void aGivenSpacingIsRefinedOnlyIfAsked() {
        assertThat(parse(", 'spacing': 1", withCrack("")).refinement()).isEqualTo(1);
        assertThat(parse(", 'spacing': 1", withCrack(", 'refine': 'auto'")).refinement())
                .isEqualTo(6);
    }
}

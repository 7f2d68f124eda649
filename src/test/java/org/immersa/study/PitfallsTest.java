package org.immersa.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.immersa.Cases;
import org.immersa.Media;
import org.immersa.Scenes;
import org.immersa.model.Geometry;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Problem;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.model.Wavelet;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PitfallsTest {
    private final Study study = new Study(Path.of("target", "unused-cache"), 1);

    private List<String> messages(Model model) {
        return study.check(model).stream().map(Problem::message).toList();
    }

    /** The model has one problem, which its cure removes. */
    private Model cured(Model model, String words) {
        assertThat(messages(model)).singleElement().asString().contains(words);
        Model cured = study.check(model).get(0).cure().edit().apply(model);
        assertThat(messages(cured)).isEmpty();
        return cured;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"air-on-rock", "air-on-slope", "air-on-water", "metal-foil", "metal-pipe", "metal-plate", "radar"
            })
    void whatTheGridHoldsGetsNoWarning(String name) {
        assertThat(messages(Cases.model(name))).isEmpty();
    }

    @Test
    void aWallBetweenNodesIsOfferedASpacingThatFitsEveryWall() {
        Model model = Cases.model("wall-between-nodes");
        assertThat(cured(model, "will act at 400 m").grid().spacing()).isBetween(4.9, 5.0);
        cured(
                Scenes.withEdge(Cases.withGrid(model, "depth", 301.5), "bottom", org.immersa.model.Edges.Kind.RIGID),
                "will act at 400 m");
    }

    @Test
    void aSourceOnAnEdgeIsWarnedOfExactlyWhenItMakesNoWave() {
        assertThat(messages(Cases.model("source-on-free-edge")))
                .singleElement()
                .asString()
                .contains("makes no wave");
        for (String kind : List.of(
                "acoustic:explosion",
                "acoustic:force",
                "acoustic:dipole",
                "sh:force",
                "sh:dipole",
                "elastic:force",
                "elastic:explosion")) {
            for (int k = 0; k < 4; k++) {
                String[] parts = kind.split(":", -1);
                String direction = parts[1].equals("explosion") || kind.equals("sh:force")
                        ? ""
                        : "'direction': [" + k % 2 + ", " + (1 - k % 2) + "],";
                Model model = Media.parse(
                        "'physics': '" + parts[0]
                                + "', 'grid': {'width': 20, 'depth': 20, 'spacing': 1}, 'time': {'duration': 0.02},"
                                + "'edges': {'top': '" + (k < 2 ? "free" : "rigid")
                                + "'}, 'materials': {'a': {'vp': 3000, 'vs': 1700, 'density': 2000}}, 'background': 'a',"
                                + "'sources': [{'type': '" + parts[1] + "', " + direction
                                + "'x': 8, 'z': 0, 'wavelet': {'type': 'ricker', 'frequency': 120}}], 'receivers': [{'name': 'r', 'x': 14, 'z': 9}]");
                Traces inside = Scenes.full(
                        model.withSources(List.of(Schema.with(model.sources().get(0), "z", 3.0))));
                boolean silent = Misfit.peak(Scenes.full(model).trace(0, 0)) < 1e-6 * Misfit.peak(inside.trace(0, 0));
                assertThat(messages(model)).as("%s, case %d", kind, k).hasSize(silent ? 1 : 0);
            }
        }
    }

    @Test
    void aWaveletThatDoesNotFitTheRecordIsWarnedOf() {
        Model radar = Cases.model("radar");
        cured(withWavelet(radar, new Wavelet.Ricker(5e8, 0.0)), "cut off");
        cured(withWavelet(radar, new Wavelet.Gaussian(5e8, 1e-9)), "cut off");
        assertThat(messages(withWavelet(radar, new Wavelet.Ricker(500, null))))
                .singleElement()
                .asString()
                .contains("hardly begun");
        assertThat(messages(withWavelet(radar, new Wavelet.ToneBurst(5e8, 3, 1e-6))))
                .singleElement()
                .asString()
                .contains("hardly begun");
    }

    private static Model withWavelet(Model model, Wavelet wavelet) {
        return model.withSources(List.of(Schema.with(model.sources().get(0), "wavelet", wavelet)));
    }

    @Test
    void whatTheGridCannotHoldIsNamed() {
        Model pipe = Cases.model("metal-pipe");
        assertThat(messages(pipe.withShape(0, Scenes.disc(0.12, 0.13, 3e-4, "pec"))))
                .singleElement()
                .asString()
                .contains("0.3 cells across");
        assertThat(messages(pipe.withMaterial("pec", Material.dielectric(1, 500))))
                .singleElement()
                .asString()
                .contains("skin");
        assertThat(messages(pipe.withReceivers(List.of(Scenes.receiver("in", 0.12, 0.13)))))
                .singleElement()
                .asString()
                .contains("records nothing");
        Model ground = Cases.model("air-on-rock");
        assertThat(messages(ground.withMaterial("air", Material.elastic(900, 450, 40))))
                .singleElement()
                .asString()
                .contains("55 times");
        Model porous = Schema.with(ground, "physics", org.immersa.model.Equation.POROELASTIC);
        assertThat(messages(porous)).noneMatch(message -> message.contains("gas"));
        assertThat(study.check(porous.withReceivers(List.of(Scenes.receiver("up", 100, 10)))))
                .anyMatch(problem -> problem.isError() && problem.message().contains("lies in a gas"));
    }

    @Test
    void anOutlineOfTooManyPointsIsRefusedWithItsLimit() {
        List<Point> points = IntStream.range(0, 100_001)
                .mapToObj(k -> new Point(0.7, 0.5).rotated(new Point(0.5, 0.5), k * 3.6e-3))
                .toList();
        for (Geometry outline : List.of(new Geometry.Polygon(points), new Geometry.Freehand(points))) {
            assertThat(messages(Cases.model("radar").withShapes(List.of(Shape.of(outline, "air")))))
                    .singleElement()
                    .asString()
                    .contains("100001 points, and the limit is 10000");
        }
    }
}

package org.immersa.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.immersa.compute.Monitor;
import org.immersa.fd.grid.Stage;
import org.immersa.immersion.Emission;
import org.immersa.io.LessonFile;
import org.immersa.io.ModelFile;
import org.immersa.model.Edges;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.model.Receiver;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.signal.Misfit;
import org.immersa.study.run.Filming;
import org.immersa.study.run.Frame;
import org.immersa.study.run.Result;
import org.immersa.study.teaching.Comparison;
import org.immersa.study.teaching.Costs;
import org.immersa.study.teaching.Method;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComparisonTest {
    private static final Model POND = ModelFile.parse("""
            {"format": 1, "physics": "elastic", "grid": {"width": 44, "depth": 44, "spacing": 1, "order": 2},
             "time": {"duration": 0.035}, "edges": {"cells": 8}, "background": "rock",
             "materials": {"rock": {"vp": 3000, "vs": 1700, "density": 2000},
                           "dense": {"vp": 3000, "vs": 1700, "density": 9000}},
             "shapes": [{"type": "circle", "x": 6, "z": 20, "radius": 5, "material": "dense"}],
             "sources": [{"type": "force", "x": 21, "z": 20, "wavelet": {"type": "ricker", "frequency": 150}}],
             "receivers": [{"name": "in", "x": 23, "z": 24}],
             "immersion": {"recording": {"type": "rectangle", "left": 17, "top": 17, "right": 27, "bottom": 27},
                           "emitting": {"type": "rectangle", "left": 15, "top": 15, "right": 29, "bottom": 29},
                           "scheme": "mps", "exterior": "live"}}
            """);

    @TempDir
    Path cache;

    private Result run(Comparison comparison, Model model) {
        return comparison.run(new Study(cache, 1), model, POND, Filming.NONE, Monitor.NONE);
    }

    @ParameterizedTest
    @CsvSource({"CUT_RIGID, RIGID", "CUT_FREE, FREE"})
    void aCutOutRunIsTheSmallModelWithThoseEdges(Method method, Edges.Kind kind) {
        Model small = Schema.with(POND, "edges", new Edges(kind, kind, kind, kind, 8))
                .withImmersion(null)
                .withShapes(List.of())
                .withGrid(new Grid(14, 14, 1, 2, Grid.Precision.DOUBLE))
                .withSources(List.of(POND.sources().get(0).translated(-15, -15)))
                .withReceivers(List.of(new Receiver.Single("in", 8, 9)));
        assertThat(Misfit.worst(
                        run(Comparison.of(method), POND).traces(),
                        run(Comparison.of(Method.FULL), small).traces()))
                .isLessThan(1e-11);
    }

    @Test
    void aSourceBeyondTheCutIsLost() {
        Model model = POND.withSources(List.of(POND.sources().get(0).translated(12, 0)));
        assertThat(run(Comparison.of(Method.CUT_RIGID), model).error()).hasValue(1);
    }

    @Test
    void aStaleRunGivesWhatTheRealOldLibraryWould() {
        Model changed = POND.withShapes(List.of(
                Shape.of(new Geometry.Circle(38, 20, 5), "dense"), Shape.of(new Geometry.Circle(24, 21, 2), "dense")));
        Model withOldOutside =
                changed.withShape(0, POND.shapes().get(0)).withImmersionSetting("exterior", Immersion.Exterior.EXACT);
        Result stale = run(Comparison.of(Method.STALE), changed);
        assertThat(stale.error().orElseThrow()).isGreaterThan(0.05);
        assertThat(Misfit.worst(
                        stale.traces(),
                        new Study(cache, 1)
                                .run(withOldOutside, Mode.LOCAL, Monitor.NONE)
                                .traces()))
                .isLessThan(1e-11);
    }

    @ParameterizedTest
    @CsvSource({"true, false", "false, true"})
    void aKindOfSourceThatIsOffEmitsNothingAndSpoilsTheRun(boolean forces, boolean deformations) {
        List<Frame> frames = new ArrayList<>();
        Result result = new Comparison(Method.IMMERSED, forces, deformations)
                .run(new Study(cache, 1), POND, POND, Filming.at(List.of(0.014), frames::add), Monitor.NONE);
        Emission emission = Objects.requireNonNull(frames.get(0).emission());
        assertThat(emission.strongest(Stage.VELOCITY) > 0).isEqualTo(forces);
        assertThat(emission.strongest(Stage.STRESS) > 0).isEqualTo(deformations);
        assertThat(result.error().orElseThrow()).isGreaterThan(0.1);
    }

    @Test
    void conventionalInjectionServesOutsideReceiversWhileTheInsideIsEmpty() {
        Model model = POND.withReceivers(List.of(new Receiver.Single("out", 38, 36)));
        assertThat(run(Comparison.of(Method.CONVENTIONAL), model).error().orElseThrow())
                .isLessThan(1e-11);
    }

    @Test
    void aModelThatAMethodCannotTakeIsRefusedWithACure() {
        assertThatThrownBy(() -> run(Comparison.of(Method.CONVENTIONAL), POND.withImmersion(null)))
                .hasMessageContaining("Draw S_rec");
        assertThatThrownBy(() ->
                        run(Comparison.of(Method.STALE), POND.withGrid(new Grid(50, 50, 1, 2, Grid.Precision.DOUBLE))))
                .hasMessageContaining("Undo the change");
    }

    @Test
    @Tag("verification")
    void onlyTheFullRunGrowsWithTheWorld() {
        List<Costs.Row> rows = new ArrayList<>();
        Costs.measure(new Study(cache, 2), LessonFile.course().get(8).model(), rows::add, Monitor.NONE);
        Map<String, List<Costs.Row>> byMethod = rows.stream().collect(Collectors.groupingBy(Costs.Row::method));
        assertThat(byMethod.get("full"))
                .extracting(Costs.Row::nodes)
                .hasSize(3)
                .isSorted()
                .doesNotHaveDuplicates();
        Map.of("exact", 1e-11, "compressed", 0.01).forEach((method, tolerance) -> {
            List<Costs.Row> local = Objects.requireNonNull(byMethod.get(method));
            assertThat(local)
                    .hasSize(3)
                    .allMatch(row -> row.error() < tolerance
                            && row.nodes() == local.get(0).nodes());
        });
    }
}

package org.immersa.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import javafx.geometry.Point2D;
import javafx.scene.input.MouseButton;
import org.immersa.io.Json;
import org.immersa.io.ModelFile;
import org.immersa.model.Geometry;
import org.immersa.model.Model;
import org.immersa.plot.Curve;
import org.immersa.plot.Graph;
import org.immersa.study.run.Result;
import org.immersa.ui.plot.Plot;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class DetectionCurveTest extends WindowTest {
    /** It has no variants, so the form must suggest them. */
    private static final Model DISC = ModelFile.parse("""
            { "format": 1, "physics": "acoustic",
              "grid": { "width": 48, "depth": 48, "spacing": 1 }, "time": { "duration": 0.075 }, "edges": { "cells": 8 },
              "materials": { "water": { "vp": 1500, "density": 1000 }, "tar": { "vp": 1500, "density": 3000 } },
              "background": "water",
              "shapes": [{ "type": "circle", "name": "disc", "x": 24, "z": 38, "radius": 1.5, "material": "tar" }],
              "sources": [{ "type": "explosion", "x": 22, "z": 4, "wavelet": { "type": "ricker", "frequency": 120 } }],
              "receivers": [{ "name": "a", "x": 28, "z": 4 }], "output": { "components": ["p"] } }""");

    private Point2D onResponses(double x, double y) {
        return fx(() -> {
            Plot plot = lookup("#responses").query();
            return plot.localToScreen(plot.area().pixelX(x), plot.area().pixelY(y));
        });
    }

    private static Curve named(Graph graph, String name) {
        return graph.curves().stream()
                .filter(curve -> curve.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    @Test
    @Tag("verification")
    void aTesterDrawsFlawsDragsTheThresholdAndLooksAtTheLargestMiss() throws IOException {
        open(DISC);
        Result drawn = awaitRun().result();
        command("detection");
        interact(() -> {
            lookup("#flaw-count").queryTextInputControl().setText("40");
            lookup("#flaw-noise").queryTextInputControl().setText("-30");
            context.shell().setPicker((chooser, saving) -> home.resolve("study").toFile());
        });
        clickOn("#run-detection");
        await("the curve", () -> textOf("pod-summary").startsWith("40 flaws:  a50"));
        Model studied = model();
        assertThat(fx(() -> context.results().finished().get().result()))
                .as("no run reads the variants")
                .isSameAs(drawn);
        assertThat(studied.variants().vary()).containsKey("shapes.disc.radius");
        Graph before = awaitChart("responses", chart -> !chart.isBlank());

        double margin = before.x().range().at(0.02);
        moveTo(onResponses(margin, -6)).press(MouseButton.PRIMARY).moveTo(onResponses(margin, -12));
        release(MouseButton.PRIMARY);
        Graph after = awaitChart(
                "responses", chart -> Math.abs(named(chart, "Threshold").y(0) + 12) < 0.3);
        assertThat(named(after, "Miss").size()).isLessThan(named(before, "Miss").size());

        Curve hits = named(after, "Hit");
        clickOn(onResponses(hits.x(0), hits.y(0)));
        await("the flaw", () -> textOf("flaw-words").contains("a hit: disc radius = "));
        clickOn("#largest-miss");
        assertThat(awaitChart("flaw-waves", chart -> !chart.isBlank()).curves()).hasSize(1);
        assertThat(model()).isEqualTo(studied);

        interact(() -> lookup("#export-detection").queryButton().fire());
        await("the export", () -> textOf("notices").contains("Wrote the traces of 40 variants"));
        Map<String, Object> report = Json.members(Files.readString(home.resolve("study/pod/report.json")));
        clickOn("#use-flaw");
        assertThat(((Geometry.Circle) model().shapes().get(0).geometry()).radius())
                .isCloseTo((Double) report.get("largestMiss"), within(1e-12));
        assertThat(fx(() -> textOf("pod-doubts"))).doesNotContain("edited");
    }
}

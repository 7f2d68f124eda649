package org.immersa.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.immersa.Scenes;
import org.immersa.io.ModelFile;
import org.immersa.io.Samples;
import org.immersa.io.results.ObservationFiles;
import org.immersa.io.results.StoredRuns;
import org.immersa.model.Change;
import org.immersa.model.Geometry;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.model.Output;
import org.immersa.model.Point;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.model.Shots;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InvertCommandTest {
    @TempDir
    Path folder;

    private static final Model START = Schema.with(
            Scenes.immersed(Scenes.scatterers(4, 0.025), Scenes.square(20, 40), null, Immersion.Exterior.LIVE)
                    .withSources(List.of(Scenes.explosion(10, 30)))
                    .withReceivers(List.of(Scenes.receiver("a", 50, 28), Scenes.receiver("b", 30, 8))),
            "shots",
            new Shots(2, new Point(0, 12), false, null));

    private Path recorded(String name, Model model) throws IOException {
        Typed.succeed("run", Typed.saved(folder.resolve(name + ".json"), model), "--mode full --out", folder);
        return folder.resolve(name);
    }

    @Test
    void aFitOfAResultFolderWritesItsModelHistoryAndReport() throws IOException {
        Path data = recorded(
                "truth",
                Schema.with(
                        START.withShape(0, Scenes.disc(29, 31, 1.6, "dense")),
                        "output",
                        Schema.with(Output.PLAIN, "interval", 3e-4)));
        Typed.succeed(
                "invert",
                Typed.saved(folder.resolve("start.json"), START),
                "--observed",
                data,
                "--fit 1:x,1:z=25:35 --cache",
                folder.resolve("cache"),
                "--out",
                folder);
        Geometry.Circle found = (Geometry.Circle) ModelFile.read(folder.resolve("start/model.json"))
                .shapes()
                .get(0)
                .geometry();
        assertThat(new Point(found.x(), found.z()).distance(new Point(29, 31))).isLessThan(0.02);
        assertThat(Files.readString(folder.resolve("start/history.csv")))
                .startsWith("iteration,misfit,stage,1:x,1:z\n0,1.0,start,31.3,29.2\n");
        assertThat(Files.readString(folder.resolve("start/report.json")))
                .contains(
                        "\"stop\"",
                        "\"1:z\"",
                        "\"error\"",
                        "\"gridError\"",
                        "\"explainsData\": true",
                        "\"value\": " + found.x());
    }

    @Test
    @Tag("verification")
    void aResultThatDoesNotExplainTheDataSaysSoAndStatesNoError() throws IOException {
        Path data = recorded("truth", START.withShape(0, Scenes.disc(26, 35, 3, "dense")));
        Typed typed = Typed.succeed(
                "invert",
                Typed.saved(folder.resolve("start.json"), START),
                "--observed",
                data,
                "--fit 1:x=31:31.5 --shots 2 --iterations 1 --cache",
                folder.resolve("cache"),
                "--out",
                folder);
        assertThat(typed.out()).contains("The model does not explain the data.").doesNotContain("+/-");
        assertThat(Files.readString(folder.resolve("start/report.json")))
                .contains("\"explainsData\": false", "does not explain the data")
                .doesNotContain("gridError");
    }

    @Test
    void theDataOfAnIllusionIsItsRealWorld() throws IOException {
        Model cloak = Samples.read("cloak");
        Typed.succeed("run", Typed.saved(folder.resolve("cloak.json"), cloak), "--mode compare --out", folder);
        Path run = folder.resolve("cloak");
        // Only in the imitated world does the wave reach the receiver inside S_rec.
        double[] silence =
                new double[StoredRuns.open(run).observed().get(0).traces().samples()];
        assertThat(StoredRuns.open(run).observed().get(0).traces().trace(2, 0)).containsExactly(silence, within(1e-6));
        assertThat(ObservationFiles.read(run, cloak, "p").shots().get(0))
                .filteredOn(trace -> trace.station().equals("inside"))
                .isNotEmpty()
                .allSatisfy(trace -> assertThat(trace.samples()).containsExactly(silence, within(1e-6)));
    }

    @Test
    void aTimeLapseImageIsSlowWhereTheRockWasSlowed() throws IOException {
        Model bare = START.withShapes(START.shapes().subList(1, 3));
        Path monitor = recorded(
                "monitor",
                Scenes.withShape(
                        bare, Shape.changing(new Geometry.Circle(30, 30, 6), new Change(-0.05, 0, 0, 0, null))));
        Typed.succeed(
                "invert",
                Typed.saved(folder.resolve("start.json"), bare),
                "--observed",
                monitor,
                "--baseline",
                recorded("base", bare),
                "--image vp --iterations 3 --cache",
                folder.resolve("cache"),
                "--out",
                folder);
        List<String> rows = Files.readAllLines(folder.resolve("start/change-vp.csv"));
        assertThat(rows).startsWith("x,z,change").hasSize(1 + 21 * 21);
        assertThat(Double.parseDouble(rows.stream()
                        .filter(row -> row.startsWith("30,30,"))
                        .findFirst()
                        .orElseThrow()
                        .substring(6)))
                .isBetween(-0.06, -0.015);
        Typed.succeed("check", folder.resolve("start/model.json"));
    }

    @Test
    void dataOfAnotherSurveyIsRefused() throws IOException {
        Path start = Typed.saved(folder.resolve("start.json"), START);
        Path data = recorded(
                "moved", START.withReceivers(List.of(Scenes.receiver("a", 53, 28), Scenes.receiver("b", 30, 8))));
        assertThat(Typed.refusal("invert", start, "--observed", data, "--fit 1:x --out", folder))
                .contains("its receiver \"a\" lay 3 m from the model's");
        assertThat(Typed.refusal("invert", start, "--observed", folder, "--fit 1:x --out", folder))
                .contains("it holds no full.csv");
    }
}

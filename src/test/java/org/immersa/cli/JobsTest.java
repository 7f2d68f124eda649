package org.immersa.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.immersa.Scenes;
import org.immersa.compute.Monitor;
import org.immersa.fd.stepping.DivergenceException;
import org.immersa.io.Json;
import org.immersa.io.ModelEdits;
import org.immersa.io.ModelFile;
import org.immersa.io.format.Table;
import org.immersa.io.results.SweepFolder;
import org.immersa.model.KeyPath;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.signal.Misfit;
import org.immersa.study.Study;
import org.immersa.study.job.Executor;
import org.immersa.study.job.Plan;
import org.immersa.study.job.Shard;
import org.immersa.study.job.Sweep;
import org.immersa.study.job.SweepResults;
import org.immersa.study.job.Variation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What every command gets from the one executor and the one store. */
class JobsTest {
    private static final Path STORED = Path.of("src/test/resources/org/immersa/io/results/format-1");

    /** Two shots past a disc in water. */
    private static final Model MODEL = ModelFile.read(STORED.resolve("disc.json"));

    private static final Model SINGLE = Schema.with(MODEL, "shots", null);

    @TempDir
    Path folder;

    private Typed command(String command, Model model, String options) throws IOException {
        return Typed.run(command, Typed.saved(folder.resolve("m.json"), model), options + " --out", folder);
    }

    private String text(String name) throws IOException {
        return Files.readString(folder.resolve(name));
    }

    private static Model with(Model model, String path, Object value) {
        return ModelEdits.with(model, KeyPath.parse(path), value);
    }

    private double[] column(String name, int column) {
        return Table.read(folder.resolve(name)).numbers(column);
    }

    @ParameterizedTest
    @CsvSource({
        "shapes.disc.radius, 3, 4, live exterior",
        "materials.water.vp, 1450, 1500, differ outside S_rec",
        "sources[0].wavelet.frequency, 100, 120, differ outside S_rec"
    })
    void aSweepOfAnyNumberGivesEveryShotOfEveryVariant(String path, double other, double drawn, String way)
            throws IOException {
        Model model = with(MODEL, "time.step", 3e-4);
        assertThat(command("sweep", model, "--vary " + path + "=" + other + ":" + drawn + ":2")
                        .err())
                .contains("4 runs", way);
        Typed.succeed(
                "run", Typed.saved(folder.resolve("one.json"), with(model, path, other)), "--mode full --out", folder);
        double squares = 0;
        for (String shot : List.of("shot-0001/", "shot-0002/")) {
            double[] expected = column("one/" + shot + "full.csv", 1);
            assertThat(Misfit.of(column("m/" + shot + "variant-00001.csv", 1), expected))
                    .isLessThan(1e-11);
            squares += Math.pow(Misfit.of(expected, column("m/" + shot + "reference.csv", 1)), 2);
        }
        assertThat(column("m/misfit.csv", 1)).containsExactly(new double[] {Math.sqrt(squares / 2), 0}, within(1e-10));
    }

    @ParameterizedTest
    @CsvSource({"materials.water.vp, 1450, 1500", "shapes.disc.x, 38, 30"})
    void aRefinedSweepThatReachesOutsideKeepsItsFineBoxAndItsTargetInIt(String path, double other, double drawn)
            throws IOException {
        Model model = with(with(SINGLE, "time.step", 3e-4), "immersion.refine", 2);
        Typed typed = command("sweep", model, "--vary " + path + "=" + other + ":" + drawn + ":2");
        assertThat(typed.err()).contains("live exterior").doesNotContain("full grid", "coarse grid");
        Model alone = with(model, path, other).withLiveExterior();
        Model wide = with(alone, "immersion.recording.right", 44.0);
        Typed.succeed("run", Typed.saved(folder.resolve("one.json"), wide), "--mode local --out", folder);
        assertThat(Misfit.of(column("m/variant-00001.csv", 1), column("one/local.csv", 1)))
                .isLessThan(1e-3);
    }

    @Test
    void aSweepNeedsNoSurfaceAndTellsOfEachVariantsWarnings() throws IOException {
        Typed typed = command(
                "sweep", with(SINGLE.withImmersion(null), "grid.order", 4), "--shape disc --vary vp=300:1400:2");
        assertThat(typed.status()).as(typed.err()).isZero();
        assertThat(typed.err()).contains("Warning: at vp = 300: grid:");
        assertThat(text("m/report.json")).contains("at vp = 300: grid:");
    }

    @ParameterizedTest
    @CsvSource({
        "--shape disc --vary radius=2:3:2 --vary radius=3:4:2, varied twice",
        "--vary shapes.disc.x=29:30:2 --vary shapes[0].X=29:30:2, varied twice",
        "--shape disc --vary vs=100:200:2, no effect",
        "--vary title=1:2:2, no number",
        "--vary shapes.disc.raduis=1:2:2, Did you mean",
        "--vary shots.count=1:2:2, other receivers"
    })
    void aSweepThatCouldShowNothingIsRefused(String options, String reason) throws IOException {
        Typed typed = command("sweep", MODEL, options);
        assertThat(typed.status()).isEqualTo(2);
        assertThat(typed.err()).contains(reason);
    }

    @Test
    void aBatchCarriesOnPastAModelThatFailsAndNamesIt() throws IOException {
        // It is valid, but its library would not fit in any memory.
        Model endless = with(with(SINGLE, "immersion.exterior", "exact"), "time.duration", 200);
        Typed typed = Typed.run(
                "run",
                Typed.saved(folder.resolve("bad.json"), endless),
                Typed.saved(folder.resolve("good.json"), SINGLE),
                "--mode local --cache",
                folder,
                "--out",
                folder);
        assertThat(typed.status()).as(typed.err()).isEqualTo(1);
        assertThat(typed.err().lines().filter(line -> !line.startsWith("Warning")))
                .anyMatch(line -> line.contains("bad.json: "));
        assertThat(folder.resolve("good/local.csv")).exists();
        assertThat(folder.resolve("bad/local.csv")).doesNotExist();
    }

    @Test
    void aJobThatWasStoppedCarriesOnWithTheShotsThatAreMissing() throws IOException {
        Model series = with(with(MODEL, "shots.count", 4), "shots.step", new double[] {3, 0});
        command("run", series, "--mode full --shard 1/1");
        // This is the list that a kill leaves, but for its name.
        Files.move(folder.resolve("m/shards/1-of-1.json"), folder.resolve("m/shards/unfinished.json"));
        String third = text("m/shot-0003/full.csv");
        Files.writeString(folder.resolve("m/shot-0003/full.csv"), "cut short");
        assertThat(command("run", series, "--mode full").out().lines())
                .singleElement()
                .asString()
                .contains("shot-0003");
        assertThat(text("m/shot-0003/full.csv")).isEqualTo(third);
        assertThat(folder.resolve("m/shards")).doesNotExist();
    }

    @Test
    void aReceiverThatNoWaveReachesIsNamedAndGetsNoError() throws IOException {
        Model brief = with(SINGLE, "time.duration", 0.02)
                .withReceivers(List.of(Scenes.receiver("a", 30, 12), Scenes.receiver("far", 58, 58)));
        Typed typed = command("run", brief, "--mode compare");
        assertThat(typed.err()).contains("receiver \"far\" hears nothing");
        assertThat((Map<?, ?>) Json.members(text("m/report.json")).get("errorByReceiver"))
                .hasSize(1);
    }

    @Test
    void anImageTellsOfItsRunsWarningsAndOfAnUnfinishedSeries() throws IOException {
        command("run", with(MODEL, "sources[0].wavelet.frequency", 240), "--mode full --shard 1/2");
        assertThat(Typed.succeed("image", folder.resolve("m"), "--out", folder.resolve("images"))
                        .err())
                .contains("only 1 of the series' 2 shots", "its run warned: grid:");
        assertThat(text("images/m/report.json")).contains("only 1 of the series' 2 shots", "its run warned: grid:");
    }

    @Test
    void anImageKeepsTheRunTheInversionAndThePictureThatItFindsInItsFolder() throws IOException {
        command("run", SINGLE, "--mode full");
        command(
                "invert",
                with(SINGLE, "shapes.disc.radius", 3.5),
                "--fit shapes.disc.radius --iterations 1 --observed " + folder.resolve("m"));
        String fit = text("m/report.json");
        Files.writeString(folder.resolve("m/image.png"), "mine");
        for (int round = 0; round < 2; round++) {
            Typed.succeed("image", folder.resolve("m"), "--out", folder);
        }
        assertThat(text("m/invert-report.json")).isEqualTo(fit).contains("shapes.disc.radius");
        assertThat(text("m/image-kept-1.png")).isEqualTo("mine");
        assertThat(text("m/report.json")).contains("peaks");
        assertThat(folder.resolve("m/history.csv")).exists();
    }

    @Test
    void anInputWhoseNameTheJobNeedsIsKept() throws IOException {
        command("sweep", SINGLE, "--shape disc --vary radius=2:3:2");
        String reference = text("m/model.json");
        command(
                "sweep",
                with(SINGLE, "shapes.disc.x", 31),
                "--shape disc --vary radius=2:3:2 --reference " + folder.resolve("m/model.json"));
        assertThat(text("m/model-kept-1.json")).isEqualTo(reference);
    }

    @Test
    void aSlurmJobGetsItsOwnCopyOfTheReference() throws IOException {
        Path reference = Typed.saved(
                Files.createDirectory(folder.resolve("old")).resolve("m.json"), with(SINGLE, "shapes.disc.x", 31));
        command(
                "sweep",
                SINGLE,
                "--shape disc --vary radius=2:3:2 --slurm --dry-run --jobs " + folder + " --reference " + reference);
        assertThat(text("m-sweep-1/merge.sh"))
                .contains("models/reference/m.json")
                .doesNotContain("old/m.json");
        assertThat(ModelFile.read(folder.resolve("m-sweep-1/models/reference/m.json")))
                .isEqualTo(ModelFile.read(reference));
    }

    @Test
    void aResultFolderAndACheckpointOfTheFirstFormatStillServeAnInversion() throws IOException {
        String checkpoint = "inversion-c50790f5b91af2498bdca194.checkpoint";
        Files.copy(STORED.resolve(checkpoint), folder.resolve(checkpoint));
        Typed typed = Typed.succeed(
                "invert",
                STORED.resolve("start.json"),
                "--fit disc:radius --observed",
                STORED.resolve("disc"),
                "--cache",
                folder,
                "--out",
                folder);
        assertThat(typed.err()).contains("It went on from iteration 1");
        assertThat(KeyPath.parse("shapes.disc.radius")
                        .in(ModelFile.read(folder.resolve("start/model.json")))
                        .number())
                .isCloseTo(4, within(0.05));
    }

    @Test
    void aSweepLeavesOutTheVariantThatDivergesAndKeepsTheRest() throws IOException {
        Executor executor = new Executor(new Study(folder, 2));
        Sweep sweep = new Sweep(SINGLE, List.of(Variation.parse(KeyPath.of(), "shapes.disc.radius=2:4:3")));
        Plan usual = executor.plan(sweep.job(), Monitor.NONE);
        Plan fragile = new Plan(
                usual.job(),
                usual.mode(),
                usual.route(),
                usual.first(),
                usual.second(),
                "",
                (study, shot, filming, monitor) -> {
                    if (KeyPath.parse("shapes.disc.radius").in(shot).number() == 3) {
                        throw new DivergenceException("it blew up");
                    }
                    return usual.simulator().run(study, shot, filming, monitor);
                });
        SweepResults results = new SweepResults(executor, sweep, fragile, null, Long.MAX_VALUE, () -> {}, Monitor.NONE);
        executor.run(fragile, Shard.WHOLE, results, Monitor.NONE);
        SweepFolder.write(folder, results, Monitor.NONE);
        assertThat(text("misfit.csv")).contains("variant-00001.csv\n3.0,,\n4.0,0.0,variant-00003.csv");
        assertThat(text("report.json")).contains("at shapes.disc.radius = 3: it blew up");
    }
}

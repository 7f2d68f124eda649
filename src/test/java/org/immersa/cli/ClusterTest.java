package org.immersa.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.immersa.Outside;
import org.immersa.Scenes;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Schema;
import org.immersa.model.Shots;
import org.immersa.model.Time;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClusterTest {
    private static final Model MODEL = Scenes.immersed(
            Scenes.scatterers(2, 0.008),
            Scenes.box(28, 26, 35, 33),
            Scenes.box(27, 25, 36, 34),
            Immersion.Exterior.EXACT);
    private static final Model LIVE = MODEL.withImmersionSetting("exterior", Immersion.Exterior.LIVE);
    private static final Shots SHOTS = Schema.create(Shots.class, Map.of("count", 3, "step", new Point(4, 0)));
    private static final String SWEEP = "--shape 1 --vary density=3000:9000:5";

    @TempDir
    Path folder;

    @Test
    void aLibraryFromShardsIsTheOneFromOneMachine() throws IOException {
        assertThat(partsAfterShards(MODEL)).isNotEmpty().isEqualTo(contents("whole", ".part"));
    }

    @Test
    @Tag("verification")
    void aCompressedOneGivesTheSameTraces() throws IOException {
        Model model = MODEL.withImmersionSetting("exterior", Immersion.Exterior.COMPRESSED)
                .withTime(new Time(0.025, null));
        assertThat(partsAfterShards(model)).isEqualTo(contents("whole", ".part"));
        for (String name : List.of("split", "whole")) {
            Typed.succeed(
                    "run",
                    folder.resolve("m.json"),
                    "--mode local --out",
                    folder.resolve(name),
                    "--cache",
                    folder.resolve(name));
        }
        assertThat(contents("split", ".csv")).hasSize(1).isEqualTo(contents("whole", ".csv"));
    }

    @Test
    @Tag("verification")
    void variantsFromShardsAreAnchoredOnTheFirstModelWhicheverShardComesFirst() throws IOException {
        Model first = MODEL.withImmersionSetting("exterior", Immersion.Exterior.COMPRESSED)
                .withSources(List.of(Scenes.explosion(15, 30)));
        Path a = Typed.saved(folder.resolve("a.json"), first);
        Path b = Typed.saved(folder.resolve("b.json"), first.withShape(0, Scenes.disc(31, 29, 1.1, "dense")));
        for (String stage : List.of("--shard 2/2", "--shard 1/2")) {
            Typed.succeed(
                    "run",
                    a,
                    b,
                    "--mode local --out",
                    folder.resolve("split"),
                    "--cache",
                    folder.resolve("split"),
                    stage);
        }
        Typed.succeed("run", a, b, "--mode local --out", folder.resolve("whole"), "--cache", folder.resolve("whole"));
        List<?> anchors = Stream.of("split", "whole")
                .map(name -> new org.immersa.study.Study(folder.resolve(name), 1)
                        .cache()
                        .entries()
                        .get(0)
                        .folder())
                .flatMap(
                        library -> Stream.of(library.toFile().listFiles((unused, name) -> name.startsWith("sources-"))))
                .map(file -> org.assertj.core.util.Files.contentOf(file, "ISO-8859-1"))
                .toList();
        assertThat(anchors).hasSize(2);
        assertThat(anchors.get(0).equals(anchors.get(1))).isTrue();
    }

    @Test
    void aSweepMergesOnlyOnceEveryShardIsSoundAndThenEqualsTheWholeOne() throws IOException {
        Path file = Typed.saved(folder.resolve("m.json"), LIVE);
        Typed.succeed("sweep", file, SWEEP, "--out", folder.resolve("whole"));
        Function<String, Object[]> stage =
                option -> new Object[] {"sweep", file, SWEEP, "--out", folder.resolve("split"), option};
        Typed.succeed(stage.apply("--shard 1/3"));
        Typed.succeed(stage.apply("--shard 3/3"));
        assertThat(Typed.refusal(stage.apply("--merge"))).contains("2 of 5 runs", "--shard 2/3,");
        Typed.succeed(stage.apply("--shard 2/3"));
        Files.writeString(folder.resolve("split/m/variant-00003.csv"), "cut short");
        assertThat(Typed.refusal(stage.apply("--merge"))).contains("--shard 3/3,");
        Typed.succeed(stage.apply("--shard 3/3"));
        Typed.succeed(stage.apply("--merge"));
        assertThat(contents("split", ".csv")).hasSize(8).isEqualTo(contents("whole", ".csv"));
    }

    @Test
    void shotsFromShardsAreGatheredAsAnExportWouldWriteThem() throws IOException {
        Path file = Typed.saved(
                folder.resolve("m.json"),
                Schema.with(LIVE, "shots", SHOTS)
                        .withReceivers(List.of(Scenes.receiver("a.b,\n\"c", 31, 32), Scenes.receiver("d", 9, 9))));
        for (String stage : List.of("--shard 2/2", "--shard 1/2", "--merge")) {
            Typed.succeed("run", file, "--mode local --gather su --out", folder.resolve("split"), stage);
        }
        Typed.succeed("export", file, "--traces su --out", folder.resolve("whole"));
        assertThat(contents("split", ".su")).hasSize(6).isEqualTo(contents("whole", ".su"));
    }

    @Test
    void namesReachAJobScriptAsText() throws IOException {
        assumeTrue(Files.exists(Path.of("/bin/sh")), "there is no POSIX shell");
        String name = "it's $(touch made) `touch made`\n#SBATCH --exclusive";
        Path file = Typed.saved(
                folder.resolve("$HOME's; m.json"),
                LIVE.withShape(0, Schema.with(LIVE.shapes().get(0), "name", name)));
        Typed.succeed(
                "sweep",
                file,
                "--shape",
                List.of(name),
                "--vary x=31:31.5:2 --slurm --dry-run --out",
                folder,
                "--jobs",
                folder);
        Outside.Exit exit =
                Outside.run(folder, List.of("env", "SLURM_ARRAY_TASK_ID=2", "sh", "HOME-s-m-sweep-1/shard.sh"));
        assertThat(exit.output()).contains("Shard 2/2 is done.");
        assertThat(folder.resolve("$HOME's; m/variant-00002.csv")).exists();
        assertThat(Typed.refusal(
                        "sweep", file, SWEEP, "--slurm --dry-run --out", folder, List.of("--sbatch=--time=1\necho")))
                .contains("no blanks or quotes");
    }

    /** One shard of the shots finds a file where its folder should be. It is then run again alone. */
    @Test
    @Tag("verification")
    void slurmGivesTheResultsOfOneMachineAfterAFailedShardIsRunAgain() throws IOException {
        Path file = Typed.saved(folder.resolve("m.json"), Schema.with(MODEL, "shots", SHOTS));
        Path plain = Typed.saved(folder.resolve("plain.json"), MODEL);
        Files.writeString(Files.createDirectories(folder.resolve("split/m")).resolve("shot-0002"), "in the way");
        Path script = Files.writeString(folder.resolve("jobs.sh"), """
                set -e
                java=$1 classes=$2
                immersa() { "$java" -XX:+UseSerialGC --add-exports=java.base/jdk.internal.module=ALL-UNNAMED \\
                  -cp "$classes" org.immersa.cli.Main "$@" --cache split --slurm --sbatch=--time=15; }
                finish() { while [ -n "$(squeue --noheader)" ]; do sleep 0.3; done; }
                immersa library m.json --shards 2
                finish
                immersa sweep plain.json %s --out split --shards 2
                immersa run m.json --mode local --out split --gather su --shards 2
                finish
                test ! -e split/m/local_rp.su
                rm split/m/shot-0002
                immersa run m.json --mode local --out split --gather su --shard 2/2
                """.formatted(SWEEP));
        String classes = Stream.of(System.getProperty("java.class.path").split(java.io.File.pathSeparator, -1))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(Collectors.joining(java.io.File.pathSeparator));
        Outside.Exit exit = Outside.run(
                folder,
                List.of(
                        "bash",
                        Path.of("src/test/scripts/with-slurm").toAbsolutePath().toString(),
                        "bash",
                        script.toString(),
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        classes));
        assumeTrue(exit.status() != 77, "Slurm cannot run here: " + exit.output());
        assertThat(exit.status()).as(exit.output()).isZero();
        assertThat(folder.resolve("immersa-jobs/m-run-1/shard-2.log")).content().contains("shot-0002");
        assertThat(folder.resolve("immersa-jobs/m-run-2").toFile().list())
                .contains("shard-2.log", "merge.log")
                .doesNotContain("shard-1.log");

        Path whole = folder.resolve("whole");
        Typed.succeed("run", file, "--mode local --gather su --out", whole, "--cache", whole);
        Typed.succeed("sweep", plain, SWEEP, "--out", whole, "--cache", whole);
        for (String kind : List.of(".part", ".csv", ".su")) {
            assertThat(contents("split", kind)).isNotEmpty().isEqualTo(contents("whole", kind));
        }
    }

    private Map<String, String> partsAfterShards(Model model) throws IOException {
        Path file = Typed.saved(folder.resolve("m.json"), model);
        Typed.succeed("library", file, "--cache", folder.resolve("whole"));
        List<Integer> counts = new ArrayList<>();
        for (String stage : List.of("--prepare", "--shard 2/2", "--shard 1/2", "--merge")) {
            Typed.succeed("library", file, "--cache", Files.createDirectories(folder.resolve("split")), stage);
            counts.add(contents("split", ".part").size());
        }
        assertThat(counts.subList(0, 3)).as("parts after each stage").isSorted().doesNotHaveDuplicates();
        return contents("split", ".part");
    }

    /** Digests by path. A library's summary is left out, since it holds the time that the build took. */
    private Map<String, String> contents(String name, String ending) throws IOException {
        Map<String, String> contents = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder.resolve(name))) {
            for (Path file : files.filter(path -> path.toString().endsWith(ending) && !path.endsWith("summary.part"))
                    .toList()) {
                contents.put(
                        folder.resolve(name).relativize(file).toString(),
                        UUID.nameUUIDFromBytes(Files.readAllBytes(file)).toString());
            }
        }
        return contents;
    }
}

package org.immersa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.immersa.Cases;
import org.immersa.Outside;
import org.immersa.Scenes;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Schema;
import org.immersa.model.Shots;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The program in a process of its own, under a shell that sets its limits, locale and environment. */
@Tag("verification")
class SurroundingsTest {
    private static final Model MODEL = Scenes.scatterers(4, 0.012);

    @TempDir
    Path folder;

    @BeforeEach
    void saveAModel() throws IOException {
        Typed.saved(folder.resolve("m.json"), MODEL);
    }

    /** In the script, "immersa" is this program. */
    private Outside.Exit shell(String script) {
        return Outside.run(
                folder,
                List.of(
                        "sh",
                        "-c",
                        "java=$0 classes=$1; export HOME=$PWD/home; unset XDG_CONFIG_HOME XDG_CACHE_HOME;"
                                + "immersa() { \"$java\" -XX:-UsePerfData -XX:TieredStopAtLevel=1 -Dimmersa.scalar=true -cp \"$classes\" org.immersa.cli.Main \"$@\"; }; "
                                + script,
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        System.getProperty("java.class.path")));
    }

    @Test
    void aRunThatCannotFinishItsFilesLeavesTheOldResultWholeAndNamesTheFile() throws IOException {
        Typed.succeed("run", folder.resolve("m.json"), "--mode full --out", folder.resolve("out"));
        String good = Files.readString(folder.resolve("out/m/full.csv"));
        for (Model model : List.of(MODEL, MODEL.withShapes(List.of()))) {
            Typed.saved(folder.resolve("m.json"), model);
            Outside.Exit exit = shell("ulimit -f 2; immersa run m.json --mode full --out out");
            assertThat(exit.status()).isEqualTo(1);
            assertThat(exit.output()).contains("out/m/full.csv");
            assertThat(folder.resolve("out/m/full.csv")).hasContent(good);
            assertThat(folder.resolve("out/m").toFile().list())
                    .containsExactlyInAnyOrder("full.csv", "report.json", ".immersa-results");
        }
    }

    @Test
    void outputThatCannotBeWrittenIsAFailure() {
        assertThat(shell("immersa import grid '" + Cases.file("esri.asc") + "' > /dev/full")
                        .status())
                .isEqualTo(1);
        Outside.Exit exit = shell("ulimit -f 0; immersa run m.json --mode full --out out");
        assertThat(exit.status()).isEqualTo(1);
        assertThat(exit.output()).startsWith("Cannot read or write out/m:");
    }

    @Test
    void picturesNeedNoDisplay() {
        Outside.Exit exit = shell("DISPLAY=$PWD/gone:0 immersa export m.json --figures png --dpi 60 --out out");
        assertThat(exit.status()).as(exit.output()).isZero();
        assertThat(folder.resolve("out/m/vx-001.png")).isNotEmptyFile();
    }

    @Test
    void aLocaleThatGarblesTheFolderIsNamed() {
        Outside.Exit exit = shell(
                "d=$(printf 'Pr\\303\\274fung'); mkdir $d; cp m.json $d; (cd $d; LC_ALL=C immersa check m.json); s=$?; rm -r $d; exit $s");
        assertThat(exit.status()).isEqualTo(2);
        assertThat(exit.output()).contains("locale", "LC_ALL=C.UTF-8");
    }

    @Test
    void homeIsObeyedAndARelativeCacheVariableIsNot() throws IOException {
        assertThat(shell("XDG_CACHE_HOME=relative immersa run m.json --mode full --out out --slurm --dry-run")
                        .status())
                .isZero();
        assertThat(Files.readString(folder.resolve("immersa-jobs/m-run-1/shard.sh")))
                .contains("/home/.cache/immersa/libraries")
                .doesNotContain("relative");
    }

    @Test
    void slurmScriptsSizeTheHeapThrottleOnlyTheShardsAndCancelOnTheRightCluster() throws IOException {
        Typed.saved(folder.resolve("m.json"), Schema.with(MODEL, "shots", new Shots(4, new Point(1, 0), false, null)));
        Outside.Exit exit = shell("""
                mkdir bin
                printf '#!/bin/sh\\ncase "$*" in *merge.sh) exit 1;; esac; echo "4711;other"' > bin/sbatch
                printf '#!/bin/sh\\necho "$*" >> "%s/cancelled"' "$PWD" > bin/scancel
                chmod +x bin/*
                PATH=$PWD/bin:$PATH immersa run m.json --mode full --out out --slurm --sbatch=--array=1-64%8
                SLURM_MEM_PER_CPU=512 SLURM_CPUS_PER_TASK=2 sh immersa-jobs/m-run-1/prepare.sh
                """);
        assertThat(exit.output()).contains("Slurm refused", "-Xmx768m");
        assertThat(Files.readAllLines(folder.resolve("cancelled"))).containsOnly("--clusters=other 4711");
        assertThat(Files.readString(folder.resolve("immersa-jobs/m-run-1/shard.sh")))
                .contains("--array=1-4%8\n")
                .doesNotContain("1-64");
        assertThat(Files.readString(folder.resolve("immersa-jobs/m-run-1/merge.sh")))
                .doesNotContain("--array");
    }

    /** This sbatch runs the first script as Slurm would: in the sender's environment, with the new job's variables added. */
    @Test
    void aJobSentFromInsideAnotherGetsItsOwnMemoryAndProcessors() throws IOException {
        Outside.Exit exit = shell("""
                mkdir bin
                cat > bin/sbatch <<'END'
                #!/bin/sh
                env > ../../inherited
                sed 's/^exec .*/echo "$JAVA_TOOL_OPTIONS"/' prepare.sh | SLURM_MEM_PER_CPU=16384 SLURM_CPUS_PER_TASK=1 sh > ../../heap
                echo 4711
                END
                chmod +x bin/sbatch
                export SLURM_MEM_PER_NODE=1024 SLURM_CPUS_PER_TASK=8 SLURM_ARRAY_TASK_ID=5 SLURM_NTASKS=4 SLURM_CONF=site.conf
                PATH=$PWD/bin:$PATH immersa run m.json --mode full --out out --slurm --sbatch=--mem-per-cpu=16G || exit 1
                cp inherited sent; cp heap sent-heap
                cd immersa-jobs/m-run-1 && ../../bin/sbatch
                """);
        assertThat(exit.status()).as(exit.output()).isZero();
        assertThat(Files.readAllLines(folder.resolve("sent")))
                .filteredOn(line -> line.startsWith("SLURM_"))
                .containsExactly("SLURM_CONF=site.conf");
        assertThat(Files.readString(folder.resolve("sent-heap"))).startsWith("-Xmx12288m");
        assertThat(Files.readString(folder.resolve("heap")))
                .as("submitted by hand")
                .startsWith("-Xmx12288m");
    }
}

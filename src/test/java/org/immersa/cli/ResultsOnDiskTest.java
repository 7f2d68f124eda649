package org.immersa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.immersa.Scenes;
import org.immersa.compute.Monitor;
import org.immersa.io.exports.Export;
import org.immersa.io.exports.Product;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Schema;
import org.immersa.model.Shots;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.immersa.study.job.Executor;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResultsOnDiskTest {
    private static final Model MODEL =
            Scenes.immersed(Scenes.scatterers(4, 0.012), Scenes.square(22, 38), null, Immersion.Exterior.LIVE);
    private static final String LIST = ".immersa-results";

    @TempDir
    Path folder;

    private Typed command(String command, Model model, String options) throws IOException {
        return Typed.succeed(command, Typed.saved(folder.resolve("m.json"), model), options + " --out", folder);
    }

    private static Model shots(int count) {
        return Schema.with(MODEL, "shots", new Shots(count, new Point(1, 0), false, null));
    }

    /** Each file's content, by its path in the model's folder, but for those that are set aside. */
    private Map<String, String> files() throws IOException {
        Map<String, String> files = files("m");
        files.keySet().removeIf(name -> name.startsWith("earlier/"));
        return files;
    }

    private Map<String, String> files(String within) throws IOException {
        Map<String, String> files = new TreeMap<>();
        try (Stream<Path> paths = Files.walk(folder.resolve(within))) {
            for (Path file : paths.filter(Files::isRegularFile).toList()) {
                files.put(
                        folder.resolve(within).relativize(file).toString(),
                        Files.readString(file, StandardCharsets.ISO_8859_1));
            }
        }
        return files;
    }

    /** A folder from release 1.3 or earlier has no list. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void fewerShotsLeaveNoneOfTheOldOnesButAllOfTheUsersFiles(boolean listed) throws IOException {
        command("run", shots(4), "--mode full --gather su");
        if (!listed) {
            Files.delete(folder.resolve("m").resolve(LIST));
        }
        Files.writeString(folder.resolve("m/shot-0004/notes.txt"), "mine");
        Files.writeString(folder.resolve("m/local.csv"), "mine too");
        command("run", shots(2), "--mode full");
        assertThat(files())
                .containsOnlyKeys(
                        LIST,
                        "local.csv",
                        "shot-0004/notes.txt",
                        "shot-0001/full.csv",
                        "shot-0001/report.json",
                        "shot-0002/full.csv",
                        "shot-0002/report.json");
        assertThat(folder.resolve("m/shot-0003")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aShorterSweepLeavesNoOldVariant(boolean listed) throws IOException {
        command("sweep", MODEL, "--shape 1 --vary radius=1:2:3");
        if (!listed) {
            Files.delete(folder.resolve("m").resolve(LIST));
            // Nor had its sweeps any of these.
            for (String name :
                    List.of("report.json", "receipts.json", "traces.npy", "traces.npy.json", "variants.csv")) {
                Files.delete(folder.resolve("m").resolve(name));
            }
        }
        command("sweep", MODEL, "--shape 1 --vary radius=1:2:2");
        assertThat(files())
                .containsOnlyKeys(
                        LIST,
                        "misfit.csv",
                        "model.json",
                        "reference.csv",
                        "report.json",
                        "receipts.json",
                        "traces.npy",
                        "traces.npy.json",
                        "variants.csv",
                        "variant-00001.csv",
                        "variant-00002.csv");
    }

    @Test
    void theModesOfOneModelStaySideBySideUntilTheModelChanges() throws IOException {
        command("run", MODEL, "--mode local");
        command("export", MODEL, "--plots svg");
        command("run", MODEL, "--mode full");
        assertThat(files()).containsOnlyKeys(LIST, "local.csv", "full.csv", "report.json", "traces-vx.svg");
        Files.setPosixFilePermissions(folder.resolve("m/full.csv"), PosixFilePermissions.fromString("rw-------"));
        command("run", MODEL, "--mode full");
        command("run", MODEL.withShapes(List.of()), "--mode full");
        assertThat(files()).containsOnlyKeys(LIST, "full.csv", "report.json");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.resolve("m/full.csv"))))
                .isEqualTo("rw-------");
    }

    @Test
    void aUsersFileOfTheSameNameIsKeptAndTheRunSaysSo() throws IOException {
        Files.writeString(Files.createDirectories(folder.resolve("m")).resolve("report.json"), "{\"mine\": 1}");
        assertThat(command("run", MODEL, "--mode full").err()).contains("report-kept-1.json");
        assertThat(files()).containsEntry("report-kept-1.json", "{\"mine\": 1}");
    }

    @Test
    void shardsLeaveTheEarlierResultWholeUntilTheirMerge() throws IOException {
        command("run", shots(3), "--mode full");
        Map<String, String> earlier = files();
        command("run", shots(2), "--mode full --shard 1/2");
        command("run", shots(2), "--mode full --shard 2/2");
        assertThat(files()).containsAllEntriesOf(earlier);
        command("run", shots(2), "--mode full --merge");
        command("run", shots(2), "--mode full --merge");
        assertThat(files().keySet())
                .contains("shot-0002/full.csv")
                .noneMatch(name -> name.contains("shot-0003") || name.contains("staging"));
    }

    @Test
    void anExportFromTheWindowMovesAnotherModelsFilesAside() throws IOException {
        for (Model model : List.of(MODEL, MODEL.withShapes(List.of()))) {
            new Export(model, Mode.FULL, Set.of(Product.TRACES_CSV), "", List.of(), 300, null, List.of(), false)
                    .write(folder.resolve("m"), new Executor(new Study(folder, 1)), null, Monitor.NONE);
        }
        assertThat(files().get("earlier-1/full.csv")).isNotEmpty().isNotEqualTo(files().get("full.csv"));
    }

    @Test
    void aListOfTheFirstFormatIsReadAndLeadsNowhereOutsideItsFolder() throws IOException {
        Files.createDirectories(folder.resolve("m"));
        Files.copy(
                org.immersa.Cases.file("results-format-1.txt"),
                folder.resolve("m").resolve(LIST));
        Files.writeString(
                folder.resolve("m").resolve(LIST),
                "0123 run 1.4.0 ../outside.txt\n",
                java.nio.file.StandardOpenOption.APPEND);
        Files.writeString(folder.resolve("outside.txt"), "mine");
        Files.writeString(folder.resolve("m/local.csv"), "of another model");
        command("run", MODEL, "--mode full");
        assertThat(files()).containsOnlyKeys(LIST, "full.csv", "report.json");
        assertThat(folder.resolve("outside.txt")).exists();
    }

    @Test
    void convergeAddsItsEstimateToTheReport() throws IOException {
        assertThat(command(
                                "run",
                                MODEL.withReceivers(List.of(Scenes.receiver("inside", 35.2, 34.7))),
                                "--mode full --converge")
                        .out())
                .contains("discretisation error");
        assertThat(files().get("report.json"))
                .containsPattern("\"discretisationError\": 0\\.\\d")
                .contains("\"inside.vz\"");
    }

    private static Model withRadius(double radius) {
        return MODEL.withShape(
                0,
                MODEL.shapes()
                        .get(0)
                        .withGeometry(Schema.with(MODEL.shapes().get(0).geometry(), "radius", radius)));
    }

    @Test
    @Tag("verification")
    void anInversionIntoTheFolderOfItsDataLeavesThatDataWhole() throws IOException {
        command("run", MODEL, "--mode full");
        Map<String, String> data = files();
        for (int round = 0; round < 3; round++) {
            command("invert", withRadius(2), "--fit 1:radius --iterations 1 --observed " + folder.resolve("m"));
        }
        assertThat(files())
                .containsEntry("full.csv", data.get("full.csv"))
                .containsEntry("run-report.json", data.get("report.json"));
        assertThat(files().get("report.json")).contains("fitted");
        command("run", MODEL, "--mode full");
        assertThat(files()).containsOnlyKeys(LIST, "full.csv", "report.json");
        assertThat(files("m/earlier")).containsKeys("model.json", "history.csv");
    }

    @Test
    void replacedResultsAreSetAsideOneGenerationDeep() throws IOException {
        command("run", shots(3), "--mode full");
        Map<String, String> first = files();
        command("run", shots(2), "--mode full");
        Map<String, String> second = files();
        assertThat(files("m/earlier")).isEqualTo(first);
        Files.writeString(folder.resolve("m/earlier/notes.txt"), "mine");
        command("run", MODEL, "--mode full");
        second.put("notes.txt", "mine");
        assertThat(files("m/earlier")).isEqualTo(second);
    }

    @Test
    void aMoveThatFailsLeavesTheEarlierResultsWholeAndSaysWhere() throws IOException {
        command("run", shots(2), "--mode full");
        Map<String, String> before = files();
        Path obstacle = Files.createDirectories(folder.resolve("m/shot-0003/full.csv"));
        Typed failed = Typed.run("run", Typed.saved(folder.resolve("m.json"), shots(3)), "--mode full --out", folder);
        assertThat(failed.status()).isEqualTo(1);
        assertThat(failed.err()).contains("whole in " + folder.resolve("m/earlier"));
        assertThat(files("m/earlier")).isEqualTo(before);
        Files.delete(obstacle);
        command("run", shots(3), "--mode full");
        assertThat(files()).containsKey("shot-0003/full.csv");
        assertThat(files("m/earlier")).isEqualTo(before);
    }
}

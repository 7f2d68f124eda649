package org.immersa.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.immersa.Scenes.*;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.immersa.immersion.cache.LibraryCache;
import org.immersa.io.ModelFile;
import org.immersa.io.Samples;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The commands of the contract, as a script sees them. */
class CommandLineTest {
    private static final Model MODEL = immersed(scatterers(2, 0.025), square(26, 35), null, Immersion.Exterior.EXACT)
            .withReceivers(List.of(receiver("near", 31.2, 31.7), receiver("far", 50, 10)));

    @TempDir
    Path folder;

    private String out;
    private String err;

    private int immersa(String line) {
        StringWriter output = new StringWriter();
        StringWriter errors = new StringWriter();
        int status = Main.execute(
                new PrintWriter(output),
                new PrintWriter(errors),
                arguments(line).toArray(String[]::new));
        out = output.toString();
        err = errors.toString();
        return status;
    }

    /** A word that starts with a slash is a path in the test's folder. */
    private List<String> arguments(String line) {
        return Stream.of((line + " --cache /cache").split(" "))
                .map(word ->
                        word.startsWith("/") ? folder.resolve(word.substring(1)).toString() : word)
                .toList();
    }

    private void save(String name, Model model) throws IOException {
        ModelFile.write(folder.resolve(name + ".json"), model);
    }

    private double[] column(String file, int index) throws IOException {
        return Files.readAllLines(folder.resolve(file)).stream()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[index]))
                .toArray();
    }

    @Test
    void compareWritesBothTablesWithEveryDigitAndAReport() throws IOException {
        save("a", MODEL);
        assertThat(immersa("run /a.json --mode compare --out /out")).as(err).isZero();
        assertThat(Files.readAllLines(folder.resolve("out/a/local.csv")).get(0))
                .isEqualTo(
                        "time,near.vx,near.vz,near.txx,near.tzz,near.txz,near.p,far.vx,far.vz,far.txx,far.tzz,far.txz,far.p");
        Traces expected = full(MODEL);
        assertThat(column("out/a/full.csv", 9)).containsExactly(expected.trace("far", "txx"));
        assertThat(column("out/a/full.csv", 0))
                .startsWith(0, expected.interval())
                .hasSize((int) (0.025 / expected.interval()) + 1);
        assertThat(Misfit.of(column("out/a/local.csv", 9), expected.trace("far", "txx")))
                .isLessThan(1e-12);
        assertThat(folder.resolve("out/a/report.json"))
                .content()
                .contains("\"mode\": \"compare\"", "\"built\": true", "\"errorByReceiver\"");
    }

    @Test
    void variantsRunLocallyOnTheLibraryThatWasBuiltBefore() throws IOException {
        for (int k = 0; k < 3; k++) {
            save("v" + k, MODEL.withShape(0, disc(29 + k, 30, 1.5, "light")));
        }
        assertThat(immersa("library /v0.json")).as(err).isZero();
        assertThat(immersa("run /v0.json /v1.json /v2.json --mode local --out /out"))
                .as(err)
                .isZero();
        assertThat(folder.resolve("out/v2/report.json")).content().contains("\"built\": false");
        assertThat(folder.resolve("out/v2/full.csv")).doesNotExist();
        assertThat(Misfit.of(
                        column("out/v2/local.csv", 1),
                        full(MODEL.withShape(0, disc(31, 30, 1.5, "light"))).trace("near", "vx")))
                .isLessThan(1e-12);
    }

    @Test
    void aSweepFindsTheValuesOfItsReference() throws IOException {
        Model live = MODEL.withImmersionSetting("exterior", Immersion.Exterior.LIVE);
        save("a", live);
        save("hidden", live.withShape(0, disc(30, 29.2, 1, "dense")).withImmersion(null));
        assertThat(
                        immersa(
                                "sweep /a.json --shape 1 --vary x=29:32:4 --vary radius=0.5:1.5:3 --reference /hidden.json --out /out"))
                .as(err)
                .isZero();
        assertThat(out).contains("12 variants", "x = 30 and radius = 1");
        double[] misfits = column("out/a/misfit.csv", 2);
        assertThat(misfits[4]).isLessThan(1e-12);
        assertThat(Arrays.stream(misfits).filter(misfit -> misfit > 1e-3)).hasSize(11);
        assertThat(folder.resolve("out/a/variant-00012.csv")).isNotEmptyFile();
    }

    @Test
    void aSweepOfAFasterMaterialSharesOneLibrary() throws IOException {
        save("a", MODEL);
        assertThat(immersa("sweep /a.json --shape 1 --vary vp=5000:9000:3 --out /out"))
                .as(err)
                .isZero();
        assertThat(new LibraryCache(folder.resolve("cache")).entries()).hasSize(1);
    }

    @Test
    void checkPrintsTheEstimatesAndTheExpectedError() throws IOException {
        save("a", MODEL);
        assertThat(immersa("check /a.json")).isZero();
        assertThat(out)
                .contains(
                        "61 x 61 nodes", "Stability:", "Memory:", "Time:", "Library:", "the grid's expected error is");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"vs\": 2000 | \"vs\": 3500 | material \"light\": vs is 3500 m/s, but with vp 3600 m/s it must be below 3118",
                "\"density\": 500 | \"density\": 0 | material \"light\": density is 0",
                "\"radius\": 5 | \"radius\": -5 | shape 2 (circle): radius is -5, but must be above 0",
                "\"x\": 9 | \"x\": NaN | shape 2 (circle): x is NaN",
                "\"duration\": 0.025 | \"duration\": 0.025, \"step\": 2e-4 | step is 2e-4 s, but the stability limit",
                "\"spacing\" | \"spaceing\" | line 6: \"spaceing\" is not a key of grid. Did you mean \"spacing\"?",
                "\"x\": 50 | \"x\": 61 | receiver \"far\": (61, 10) m lies outside the model",
                "\"scheme\": | \"emitting\": {\"type\": \"circle\", \"x\": 30, \"y\": 30, \"radius\": 5}, \"scheme\": | \"y\" is not a key",
                "\"scheme\": | \"emitting\": {\"type\": \"circle\", \"x\": 30, \"z\": 30, \"radius\": 5}, \"scheme\": | emitting surface: it crosses the recording surface",
            })
    void badInputExitsTwoWithOneMessage(String good, String bad, String message) throws IOException {
        assertThat(ModelFile.format(MODEL)).contains(good);
        Files.writeString(folder.resolve("a.json"), ModelFile.format(MODEL).replace(good, bad));
        for (String command : List.of("check /a.json", "library /a.json", "run /a.json --mode full --out /out")) {
            assertThat(immersa(command)).isEqualTo(2);
            assertThat(err).contains("a.json", message).hasLineCount(1);
        }
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "check /missing.json | no such file",
                "run /a.json --mode local --out /out | it has no \"immersion\"",
                "run /a.json --mode fast --out /out | --mode",
                "run /a.json --mode full --out /a.json | is a file",
                "run /a.json /a.json --mode full --out /out | would both write",
                "run /a.json --mode full --out /out --threads 0 | --threads is 0",
                "sweep /b.json --shape 1 --vary radius=-1:2:3 --out /out | at radius = -1",
                "sweep /b.json --shape 1 --vary size=1:2:3 --out /out | no key \"size\"",
                "sweep /b.json --shape flaw --vary x=30:31:2 --out /out | --shape: the shape is \"flaw\"",
            })
    void badArgumentsExitTwoWithOneMessage(String line, String message) throws IOException {
        save("a", MODEL.withImmersion(null));
        save("b", MODEL);
        assertThat(immersa(line)).isEqualTo(2);
        assertThat(err).contains(message).hasLineCount(1);
    }

    @Test
    @Tag("verification")
    void aBareClassPathLaunchGetsVectorsAndTheScalarKernelsGiveTheSameBits() throws Exception {
        save("a", MODEL);
        launch("-Dimmersa.scalar=false", "run /a.json --mode full --out /vector");
        launch("-Dimmersa.scalar=true", "run /a.json --mode full --out /scalar");
        assertThat(folder.resolve("vector/a/report.json")).content().contains("-bit vectors");
        assertThat(folder.resolve("scalar/a/report.json")).content().contains("\"scalar\"");
        assertThat(folder.resolve("scalar/a/full.csv")).hasSameBinaryContentAs(folder.resolve("vector/a/full.csv"));
    }

    private void launch(String flag, String line) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                flag,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(arguments(line));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
    }

    @Tag("verification")
    @ParameterizedTest
    @MethodSource("org.immersa.io.Samples#names")
    void everySampleIsDescribedAndPassesCheck(String sample) throws IOException {
        assertThat(Samples.read(sample).description()).isNotBlank();
        save("a", Samples.read(sample));
        assertThat(immersa("check /a.json")).as(err).isZero();
    }
}

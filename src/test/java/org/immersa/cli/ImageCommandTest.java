package org.immersa.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.Outside;
import org.immersa.io.ModelFile;
import org.immersa.io.Samples;
import org.immersa.io.format.Npy;
import org.immersa.model.Model;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Struct;

/** {@code immersa image}, as a script sees it. */
class ImageCommandTest {
    @TempDir
    Path folder;

    private String err = "";

    private record Peak(double x, double z, double db) {}

    private int immersa(Object... words) {
        StringWriter errors = new StringWriter();
        int status = Main.execute(
                new PrintWriter(new StringWriter()),
                new PrintWriter(errors),
                Stream.of(words).map(String::valueOf).toArray(String[]::new));
        err = errors.toString();
        return status;
    }

    private List<Peak> peaks(String name) throws IOException {
        return Pattern.compile("\"x\": (\\S+),\\s+\"z\": (\\S+),\\s+\"db\": (\\S+),")
                .matcher(Files.readString(folder.resolve("images").resolve(name).resolve("report.json")))
                .results()
                .map(match -> new Peak(
                        Double.parseDouble(match.group(1)),
                        Double.parseDouble(match.group(2)),
                        Double.parseDouble(match.group(3))))
                .toList();
    }

    private int image(Path data, Object... options) {
        return immersa(Stream.concat(Stream.of("image", data, "--out", folder.resolve("images")), Stream.of(options))
                .toArray());
    }

    private Path simulated(String name, Model model) throws IOException {
        ModelFile.write(folder.resolve(name + ".json"), model);
        assertThat(immersa("run", folder.resolve(name + ".json"), "--mode", "full", "--out", folder.resolve("runs")))
                .as(err)
                .isZero();
        return folder.resolve("runs").resolve(name);
    }

    @Test
    void theMeasuredNotchAndBackWallLieWhereTheReferenceHasThem() throws IOException {
        assertThat(image(
                        Outside.data("array-notch/contact_notch_aluminium.mat"),
                        "--speed",
                        6320,
                        "--region",
                        "-0.015,0,0.015,0.05"))
                .as(err)
                .isZero();
        List<Peak> peaks = peaks("contact_notch_aluminium");
        assertThat(peaks.get(0).z).isCloseTo(0.0409, within(1e-4));
        assertThat(Math.hypot(peaks.get(1).x - 0.0067, peaks.get(1).z - 0.0196)).isLessThan(3e-4);
        assertThat(peaks.get(1).db).isCloseTo(-5.1, within(0.5));
    }

    @Test
    void aSimulatedMatrixShowsItsHoleInTheUsersCoordinatesAndAMissingShotIsNamed() throws IOException {
        Path run = simulated("a", ModelFile.parse("""
{'format': 1, 'grid': {'width': 0.024, 'depth': 0.024, 'spacing': 3e-4, 'precision': 'single', 'origin': [1, 2]}, 'time': {'duration': 1e-5}, 'edges': {'top': 'free', 'cells': 10},
'materials': {'steel': {'vp': 5900, 'vs': 3200, 'density': 7850}, 'void': {'vacuum': true}}, 'background': 'steel',
'shapes': [{'type': 'crack', 'x': 0.014, 'z': 0.016, 'length': 0.002, 'thickness': 1e-4, 'material': 'void'}], 'shots': {'scan': {'type': 'fullMatrix'}},
'sources': [{'type': 'force', 'x': 0.012, 'z': 0, 'wavelet': {'type': 'pulse', 'frequency': 1.2e6}, 'spread': {'type': 'transducer', 'width': 0.002, 'count': 8}}]}""".replace('\'', '"')));
        assertRefused(run, "Give the speed in m/s", "--speed", 5.9);
        assertThat(image(run, "--speed", 5900, "--pixels", "60,50")).as(err).isZero();
        Peak flaw = peaks("a").get(0);
        assertThat(Math.hypot(flaw.x - 1.014, flaw.z - 2.016)).isLessThan(6e-4);
        assertThat(Npy.read(folder.resolve("images/a/image.npy")).shape()).containsExactly(50, 60);
        assertThat(javax.imageio.ImageIO.read(
                                folder.resolve("images/a/image.png").toFile())
                        .getWidth())
                .isGreaterThan(500);
        Files.move(run.resolve("shot-0008"), folder.resolve("eighth"));
        assertThat(image(run)).isZero();
        assertThat(err).contains("only 7 of the array's 8 elements");
        Files.move(run.resolve("shot-0003"), folder.resolve("third"));
        assertThat(image(run)).isEqualTo(2);
        assertThat(err).contains("shot-0003 is missing");
        assertThat(err).contains("only 6 of the series' 8 shots");
        // The list of a series lies in the folder above its shots.
        String report = Files.readString(run.resolve("shot-0001/report.json"));
        assertThat(immersa("image", run.resolve("shot-0001"), "--out", run)).isZero();
        assertThat(run.resolve("shot-0001/run-report.json")).hasContent(report);
    }

    @Tag("verification")
    @ParameterizedTest
    @CsvSource({
        "weld-root-crack, 0.038, 0.019, 0.001",
        "radar-migration, 0.35, 0.16, 0.01",
        "full-matrix, 0.015, 0.0145, 0.0003"
    })
    void eachSampleShowsItsFlaw(String sample, double x, double z, double reach) throws IOException {
        assertThat(image(simulated(sample, Samples.read(sample)))).as(err).isZero();
        assertThat(peaks(sample).stream().limit(3)).anyMatch(peak -> Math.hypot(peak.x - x, peak.z - z) < reach);
    }

    private static Matrix row(double... values) {
        Matrix matrix = Mat5.newMatrix(1, values.length);
        IntStream.range(0, values.length).forEach(k -> matrix.setDouble(k, values[k]));
        return matrix;
    }

    /** Half the matrix of two elements, changed in some way. */
    private Path capture(Consumer<Struct> change) throws IOException {
        Matrix samples = Mat5.newMatrix(64, 3);
        IntStream.range(0, 192).forEach(k -> samples.setDouble(k, Math.sin(k)));
        Struct data = Mat5.newStruct()
                .set("time_data", samples)
                .set("tx", row(1, 1, 2))
                .set("rx", row(1, 2, 2))
                .set(
                        "time",
                        row(IntStream.range(0, 64).mapToDouble(n -> 1e-7 * n).toArray()))
                .set("array", Mat5.newStruct().set("el_xc", row(0, 0.001)));
        change.accept(data);
        return Mat5.writeToFile(
                        Mat5.newMatFile().addArray("exp_data", data),
                        folder.resolve("c.mat").toFile())
                .toPath();
    }

    private void assertRefused(Path file, String message, Object... options) {
        assertThat(image(file, options)).as(err).isEqualTo(2);
        assertThat(err).contains(message).doesNotContain("\tat ");
        assertThat(folder.resolve("images")).doesNotExist();
    }

    @Test
    void aBadCaptureGetsOneMessageAndAPartialOneAWarning() throws IOException {
        Map<String, Consumer<Struct>> faults = Map.of(
                "no numbers under \"tx\"",
                data -> data.remove("tx"),
                "from 1 to 2",
                data -> data.set("rx", row(0, 1, 1)),
                "tx lists 2 pairs",
                data -> data.set("tx", row(1, 1)),
                "trace 2 holds NaN",
                data -> data.getMatrix("time_data").setDouble(70, Double.NaN),
                "even steps",
                data -> data.getMatrix("time").setDouble(9, 0),
                "time_data is 64 x 2",
                data -> data.set("time_data", Mat5.newMatrix(64, 2)),
                "every sample is zero",
                data -> data.set("time_data", Mat5.newMatrix(64, 3)));
        for (Map.Entry<String, Consumer<Struct>> fault : faults.entrySet()) {
            assertRefused(capture(fault.getValue()), fault.getKey(), "--speed", 6000);
        }
        Path sound = capture(data -> {});
        assertRefused(sound, "--speed");
        assertRefused(sound, "shear speed is not known", "--speed", 6000, "--view", "L-T");
        assertRefused(sound, "skips off the back wall", "--speed", 6000, "--view", "LL-L");
        assertRefused(sound, "the image is empty", "--speed", 6000, "--region", "1,1,2,2");
        Files.write(sound, Arrays.copyOf(Files.readAllBytes(sound), 300));
        assertRefused(sound, "cut short", "--speed", 6000);
        assertThat(image(
                        capture(data -> data.getStruct("array").set("el_xc", row(0, 0.001, 0.002))),
                        "--speed",
                        6000,
                        "--pixels",
                        "9,9"))
                .isZero();
        assertThat(err).contains("3 of the 6 pairs", "element 3");
    }
}

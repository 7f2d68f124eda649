package org.immersa.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.immersa.Cases;
import org.immersa.inversion.Observations;
import org.immersa.io.Json;
import org.immersa.io.file.Disk;
import org.immersa.io.results.ObservationFiles;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.signal.Series;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files of other programs, and Immersa's own exports, as the data of {@code image} and {@code invert}. */
class ObservedDataTest {
    @TempDir
    Path folder;

    private Point strongest(Path data, String options) throws IOException {
        Path out = Files.createTempDirectory(folder, "image");
        Typed.succeed("image", data, options + " --out", out);
        Map<?, ?> peak = (Map<?, ?>) ((List<?>) Json.members(
                                Files.readString(out.resolve(Disk.stem(data)).resolve("report.json")))
                        .get("peaks"))
                .get(0);
        return new Point((Double) peak.get("x"), (Double) peak.get("z"));
    }

    @ParameterizedTest
    @CsvSource({
        "trace-delays.sgy, --speed 2000, 300, 400, 3",
        "common-offset.sgy, --speed 1e8 --interval 1e-10, 1, 0.5, 0.005",
        "picoseconds.sgy, --speed 1e8, 1, 0.5, 0.005"
    })
    void eachTraceIsImagedAtItsOwnTimeAndPlace(String file, String options, double x, double z, double reach)
            throws IOException {
        assertThat(strongest(Cases.file(file), options).distance(new Point(x, z)))
                .isLessThan(reach);
    }

    @Test
    void aTableIsImagedAlikeWithRemarksAndInNanosecondsWithNoUnit() throws IOException {
        Path table = Cases.file("remarks.csv");
        Path scaled = Files.write(
                folder.resolve("ns.csv"),
                Files.readAllLines(table).stream()
                        .map(line -> line.replaceFirst("^([0-9.]+),", "$1e9,").replaceFirst(",[^,]*$", ""))
                        .toList());
        String options = "--speed 6000 --pitch 0.001 --dead-zone 0";
        assertThat(strongest(scaled, options).distance(strongest(table, options)))
                .isLessThan(1e-9);
    }

    @Tag("verification")
    @Test
    void everyExportOfAScanComesBackWithTheSameImageAndTheSameTraces() throws IOException {
        Path file = Cases.file("wire-scan.json");
        Typed.succeed("export", file, "--traces csv,npy,su,segy --out", folder);
        Typed.succeed("run", file, "--mode full --out", folder.resolve("run"));
        String options = "--speed 1500 --region 0.013,0.01,0.017,0.014 --pixels 81,81";
        Point wire = strongest(folder.resolve("run/wire-scan"), options);
        assertThat(wire.distance(new Point(0.015, 0.01175))).isLessThan(1e-4);
        Path exports = folder.resolve("wire-scan");
        Model model = Cases.model("wire-scan");
        Observations.Trace table = ObservationFiles.read(exports.resolve("full-shot-0001.csv"), model, null)
                .shots()
                .get(8)
                .get(0);
        for (String name : List.of("full-shot-0001.csv", "full.npy", "full_rsignal.su", "full_rsignal.sgy")) {
            // Headers must serve with no side file, and under any name.
            Path data = name.contains("_r")
                    ? Files.copy(exports.resolve(name), folder.resolve("copy." + Disk.extension(exports.resolve(name))))
                    : exports.resolve(name);
            assertThat(strongest(data, options).distance(wire)).as(name).isLessThan(1e-5);
            Observations back = ObservationFiles.read(data, model, null);
            assertThat(back.warnings()).isEmpty();
            assertThat(back.shots()).hasSize(17);
            Observations.Trace middle = back.shots().get(8).get(0);
            assertThat(Series.squaredNorm(middle.samples())
                            * middle.interval()
                            / (Series.squaredNorm(table.samples()) * table.interval()))
                    .isCloseTo(1, within(1e-3));
        }
    }
}

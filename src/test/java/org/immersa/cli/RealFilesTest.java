package org.immersa.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.immersa.Cases;
import org.immersa.Outside;
import org.immersa.inversion.Observations;
import org.immersa.io.ModelFile;
import org.immersa.io.format.GridFile;
import org.immersa.io.format.SeismicFile;
import org.immersa.io.imports.Sketch;
import org.immersa.io.results.ObservationFiles;
import org.immersa.model.KeyPath;
import org.immersa.model.MaterialMap;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Time;
import org.immersa.model.Wavelet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RealFilesTest {
    @TempDir
    Path folder;

    private static Model imported(Object... words) {
        Object[] all = new Object[words.length + 1];
        all[0] = "import";
        System.arraycopy(words, 0, all, 1, words.length);
        return ModelFile.parse(Typed.succeed(all).out());
    }

    @Test
    void aGridsOriginIsCarriedThroughImportsAndExports() throws IOException {
        Path grid = Typed.saved(folder.resolve("grid.json"), imported("grid", Cases.file("origin_cp.su")));
        Model model = imported("receivers", Cases.file("origin-receivers.su"), "--into", grid)
                .withTime(new Time(0.2, null));
        Point first = model.stations().get(0).position();
        assertThat(first).isEqualTo(new Point(300, 20));
        assertThat(new MaterialMap(model).at(first.x(), first.z()).vp()).isEqualTo(2000);

        Typed.succeed(
                "export",
                Typed.saved(folder.resolve("m.json"), model),
                "--traces su,segy --snapshots su --figures svg --out",
                folder);
        List<Point> given = SeismicFile.read(Cases.file("origin-receivers.su")).receivers();
        assertThat(SeismicFile.read(folder.resolve("m/full_rvx.su")).receivers())
                .isEqualTo(given);
        assertThat(SeismicFile.read(folder.resolve("m/full_rvx.sgy")).receivers())
                .isEqualTo(given);
        assertThat(GridFile.read(folder.resolve("m/full_svx.su"), GridFile.Options.sized(0, 0))
                        .origin())
                .isEqualTo(new Point(-300, 0));
        assertThat(Files.readString(folder.resolve("m/vx-001.svg"))).contains("\u2212200<");
        Model fewer = model.withReceivers(model.receivers().subList(1, 3));
        assertThat(ObservationFiles.read(folder.resolve("m/full_rvx.su"), fewer, null)
                        .shots()
                        .get(0))
                .extracting(Observations.Trace::station)
                .containsExactly("r2", "r3");
    }

    @Test
    void aGriddedPropertyIsNotOfferedToASweep() {
        Model model = imported("grid", Cases.file("origin_cp.su"));
        assertThat(KeyPath.of("shapes", 0)
                        .in(model.withShapes(List.of(org.immersa.Scenes.disc(50, 50, 20, "imported"))))
                        .numbers())
                .contains("density")
                .doesNotContain("vp");
    }

    @ParameterizedTest
    @CsvSource({"end-text.sgy, 40, 100", "origin_cp.su, 61, 41", "vp.npz, 61, 41", "esri.asc, 61, 41"})
    void aGridIsKnownByItsContentUnderAnyName(String name, int columns, int rows) throws IOException {
        for (String other : List.of(name, "line.dat", "line.txt", "line.su")) {
            GridFile grid =
                    GridFile.read(Files.copy(Cases.file(name), folder.resolve(other)), GridFile.Options.sized(0, 0));
            assertThat(List.of(grid.columns().size(), grid.rows())).as(other).containsExactly(columns, rows);
            assertThat(grid.range().getMin()).isBetween(1500.0, 1700.0);
        }
    }

    @Test
    void anEsriGridBringsItsSpacingAndNamesItsGaps() throws IOException {
        assertThat(imported("grid", Cases.file("esri.asc")).grid().width()).isEqualTo(600);
        Path gappy = Files.writeString(
                folder.resolve("gap.asc"),
                Files.readString(Cases.file("esri.asc")).replaceFirst("1500.0", "-9999"));
        assertThat(Typed.refusal("import grid", gappy)).contains("row 1, column 1", "no data");
    }

    @Test
    void aWaveletInNanosecondsIsRefusedUntilItsUnitIsGiven() {
        assertThat(Typed.refusal("import wavelet", Cases.file("pulse-ns.txt"), "--into", Cases.file("radar.json")))
                .contains("5.9 s", "12 ns", "--time-unit ns");
        Wavelet wavelet = imported(
                        "wavelet", Cases.file("pulse-ns.txt"), "--time-unit ns --into", Cases.file("radar.json"))
                .sources()
                .get(0)
                .wavelet();
        assertThat(wavelet.at(3e-9)).isCloseTo(1, within(1e-6));
    }

    @Test
    void aColumnIsOneWavelet() {
        Wavelet wavelet = imported(
                        "wavelet", Cases.file("column.npy"), "--interval 1e-10 --into", Cases.file("radar.json"))
                .sources()
                .get(0)
                .wavelet();
        assertThat(((Wavelet.Sampled) wavelet).values()).hasSize(101);
    }

    @Test
    void aSurveyOfAnAreaIsNoLineOfReceivers() {
        assertThat(Typed.refusal(
                        "import receivers", Outside.data("seismic-files/f3.sgy"), "--into", Cases.file("radar.json")))
                .contains("only a line along x");
    }

    @Test
    void aGreyPictureKeepsItsShades() {
        assertThat(Sketch.read(Cases.file("grey.png")).swatches())
                .extracting(Sketch.Swatch::hex)
                .containsExactlyInAnyOrder("#ffffff", "#f5f5f5", "#808080");
    }
}

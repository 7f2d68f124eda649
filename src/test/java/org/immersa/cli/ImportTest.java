package org.immersa.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.immersa.Outside;
import org.immersa.Scenes;
import org.immersa.compute.Monitor;
import org.immersa.immersion.library.LibraryKey;
import org.immersa.io.ModelFile;
import org.immersa.io.file.Disk;
import org.immersa.io.format.SeismicWriter;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Immersion;
import org.immersa.model.Material;
import org.immersa.model.MaterialMap;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Shape;
import org.immersa.model.Source;
import org.immersa.model.Time;
import org.immersa.model.Wavelet;
import org.immersa.signal.Misfit;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.immersa.study.run.Result;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ImportTest {
    @TempDir
    Path folder;

    private Path base;

    @BeforeEach
    void saveAModel() throws IOException {
        base = Typed.saved(
                folder.resolve("base.json"), Scenes.scatterers(4, 0.02).withShapes(List.of()));
    }

    @Test
    void suGridsBringTheirCompanionsAndSpacing() throws IOException {
        for (var grid : Map.of("cp", 3000.0, "cs", 1500.0, "ro", 2.0).entrySet()) {
            List<SeismicWriter.Trace> columns = IntStream.range(0, 20)
                    .mapToObj(i -> new SeismicWriter.Trace(
                            1,
                            i,
                            new Point(0, 0),
                            new Point(0, 0),
                            () -> IntStream.range(0, 12)
                                    .mapToDouble(j -> grid.getValue() * (1 + i / 64.0 + j / 8.0))
                                    .toArray()))
                    .toList();
            Disk.write(
                    folder.resolve("m_" + grid.getKey() + ".su"),
                    new SeismicWriter(columns, 0, 1e-6, 1, new Point(0, 0), new Point(5, 2.5))::writeSu);
        }
        Typed typed = Typed.succeed("import grid", folder.resolve("m_cp.su"));
        Model model = ModelFile.parse(typed.out());
        assertThat(typed.err()).contains("converted from g/cm³").doesNotContain("Warning");
        assertThat(model.grid())
                .extracting(Grid::width, Grid::depth, Grid::spacing)
                .containsExactly(95.0, 27.5, 2.5);
        assertThat(new MaterialMap(model).at(16 * 5, 2 * 2.5))
                .extracting(Material::vp, Material::vs, Material::density)
                .containsExactly(4500.0, 2250.0, 3000.0);
    }

    @Test
    void aGridOfOneInterfaceActsAsTheDrawnInterface() throws IOException {
        Path grid = Files.writeString(folder.resolve("vp.csv"), table((i, j) -> j < 36 ? 5450 : 7000));
        Model gridded =
                ModelFile.parse(Typed.succeed("import grid", grid, "--spacing 1 --vs 3200 --density 2000 --into", base)
                        .out());
        Model drawn = ModelFile.read(base)
                .withMaterial("fast", Material.elastic(7000, 3200, 2000))
                .withShapes(List.of(Shape.of(new Geometry.Layer(List.of(new Point(0, 35.5))), "fast")));
        Time time = new Time(0.02, 5e-5);
        assertThat(Misfit.worst(Scenes.full(gridded.withTime(time)), Scenes.full(drawn.withTime(time))))
                .isLessThan(1e-9);
    }

    @Test
    void aGriddedBackgroundImmersesToRoundOffAndItsFileReachesTheKey() throws IOException {
        Random random = new Random(1);
        Path grid = Files.writeString(folder.resolve("vp.csv"), table((i, j) -> 5000 + random.nextInt(900)));
        Model imported = ModelFile.parse(
                Typed.succeed("import grid", grid, "--spacing 0.97 --vs 3000 --density 2000 --into", base)
                        .out());
        Model model = Scenes.immersed(
                Scenes.withShape(imported, Scenes.disc(31, 29, 2, "dense")),
                Scenes.square(24, 36),
                Scenes.square(22, 38),
                Immersion.Exterior.LIVE);
        assertThat(Scenes.error(new Study(folder, 1), model)).isLessThan(1e-12);

        Path linked = Files.writeString(
                folder.resolve("linked.json"),
                ModelFile.format(model).replaceFirst("\"vp\": \"[^\"]+\"", "\"vp\": { \"file\": \"vp.csv\" }"));
        assertThat(LibraryKey.of(ModelFile.read(linked))).isEqualTo(LibraryKey.of(model));
        Files.writeString(grid, Files.readString(grid).replaceFirst("^\\d+", "4999"));
        assertThat(LibraryKey.of(ModelFile.read(linked))).isNotEqualTo(LibraryKey.of(model));
    }

    @Test
    void whatAGridLeavesOpenIsAskedFor() throws IOException {
        Path table = Files.writeString(folder.resolve("vp.csv"), table((i, j) -> i == 3 && j == 4 ? -999 : 2000));
        assertThat(Typed.refusal("import grid", table, "--spacing 1")).contains("vp is -999 at column 4, row 5");
        Files.writeString(table, table((i, j) -> 2000));
        assertThat(Typed.refusal("import grid", table)).contains("Give the spacing");
        Path raw = Files.write(folder.resolve("vp.bin"), new byte[4 * 100]);
        assertThat(Typed.refusal("import grid", raw, "--spacing 1")).contains("vp.bin", "Give the size");
        assertThat(Typed.refusal("import grid", raw, "--spacing 1 --size 20x10"))
                .contains("10 x 10", "20 x 10");
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "jpg"})
    void aPicturesRegionsBecomeShapesWithTheirHoles(String format) throws IOException {
        BufferedImage image = new BufferedImage(240, 240, BufferedImage.TYPE_INT_RGB);
        Graphics2D pen = image.createGraphics();
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.fillRect(0, 0, 240, 240);
        pen.setColor(Color.GRAY);
        pen.fillRect(0, 180, 240, 60);
        pen.setColor(Color.BLACK);
        pen.fillOval(40, 40, 120, 120);
        pen.setColor(Color.WHITE);
        pen.fillOval(80, 80, 40, 40);
        Path picture = folder.resolve("sketch." + format);
        ImageIO.write(image, format, picture.toFile());
        assertThat(Typed.refusal("import picture", picture, "--into", base)).contains("#ffffff", "#000000", "#808080");
        Model model = ModelFile.parse(Typed.succeed(
                        "import picture",
                        picture,
                        "--colour ffffff=rock --colour #000000=dense --colour 808080=light --into",
                        base)
                .out());
        assertThat(model.shapes()).extracting(Shape::material).containsExactly("light", "dense", "rock");
        MaterialMap map = new MaterialMap(model);
        assertThat(List.of(map.nameAt(25, 25), map.nameAt(25, 10.4), map.nameAt(25, 9.6), map.nameAt(60, 60)))
                .containsExactly("rock", "dense", "rock", "light");
    }

    @Test
    void listsOfReceiversAndSourcesReplaceTheModels() throws IOException {
        Path list = Files.write(
                folder.resolve("list.csv"),
                "Messung\r\nName;X (km);Elevation;Type;Frequency (kHz)\r\nSüd;0,01;-2,5;force;0,1\r\n;0,02;0;;0,2\r\n"
                        .getBytes(Charset.forName("windows-1252")));
        assertThat(ModelFile.parse(Typed.succeed("import receivers", list, "--into", base)
                                .out())
                        .receivers())
                .containsExactly(Scenes.receiver("Süd", 10, 2.5), Scenes.receiver("r2", 20, 0));
        List<Source> sources = ModelFile.parse(
                        Typed.succeed("import sources", list, "--into", base).out())
                .sources();
        assertThat(sources)
                .extracting(Source::mechanism)
                .containsExactly(new Mechanism.Force(new Point(0, 1)), new Mechanism.Explosion());
        assertThat(sources)
                .extracting(Source::wavelet)
                .containsExactly(new Wavelet.Ricker(100, null), new Wavelet.Ricker(200, null));
        assertThat(Typed.refusal("import receivers", Files.writeString(list, "1 10 20\n2 30 40\n"), "--into", base))
                .contains("which are x and z");
    }

    @Test
    void anImportedWaveletGivesTheTracesOfItsFormula() throws IOException {
        Path file = Files.writeString(
                folder.resolve("pulse.txt"),
                "t (ms)\tamplitude\n"
                        + IntStream.range(0, 60)
                                .mapToObj(n -> n * 0.5 + "\t" + Scenes.PULSE.at(n * 0.5e-3) + "\n")
                                .collect(Collectors.joining()));
        Model model = ModelFile.parse(
                Typed.succeed("import wavelet", file, "--into", base).out());
        assertThat(Misfit.worst(Scenes.full(model), Scenes.full(ModelFile.read(base))))
                .isLessThan(1e-3);
        assertThat(Typed.refusal("import wavelet", Files.writeString(file, "0 0\n1 1\n2 0\n5 0\n"), "--into", base))
                .contains("even steps");
    }

    @Test
    @Tag("verification")
    void aTargetInMarmousiRunsImmersedToRoundOff() {
        Model whole = ModelFile.parse(Typed.succeed(
                        "import grid", Outside.data("marmousi2/marmousi_II_marine.vp"), "--size 500x174 --spacing 20")
                .out());
        Material known = new MaterialMap(whole).at(250 * 20, 100 * 20);
        assertThat(new double[] {known.vp(), known.vs(), known.density()})
                .containsExactly(new double[] {3256.596, 1880.197, 2267.973}, within(1e-3));
        Model plain = Scenes.immersed(
                whole.withMaterial("gas", Material.elastic(1800, 1100, 1700))
                        .withTime(new Time(2.6, null))
                        .withReceivers(
                                List.of(Scenes.receiver("target", 5100, 1350), Scenes.receiver("sea", 5400, 40))),
                Scenes.box(4700, 1200, 5300, 1600),
                Scenes.box(4660, 1160, 5340, 1640),
                Immersion.Exterior.LIVE);
        Result result = new Study(folder, 2)
                .run(Scenes.withShape(plain, Scenes.disc(5000, 1400, 120, "gas")), Mode.COMPARE, Monitor.NONE);
        assertThat(result.error().orElseThrow()).isLessThan(1e-11);
        assertThat(Misfit.worst(result.traces(), Scenes.full(plain)))
                .as("the target's own effect")
                .isGreaterThan(0.05);
    }

    private static String table(java.util.function.IntBinaryOperator value) {
        return IntStream.range(0, 61)
                .mapToObj(j -> IntStream.range(0, 61)
                                .mapToObj(i -> String.valueOf(value.applyAsInt(i, j)))
                                .collect(Collectors.joining(";"))
                        + "\n")
                .collect(Collectors.joining());
    }
}

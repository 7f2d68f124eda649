package org.immersa.ui.exchange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import javax.imageio.ImageIO;
import org.immersa.Scenes;
import org.immersa.io.format.SeismicFile;
import org.immersa.model.Fingerprint;
import org.immersa.model.Immersion;
import org.immersa.model.MaterialMap;
import org.immersa.model.Model;
import org.immersa.model.Time;
import org.immersa.signal.Misfit;
import org.immersa.study.teaching.Method;
import org.immersa.ui.WindowTest;
import org.immersa.ui.plot.Plot;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ExchangeTest extends WindowTest {
    private static final Model MODEL = Scenes.scatterers(4, 0.016).withTime(new Time(0.016, 8e-5));

    @Test
    void aRawGridsLayoutIsGuessedAndItBecomesTheBackgroundInOneEdit() throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(4 * 31 * 21);
        IntStream.range(0, 31 * 21).forEach(k -> bytes.putFloat(4000 + 50 * (k % 21)));
        choose("import-grid", Files.write(home.resolve("vp.bin"), bytes.array()));
        await("the spacing to be asked for", () -> formMessage().contains("Give the spacing"));
        onFx(() -> {
            ((TextField) formControl("form-spacing")).setText("2 x 3,0");
            ((ComboBox<?>) formControl("form-use-it-as")).getSelectionModel().select(1);
        });
        confirmForm("31 x 21 points from 4000 to 5000, read as raw big-endian float32");
        assertThat(new MaterialMap(model()).at(20, 30).vp()).isEqualTo(4500);
        command("undo");
        assertThat(model()).isEqualTo(MODEL);
    }

    @Test
    @Tag("verification")
    void observedTracesAreDrawnAndTheChangeFromAPinnedResultGoesToSegy() throws IOException {
        choose(
                "import-observed",
                Files.writeString(home.resolve("seen.csv"), "t (ms);inside.vx;inside.p\n0;0;0\n1;2,5;2,5\n2;0;0\n"));
        confirmForm("1 of 1 receivers get vx, p");
        awaitChart(
                "traces",
                chart -> chart.curves().stream()
                        .anyMatch(series -> series.name().equals("Observed") && series.y(1) == 2.5));

        awaitRun();
        command("pin");
        onFx(() -> context.document().edit("change", model -> model.withShapes(List.of())));
        command("export-change");
        exportTo("out");
        double[] before = Scenes.full(MODEL).trace("inside", "p");
        double[] change = Scenes.full(model()).trace("inside", "p");
        Arrays.setAll(change, n -> change[n] - before[n]);
        assertThat(Misfit.of(
                        SeismicFile.read(home.resolve("out/change_rp.sgy"))
                                .traces()
                                .get(0),
                        change))
                .isLessThan(1e-6);
    }

    @Test
    void aFigureShowsTheWayToRunThatIsChosenAndTracesStayTheModelsOwn() throws IOException {
        Model immersed = Scenes.immersed(MODEL, Scenes.square(20, 40), null, Immersion.Exterior.LIVE);
        open(immersed);
        onFx(() -> context.results()
                .experiment()
                .set(context.results()
                        .experiments()
                        .filtered(way -> way.name().equals(Method.CUT_RIGID.label()))
                        .get(0)));
        awaitRun(take -> take.plan().secondTitle().equals(Method.CUT_RIGID.secondTitle()));
        command("export");
        await("the form", () -> !formMessage().isEmpty());
        onFx(() -> ((CheckBox) formControl("form-figures-svg")).setSelected(true));
        exportTo("out");
        assertThat(Files.readString(home.resolve("out/p-001.svg")))
                .contains(">Cut out: rigid, no outside<")
                .doesNotContain("density");
        List<String> rows = Files.readAllLines(home.resolve("out/local.csv"));
        double[] exported = rows.stream()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row.substring(row.lastIndexOf(',') + 1)))
                .toArray();
        assertThat(Misfit.of(exported, Scenes.full(MODEL).trace("inside", "p"))).isLessThan(1e-11);
    }

    @Tag("verification")
    @Test
    void aTickPutsTheModelIntoTheFiles() throws IOException {
        open(MODEL);
        command("export");
        await("the form", () -> !formMessage().isEmpty());
        onFx(() -> ((CheckBox) formControl("form-with-model")).setSelected(true));
        exportTo("out");
        assertThat(Files.readString(home.resolve("out/full.csv.json"))).contains("\"density\": 12000");
    }

    @Test
    void thePlotInFrontExportsWithItsLegendThemeAndShape() throws IOException {
        open(MODEL);
        onFx(() -> context.display().dark().set(true));
        awaitChart("traces", chart -> !chart.isBlank());
        for (Path file : List.of(home.resolve("plot.svg"), home.resolve("plot.png"))) {
            onFx(() -> context.shell().setPicker((chooser, saving) -> file.toFile()));
            command("export-plot");
            await("the picture", () -> Files.exists(file));
        }
        assertThat(Files.readString(home.resolve("plot.svg")))
                .contains(">Full model<", ">Time (ms)<", "#0d1117", Fingerprint.of(MODEL))
                .doesNotContain("density");
        Plot plot = lookup("#traces").query();
        var image = ImageIO.read(home.resolve("plot.png").toFile());
        assertThat((double) image.getWidth() / image.getHeight())
                .isCloseTo(plot.getWidth() / plot.getHeight(), withinPercentage(1));
    }

    private void choose(String command, Path file) {
        open(MODEL);
        onFx(() -> context.shell().setPicker((chooser, saving) -> file.toFile()));
        command(command);
    }
}

package org.immersa.ui.inspection;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import org.immersa.io.ModelFile;
import org.immersa.io.format.Npy;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.model.Source;
import org.immersa.model.Wavelet;
import org.immersa.ui.WindowTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class InspectionTest extends WindowTest {
    private static final Model PLATE = ModelFile.parse("""
{'format': 1, 'grid': {'width': 0.04, 'depth': 0.03, 'spacing': 4e-4, 'precision': 'single'}, 'time': {'duration': 1.6e-5}, 'edges': {'top': 'free', 'bottom': 'free', 'cells': 10},
'materials': {'steel': {'vp': 5900, 'vs': 3200, 'density': 7850}}, 'background': 'steel',
'sources': [{'type': 'force', 'x': 0.01, 'z': 0, 'wavelet': {'type': 'ricker', 'frequency': 9e5}}]}""".replace('\'', '"'));

    @Test
    @Tag("verification")
    void aTesterPlacesAProbeGatesAHoleScansItAndExportsItsImage() {
        open(PLATE.withSources(List.of(Schema.with(PLATE.sources().get(0), "amplitude", 0.0))));
        assertThat(fx(() -> context.shell().root().lookup("#a-scan"))).isNull();
        command("tool-transducer");
        clickOn(at(0.02, 0.004));
        Source probe = model().sources().get(1);
        assertThat(probe.z()).isZero();
        interact(() -> context.document().edit("Remove", model -> model.withSources(List.of(probe))));
        command("tool-circle");
        dragThrough(0.02, 0.02, 0.022, 0.02);
        assertThat(model().material(model().shapes().get(0).material()).vacuum())
                .isTrue();
        awaitRun();
        await(
                "the gate to read the hole's depth",
                () -> ((Label) context.shell().root().lookup("#gate-readout"))
                        .getText()
                        .matches("(?s)Depth (17|18)\\D.*"));
        command("scan-linear");
        assertThat(awaitChart("scan", chart -> chart.note().equals("B-scan"))
                        .x()
                        .unit())
                .isEqualTo("m");
        command("scan-matrix");
        awaitChart("image", chart -> chart.note().equals("Total focusing, L-L"));
        onFx(() -> ((ListView<?>) context.shell().root().lookup("#image-indications"))
                .getSelectionModel()
                .select(0));
        assertThat(fx(() -> ((Label) context.shell().root().lookup("#image-size")).getText()))
                .matches("\\d+\\.\\d × \\d+\\.\\d mm at −6 dB");
        onFx(() -> context.shell()
                .setPicker((chooser, saving) -> home.resolve("flaw.npy").toFile()));
        command("export-image");
        await("the export", () -> textOf("notices").contains("Wrote"));
        assertThat(Npy.read(home.resolve("flaw.npy")).shape()).hasSize(2);

        interact(() -> context.document().edit("Remove", model -> model.withShapes(List.of())));
        await(
                "the flags on the image and on the panel that it covers",
                () -> lookup("#image").query().lookup(".flag").isVisible()
                        && lookup("#first-panel")
                                .query()
                                .getParent()
                                .lookup(".flag")
                                .isVisible());
    }

    @Test
    @Tag("verification")
    void aMeasuredProfileIsImagedThroughTheOpenModelAndItsDeadTraceIsNamed() throws IOException {
        open(PLATE);
        Wavelet pulse = new Wavelet.Pulse(9e5, 0.8, 0.0);
        StringBuilder table = new StringBuilder("time,a,b,c,d,e,f,g,h,i,j,k,l,m,n,o\n");
        for (int n = 0; n < 120; n++) {
            table.append(1e-7 * n);
            for (int k = 0; k < 15; k++) {
                table.append(',')
                        .append(k == 4 ? 0 : pulse.at(1e-7 * n - 2 * Math.hypot(1e-3 * k - 0.009, 0.02) / 5900));
            }
            table.append('\n');
        }
        Path file = Files.writeString(home.resolve("scan.csv"), table);
        onFx(() -> context.shell().setPicker((chooser, saving) -> file.toFile()));
        command("image-measured");
        await("the tab", () -> context.shell().root().lookup("#measured-pitch") != null);
        onFx(() -> {
            ((TextField) context.shell().root().lookup("#measured-pitch")).setText("1");
            ((CheckBox) context.shell().root().lookup("#measured-through-the-model")).setSelected(true);
        });
        awaitChart("measured", chart -> chart.note().equals("scan.csv"));
        assertThat(fx(() -> String.valueOf(((ListView<?>) context.shell().root().lookup("#measured-indications"))
                        .getItems()
                        .get(0))))
                .startsWith("9.0, 20.0 mm");
        assertThat(fx(() -> ((Label) context.shell().root().lookup("#measured-warnings")).getText()))
                .contains("left out: trace 5.");
    }

    @Test
    void aGateMovesWholeByItsMiddleAndStretchesByAnEnd() {
        AScanChart.Gate gate = new AScanChart.Gate(10, 30, 0.1);
        assertThat(gate.dragged(20, 25, 0.5, 100)).isEqualTo(new AScanChart.Gate(15, 35, 0.5));
        assertThat(gate.dragged(20, 0, 0.1, 100)).isEqualTo(new AScanChart.Gate(0, 20, 0.1));
        assertThat(gate.dragged(29, 50, 0.5, 100)).isEqualTo(new AScanChart.Gate(10, 50, 0.1));
    }
}

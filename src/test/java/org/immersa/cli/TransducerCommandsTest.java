package org.immersa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.immersa.Outside;
import org.immersa.api.Immersa;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands on a model whose only receiver is its transducer. */
class TransducerCommandsTest {
    private static final Immersa BLOCK = Immersa.parse("""
            { "format": 1,
              "grid": { "width": 0.016, "depth": 0.012, "spacing": 2e-4 },
              "time": { "duration": 7e-6 },
              "edges": { "top": "free", "bottom": "free" },
              "materials": { "steel": { "vp": 5900, "vs": 3200, "density": 7850 }, "air": { "vacuum": true } },
              "background": "steel",
              "shapes": [{ "type": "circle", "name": "hole", "x": 0.008, "z": 0.008, "radius": 0.001, "material": "air" }],
              "sources": [{ "type": "force", "name": "probe", "x": 0.008, "z": 0,
                "wavelet": { "type": "pulse", "frequency": 1.5e6, "bandwidth": 0.6 },
                "spread": { "type": "transducer", "width": 8e-4, "count": 3, "pitch": 0.001 } }],
              "immersion": { "exterior": "live", "recording": { "type": "circle", "x": 0.008, "z": 0.008, "radius": 0.0025 } } }""");

    @TempDir
    Path folder;

    private Path file(Immersa model) throws IOException {
        return Typed.saved(folder.resolve("m.json"), model.model());
    }

    private static Immersa scanned(String shots) {
        return BLOCK.set("shots", shots);
    }

    @Test
    void anExportedFullMatrixHasEveryPairWithItsOwnPositions() throws IOException {
        Path model = file(scanned("{ \"scan\": { \"type\": \"fullMatrix\" } }"));
        assertThat(Typed.succeed("export", model, "--mode full --traces npy,segy --out", folder)
                        .err())
                .doesNotContain("Several sources");
        Outside.python(folder.resolve("m"), """
                a = np.load('full.npy')
                assert a.shape[:3] == (3, 3, 1), a.shape
                assert np.allclose(a[0, 2], a[2, 0], rtol=0, atol=1e-9 * abs(a).max()) and abs(a[0, 2]).max() > 0
                f = segyio.open('full_rsignal.sgy', ignore_geometry=True)
                T = segyio.TraceField
                pairs = [(h[T.SourceX] / -h[T.SourceGroupScalar], h[T.GroupX] / -h[T.SourceGroupScalar]) for h in f.header]
                assert pairs == [(s, r) for s in (7, 8, 9) for r in (7, 8, 9)], pairs
                """);
    }

    @Test
    void anExportedSectorScanStartsAtItsFirstAngleAndNotAtTheDrawnOne() throws IOException {
        Path model = file(scanned("{ \"count\": 2, \"scan\": { \"type\": \"sector\", \"from\": 20, \"to\": 40 } }"));
        Typed.succeed("export", model, "--mode full --traces csv --out", folder.resolve("exported"));
        Typed.succeed("run", model, "--mode full --out", folder);
        assertThat(folder.resolve("exported/m/full-shot-0001.csv"))
                .hasSameTextualContentAs(folder.resolve("m/shot-0001/full.csv"));
    }

    @Test
    void aSweepHearsTheHoleGrowInEveryShotOfTheScan() throws IOException {
        Path model = file(scanned("{ \"scan\": { \"type\": \"fullMatrix\" } }"));
        assertThat(Typed.succeed("sweep", model, "--shape hole --vary radius=0.0005:0.001:2 --out", folder)
                        .err())
                .contains("6 runs");
        assertThat(folder.resolve("m/shot-0003/variant-00002.csv")).exists();
        assertThat(Files.readAllLines(folder.resolve("m/misfit.csv")).stream()
                        .skip(1)
                        .map(row -> Double.parseDouble(row.replaceFirst(".*,([^,]+),[^,]+$", "$1"))))
                .satisfiesExactly(
                        smaller -> assertThat(smaller).isGreaterThan(0.01),
                        drawn -> assertThat(drawn).isZero());
    }

    @Test
    void theFinerGridJudgesTheEchoesAndNotTheSentPulse() throws IOException {
        Typed typed = Typed.succeed("run", file(BLOCK), "--mode full --converge --out", folder);
        Matcher error = Pattern.compile("discretisation error (\\S+)").matcher(typed.out());
        assertThat(error.find()).isTrue();
        assertThat(Double.parseDouble(error.group(1))).isBetween(1e-3, 0.1);
        assertThat(typed.err()).doesNotContain("does not converge", "too much for an estimate");
    }

    @Test
    void timeReversalTakesAModelWhoseOnlyReceiverIsATransducer() throws IOException {
        Typed.succeed("reverse", file(BLOCK), "--out", folder.resolve("back.json"));
        assertThat(Typed.succeed("check", folder.resolve("back.json")).out()).contains("is valid");
    }
}

package org.immersa.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.immersa.model.SolverKind.FINITE_DIFFERENCE;
import static org.immersa.model.SolverKind.SPECTRAL;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.immersa.Scenes;
import org.immersa.model.Grid;
import org.immersa.model.Material;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Source;
import org.immersa.model.Time;
import org.immersa.model.Wavelet;
import org.immersa.signal.Misfit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --solver} and {@code --compare-with}, as a script sees them. */
class SolverOptionsTest {
    private static final Model MODEL = Model.blank(
                    new Grid(300, 240, 6, 4, Grid.Precision.DOUBLE),
                    new Time(0.3, null),
                    "rock",
                    Material.elastic(3000, 1700, 2200))
            .withSources(List.of(Source.of(new Mechanism.Explosion(), 63, 57, new Wavelet.Ricker(10, null))))
            .withReceivers(List.of(Scenes.receiver("far", 240, 180)));

    @TempDir
    Path folder;

    private Path saved(Model model) throws IOException {
        return Typed.saved(folder.resolve("model.json"), model);
    }

    /** The folder of the results. */
    private Path run(Model model, String options) throws IOException {
        Path out = Files.createTempDirectory(folder, "out");
        Typed.succeed("run", saved(model), options, "--threads 1 --cache", folder.resolve("cache"), "--out", out);
        return out.resolve("model");
    }

    private static double[] vx(Path csv) throws IOException {
        return Files.readAllLines(csv).stream()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[1]))
                .toArray();
    }

    @Test
    void aComparisonWritesWhatEachSolverGivesAlone() throws IOException {
        Path both = run(MODEL, "--mode compare --solver spectral --compare-with finite-difference");
        double[] spectral =
                vx(run(MODEL.withSolvers(SPECTRAL, null), "--mode full").resolve("full.csv"));
        double[] differences = vx(run(MODEL, "--mode full").resolve("full.csv"));
        assertThat(vx(both.resolve("full.csv"))).isEqualTo(spectral);
        assertThat(vx(both.resolve("compared.csv"))).isEqualTo(differences);
        assertThat(Misfit.of(differences, spectral)).isBetween(1e-6, 0.02);
        assertThat(both.resolve("local.csv")).doesNotExist();
        assertThat(Files.readString(both.resolve("report.json"))).contains("spectral", "finite-difference", "far");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--solver finite-difference", "--compare-with spectral"})
    void namingTheFilesOtherSolverSwapsTheTwo(String options) {
        SolverOptions parsed = picocli.CommandLine.populateCommand(new SolverOptions(), options.split(" ", -1));
        assertThat(parsed.applyTo(MODEL.withSolvers(SPECTRAL, FINITE_DIFFERENCE))
                        .solvers())
                .containsExactly(FINITE_DIFFERENCE, SPECTRAL);
    }

    @Test
    void aCheckDescribesTheSolverThatIsNamed() throws IOException {
        assertThat(Typed.succeed("check", saved(MODEL), "--solver spectral --cache", folder)
                        .out())
                .contains("Fourier-Chebyshev", "nodes at most");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "--mode full --solver spectra|'spectra' is not one of finite-difference, spectral, hybrid",
                "--mode full --compare-with spectral|--compare-with needs --mode compare",
                "--mode compare --compare-with finite-difference|must differ",
                "--mode compare --solver spectral|name a second solver",
                "--mode full --solver hybrid|physics is \"elastic\""
            })
    void aChoiceThatCannotRunIsRefusedWithTheReason(String options, String reason) throws IOException {
        assertThat(Typed.refusal("run", saved(MODEL), options, "--cache", folder, "--out", folder.resolve("out")))
                .contains(reason);
    }
}

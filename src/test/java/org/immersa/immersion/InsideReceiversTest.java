package org.immersa.immersion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.immersa.Scenes.disc;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.immersa.Media;
import org.immersa.Scenes;
import org.immersa.compute.Monitor;
import org.immersa.io.ModelFile;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.model.Shape;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.immersa.study.run.Result;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Receivers inside S_rec whose surroundings an edit changes, with the compressed exterior. */
class InsideReceiversTest {
    /** A duct between two heavy walls, with a receiver inside S_rec and one across the ring. */
    private static final Model DUCT = Media.parse("""
            'physics': 'acoustic', 'grid': {'width': 48, 'depth': 36, 'spacing': 1}, 'time': {'duration': 0.12},
            'edges': {'top': 'rigid', 'bottom': 'rigid', 'cells': 8}, 'background': 'water',
            'materials': {'water': {'vp': 1500, 'density': 1000}, 'air': {'vp': 700, 'density': 1.2}, 'wall': {'vp': 1500, 'density': 1e6}},
            'shapes': [{'type': 'rectangle', 'left': -1, 'top': -1, 'right': 49, 'bottom': 14.5, 'material': 'wall'},
                       {'type': 'rectangle', 'left': -1, 'top': 21.5, 'right': 49, 'bottom': 37, 'material': 'wall'}],
            'sources': [{'type': 'explosion', 'x': 6.3, 'z': 18, 'wavelet': {'type': 'ricker', 'frequency': 60}}],
            'receivers': [{'name': 'in', 'x': 30, 'z': 18}, {'name': 'across', 'x': 35.8, 'z': 18}],
            'immersion': {'exterior': 'compressed', 'recording': {'type': 'rectangle', 'left': 20, 'top': 12, 'right': 32, 'bottom': 24}}
            """);

    @TempDir
    Path cache;

    private static Model read(String name) throws IOException, URISyntaxException {
        return ModelFile.read(Path.of(InsideReceiversTest.class
                        .getResource("inside/" + name + ".json")
                        .toURI()))
                .withImmersionSetting("exterior", Immersion.Exterior.COMPRESSED);
    }

    /** Returns the error, which must be within the tolerance and within three times the run's estimate of it. */
    private static double assertRight(Study study, Model model) {
        Result result = study.run(model, Mode.COMPARE, Monitor.NONE);
        double error = result.error().orElseThrow();
        assertThat(error).isLessThan(1e-3).isLessThan(3 * result.library().estimatedError());
        assertThat(result.library().estimatedError()).isLessThan(1e-3);
        return error;
    }

    @Test
    void aReceiverInANewGasPocketIsRightWithoutTheLiveExterior() throws IOException, URISyntaxException {
        Study study = new Study(cache, 1);
        assertThat(assertRight(study, read("rock"))).as("the reference model").isLessThan(1e-5);
        assertThat(assertRight(study, read("gas-pocket")))
                .as("the library's own error")
                .isGreaterThan(1e-5);
        assertThat(study.cache().entries()).hasSize(1);
    }

    @Test
    @Tag("verification")
    void aReceiverInANewMetalShellIsRightHoweverLittleItHears() throws IOException, URISyntaxException {
        Study study = new Study(cache, 1);
        Model shell = read("radar-shell");
        assertRight(study, read("radar"));
        assertRight(study, shell);
        assertRight(study, shell.withShape(2, Shape.of(Scenes.box(0.208, 0.174, 0.23, 0.186), "bg")));
        assertRight(study, shell.withShapes(shell.shapes().subList(0, 2)));
        assertRight(study, shell.withShapes(List.of(disc(0.26, 0.18, 0.05, "wet"))));
    }

    @Test
    @Tag("verification")
    void aSourceInAnySlottedShellIsHeardRightOutside() throws IOException, URISyntaxException {
        Model drawn = read("radar-shell");
        Model shell = drawn.withSources(List.of(drawn.sources().get(0).translated(0.2, 0.11)))
                .withReceivers(drawn.receivers().subList(0, 1));
        Study study = new Study(cache, 1);
        assertThat(assertRight(study, shell.withShapes(List.of())))
                .as("the library's own error")
                .isGreaterThan(1e-5);
        SplittableRandom random = new SplittableRandom(11);
        for (int k = 0; k < 20; k++) {
            double slot = random.nextDouble(0.002, 0.025);
            double radius = random.nextDouble(0.02, 0.042);
            assertRight(
                    study,
                    shell.withShape(1, disc(0.26, 0.18, radius, "bg"))
                            .withShape(2, Shape.of(Scenes.box(0.208, 0.18 - slot, 0.27 - radius, 0.18 + slot), "bg")));
        }
    }

    @Test
    @Tag("verification")
    void aLibraryThatIsBuiltRoundTheGasPocketServesOtherInteriors() throws IOException, URISyntaxException {
        Study study = new Study(cache, 1);
        Model pocket = read("gas-pocket");
        assertRight(study, pocket);
        assertRight(study, read("rock"));
        Model floating = Scenes.withShape(pocket, disc(26, 18, 3.2, "bg"));
        assertThat(study.run(floating, Mode.COMPARE, Monitor.NONE).error().orElseThrow())
                .as("in rock that floats in the gas, by the live exterior")
                .isLessThan(1e-6);
    }

    @Test
    @Tag("verification")
    void receiversInsideAndAcrossTheRingAreRightBehindAPlugInADuct() {
        Study study = new Study(cache, 1);
        assertRight(study, DUCT);
        for (String plug : List.of("wall", "air")) {
            assertRight(study, Scenes.withShape(DUCT, Shape.of(Scenes.box(23, 13.2, 26, 22.8), plug)));
        }
    }
}

package org.immersa.ui.inspector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.Scenes;
import org.immersa.compute.Monitor;
import org.immersa.io.ModelFile;
import org.immersa.io.Samples;
import org.immersa.io.format.GridFile;
import org.immersa.io.imports.GridImport;
import org.immersa.model.BadInputException;
import org.immersa.model.Equation;
import org.immersa.model.Immersion;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Subject;
import org.immersa.model.Subject.Kind;
import org.immersa.model.Validation;
import org.immersa.model.Wavelet;
import org.immersa.plot.Curve;
import org.immersa.ui.context.Figure;
import org.immersa.ui.context.Parts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PagesTest {
    private static final Model MODEL = Scenes.immersed(
            Scenes.scatterers(4, 0.02), Scenes.square(20, 40), Scenes.square(17, 43), Immersion.Exterior.LIVE);

    @TempDir
    Path folder;

    private List<Entry> entries(Model model, Subject subject) {
        return Pages.entries(model, List.of(subject), new MaterialLibrary(folder));
    }

    private Entry entry(Model model, Kind kind, String path) {
        return entries(model, Subject.of(kind)).stream()
                .filter(entry -> entry.path().equals(path))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void aMaterialStaysTheSameWhenItsStiffnessIsSwitchedOnAndOff() {
        String path = entries(MODEL, Subject.of(Kind.MATERIAL)).stream()
                .map(Entry::path)
                .filter(each -> each.endsWith("-stiffness"))
                .findFirst()
                .orElseThrow();
        Model typed = entry(MODEL, Kind.MATERIAL, path).edit().apply("true");
        assertThat(entries(typed, Subject.of(Kind.MATERIAL)))
                .extracting(Entry::path)
                .contains(path + "-c13")
                .noneMatch(each -> each.endsWith("-vp"));
        assertThat(typed.settled("rock")).isEqualTo(MODEL.settled("rock"));
        assertThat(entry(typed, Kind.MATERIAL, path).edit().apply("false")).isEqualTo(MODEL);
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    void everyOptionOnOfferCanBeChosenShownAndSaved(Kind kind) {
        List<Entry> page = entries(MODEL, Subject.of(kind));
        assertThat(page).isNotEmpty().extracting(Entry::path).doesNotHaveDuplicates();
        for (Entry entry : page) {
            for (String option : entry.kind() == Entry.Kind.FLAG
                    ? List.of(String.valueOf(!Boolean.parseBoolean(entry.text())))
                    : entry.options()) {
                Model edited = entry.edit().apply(option);
                assertThat(entry(edited, kind, entry.path()).text())
                        .as(entry.path())
                        .isEqualTo(option);
                assertThat(ModelFile.parse(ModelFile.format(edited))).isEqualTo(edited);
            }
        }
    }

    @Test
    void everySampleCanBeInspectedAndDrawn() {
        for (String name : Samples.names()) {
            Model model = Samples.read(name);
            Figure figure = new Figure(model);
            assertThat(Parts.all(model, Kind.values()))
                    .as(name)
                    .allMatch(subject -> !entries(model, subject).isEmpty());
            assertThat(figure.visible())
                    .as(name)
                    .allMatch(subject -> !figure.points(subject).isEmpty());
        }
    }

    @Test
    void anOptionalKeyIsFoldedUntilItIsSetAndEmptyMeansAutomatic() {
        Entry delay = entry(MODEL, Kind.SOURCE, "source-wavelet-delay");
        assertThat(delay.folded()).isTrue();
        Model delayed = delay.edit().apply("12");
        assertThat(delayed.sources().get(0).wavelet().actualDelay()).isEqualTo(0.012);
        assertThat(entry(delayed, Kind.SOURCE, "source-wavelet-delay").folded()).isFalse();
        assertThat(entry(delayed, Kind.SOURCE, "source-wavelet-delay").edit().apply(" "))
                .isEqualTo(MODEL);
    }

    @Test
    void anIllusionIsNotOfferedTheSettingsThatItIgnores() {
        Subject immersion = Subject.of(Kind.IMMERSION);
        assertThat(entries(Samples.read("round-trip"), immersion))
                .anyMatch(entry -> entry.path().endsWith("exterior"));
        assertThat(entries(Samples.read("cloak"), immersion))
                .anyMatch(entry -> entry.path().contains("laboratory"))
                .noneMatch(entry -> entry.path().endsWith("exterior"));
    }

    @Test
    void aRenamedMaterialKeepsItsUsers() {
        Model renamed = entry(MODEL, Kind.MATERIAL, "material-name").edit().apply("granite");
        assertThat(renamed.background()).isEqualTo("granite");
        assertThat(Validation.of(renamed)).isEmpty();
        assertThatThrownBy(() ->
                        entry(MODEL, Kind.MATERIAL, "material-name").edit().apply("dense"))
                .isInstanceOf(BadInputException.class);
    }

    @Test
    void theWaveletShownHasItsDelay() {
        Curve shown = WaveletPreview.charts(new Wavelet.Ricker(100, 0.05), 0.1)
                .get(0)
                .curves()
                .get(0);
        int peak = IntStream.range(0, shown.size())
                .boxed()
                .max(Comparator.comparingDouble(shown::y))
                .orElseThrow();
        assertThat(shown.x(peak)).isCloseTo(0.05, within(shown.x(1)));
    }

    @Test
    void theUsersMaterialsAreReadFromFormatOneAndKept() throws IOException {
        Files.writeString(
                folder.resolve("materials.json"),
                "{ \"format\": 1, \"materials\": { \"weld\": { \"vp\": 5700, \"vs\": 3100, \"density\": 7900 } } }");
        new MaterialLibrary(folder).keep("mine", Scenes.LIGHT).run(Monitor.NONE);
        assertThat(new MaterialLibrary(folder).suiting(Equation.ELASTIC))
                .containsEntry("weld", Material.elastic(5700, 3100, 7900))
                .containsEntry("mine", Scenes.LIGHT)
                .containsKeys("steel", "water", "air", "concrete");
    }

    @Test
    void aDamagedMaterialFileIsNeverOverwritten() throws IOException {
        Path file = Files.writeString(folder.resolve("materials.json"), "{ half");
        assertThatThrownBy(() ->
                        new MaterialLibrary(folder).keep("mine", Scenes.LIGHT).run(Monitor.NONE))
                .isInstanceOf(BadInputException.class);
        assertThat(file).hasContent("{ half");
    }

    @Test
    void aValueThatAGridReplacesIsNotOffered() {
        GridFile vp = GridFile.read(org.immersa.Cases.file("origin_cp.su"), GridFile.Options.sized(0, 0));
        Model model = new GridImport(java.util.Map.of("vp", vp), java.util.Map.of(), null, 1, true)
                .asNewModel("gridded")
                .model();
        assertThat(entries(model, Subject.of(Kind.MATERIAL)))
                .extracting(Entry::path)
                .contains("material-density")
                .doesNotContain("material-vp");
    }

    @Test
    void aSharedMaterialChangesForOneBodyOnItsPageAndForAllOnItsOwn() {
        Model twins = MODEL.withShapes(List.of(Scenes.disc(30, 30, 2, "dense"), Scenes.disc(9, 12, 2, "dense")));

        Model one = entry(twins, Kind.SHAPE, "material-density").edit().apply("4321");
        assertThat(one.shapes())
                .extracting(shape -> one.material(shape.material()).density())
                .containsExactly(4321.0, twins.material("dense").density());
        assertThat(entry(one, Kind.SHAPE, "material-density")
                        .edit()
                        .apply("5000")
                        .materials())
                .hasSameSizeAs(one.materials());

        Subject dense = new Subject(
                Kind.MATERIAL, List.copyOf(twins.materials().keySet()).indexOf("dense"));
        Model all = entries(twins, dense).stream()
                .filter(entry -> entry.path().equals("material-density"))
                .findFirst()
                .orElseThrow()
                .edit()
                .apply("4321");
        assertThat(all.shapes())
                .allMatch(shape -> all.material(shape.material()).density() == 4321);
    }

    @Test
    void labelsAndChoicesAreInAUsersWords() {
        assertThat(entry(MODEL, Kind.MODEL, "model-physics").options())
                .contains("Shear only (SH)")
                .doesNotContain("sh");
        assertThat(entry(MODEL, Kind.SOURCE, "source-wavelet").options()).contains("Küpper", "Tone burst");
        Model ellipse = entry(MODEL, Kind.SHAPE, "shape-geometry").edit().apply("Ellipse");
        assertThat(entry(ellipse, Kind.SHAPE, "shape-geometry-radiusX").label()).isEqualTo("Half width");
        assertThat(Stream.of(Kind.values()).flatMap(kind -> entries(MODEL, Subject.of(kind)).stream()))
                .allMatch(entry -> Character.isUpperCase(entry.label().charAt(0))
                        || Character.isDigit(entry.label().charAt(0)));
    }
}

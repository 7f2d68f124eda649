package org.immersa.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.immersa.Outside;
import org.immersa.model.BadInputException;
import org.immersa.model.Edges;
import org.immersa.model.Material;
import org.immersa.model.Output;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.study.Mode;
import org.immersa.study.system.Version;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FrontDoorTest {
    private static final Immersa ECHOES = Immersa.sample("echoes");

    @TempDir
    Path folder;

    private static List<String> examples() throws IOException {
        return Pattern.compile("(?s)```java\n(.*?)```")
                .matcher(Files.readString(Path.of("docs/java.md")))
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    @Test
    void aNameThatLacksItsHyphenGetsTheRightSuggestion() {
        Recording run = Immersa.sample("hologram")
                .set("time.duration", 1e-6)
                .add(
                        "receivers",
                        "{\"type\": \"line\", \"name\": \"e\", \"from\": [0.01, 0.01], \"to\": [0.1, 0.01], \"count\": 16}")
                .run(Mode.FULL);
        assertThat(run.toString()).startsWith("18 receivers x [vx, vz");
        assertThatThrownBy(() -> run.trace("e16", "vz")).hasMessageContaining("Did you mean \"e-16\"");
    }

    private String tool(String name, String... arguments) {
        Outside.Exit exit = Outside.run(
                folder,
                Stream.concat(
                                Stream.of(
                                        Path.of(System.getProperty("java.home"), "bin", name)
                                                .toString(),
                                        "--class-path",
                                        System.getProperty("java.class.path")),
                                Stream.of(arguments))
                        .toList());
        assertThat(exit.status()).as(exit.output()).isZero();
        return exit.output();
    }

    @Test
    @Tag("verification")
    void theManualsScriptRunsInJShellAndWithoutVectorsSaysSo() throws IOException {
        Files.writeString(
                folder.resolve("script.jsh"),
                examples().get(0)
                        + "System.out.println(run.warnings());\nSystem.out.println(System.getProperty(org.immersa.compute.Vectors.INDEX_CHECKS));\n/exit\n");
        String output = tool("jshell", "-R-Dimmersa.home=" + folder, "script.jsh");
        assertThat(output)
                .containsPattern("\\d+ samples, 151 rows, error [\\d.]+E-1[2-6]")
                .containsPattern("\\[.*kernels are scalar.*--add-modules")
                .containsPattern("(?m)^null$");
    }

    @Test
    @Tag("verification")
    void theManualsProgramCompilesAndABiggerHoleCastsADeeperShadow() throws IOException {
        Files.writeString(folder.resolve("HoleSweep.java"), examples().get(1));
        List<Double> peaks = tool(
                        "java", "--add-modules=jdk.incubator.vector", "-Dimmersa.home=" + folder, "HoleSweep.java")
                .lines()
                .filter(line -> line.matches("[\\d.E-]+ [\\d.E-]+"))
                .map(line -> Double.valueOf(line.substring(line.indexOf(' '))))
                .toList();
        assertThat(peaks).hasSize(3).doesNotHaveDuplicates().isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(Files.readString(Path.of("docs/java.md"))).contains("<version>" + Version.number() + "</version>");
    }

    @Test
    @Tag("verification")
    void theManualsSweepImageAndInversionFindTheHole() throws IOException {
        Files.writeString(folder.resolve("FindTheHole.java"), examples().get(2));
        List<Double> figures = tool(
                        "java", "--add-modules=jdk.incubator.vector", "-Dimmersa.home=" + folder, "FindTheHole.java")
                .lines()
                .filter(line -> line.matches("(misfit|echo|hole) .*"))
                .map(line -> Double.valueOf(line.substring(line.lastIndexOf(' '))))
                .toList();
        assertThat(figures.get(0)).isBetween(1e-3, 1.0);
        // The echo comes from the top of the hole.
        assertThat(figures.get(1)).isBetween(0.013, 0.0142);
        assertThat(figures.get(2)).isBetween(0.01499, 0.01501);
    }

    @Test
    void aValueOfAnyKindCanBeSetEvenWhereItsOwnerIsMissing() {
        Immersa edited = ECHOES.set("immersion", null)
                .set("immersion.recording", "{\"type\": \"circle\", \"x\": 1.2, \"z\": 1.2, \"radius\": 0.2}")
                .set("edges.top", "free")
                .set("materials.new", "{\"vp\": 1500, \"density\": 1000}")
                .add("output.components", "vz");
        assertThat(edited.get("immersion.recording.radius")).isEqualTo(0.2);
        assertThat(edited.get("materials.new.vs")).isZero();
        assertThat(edited.model().edges().top()).isEqualTo(Edges.Kind.FREE);
        assertThat(Output.of(edited.model()).components()).containsExactly("vz");
    }

    @Test
    void editsGoByNameOrPlaceAndLeaveTheOriginalAlone() {
        Immersa edited = ECHOES.set("shapes.target.x", 1.2)
                .set("sources[0].wavelet.frequency", 9000)
                .set("shapes.boulder", null)
                .set("output.interval", 1e-5)
                .set("shapes.wedge.points[0]", new double[] {1.9, 2});
        assertThat(edited.get("shapes[0].x")).isEqualTo(1.2);
        assertThat(edited.model().sources().get(0).wavelet().peakFrequency()).isEqualTo(9000);
        assertThat(edited.model().shapes()).extracting(Shape::name).doesNotContain("boulder");
        assertThat(edited.get("output.interval")).isEqualTo(1e-5);
        assertThat(edited.get("shapes.wedge.points[0][1]")).isEqualTo(2);
        assertThat(ECHOES.get("shapes.target.x")).isEqualTo(1.25);
    }

    @Test
    void aMisspeltNameGetsTheNearestKnownOne() {
        assertThatThrownBy(() -> ECHOES.set("shapes.target.raduis", 1))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("Did you mean \"radius\"?");
        assertThatThrownBy(() -> ECHOES.set("shapes.traget.x", 1)).hasMessageContaining("Did you mean \"target\"?");
        assertThatThrownBy(() -> Immersa.sample("echos")).hasMessageContaining("Did you mean \"echoes\"?");
        assertThatThrownBy(() -> Schema.create(Material.class, Map.of("densty", 1.0)))
                .hasMessageContaining("Did you mean \"density\"?");
        assertThatThrownBy(
                        () -> ECHOES.set("time.duration", 1e-5).run(Mode.FULL).trace("naer", "vz"))
                .hasMessageContaining("Did you mean \"near\"?");
    }
}

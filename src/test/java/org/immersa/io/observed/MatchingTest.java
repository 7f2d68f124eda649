package org.immersa.io.observed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.immersa.Cases;
import org.immersa.Outside;
import org.immersa.Scenes;
import org.immersa.inversion.Observations;
import org.immersa.io.ModelFile;
import org.immersa.io.file.Csv;
import org.immersa.io.format.SeismicFile;
import org.immersa.io.format.Table;
import org.immersa.io.results.ObservationFiles;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.model.Station;
import org.immersa.signal.Traces;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatchingTest {
    @TempDir
    Path folder;

    @Test
    void everyNameThatIsWrittenIsReadBackExactlyAndGetsItsOwnTrace() throws IOException {
        List<String> names = List.of(
                "near",
                "NEAR",
                " sp ",
                "sp",
                "sp ",
                "=1+1",
                "'=1+1",
                "'a",
                "-1",
                " @b",
                "a,b",
                "a;b",
                "a|b",
                "a\tb",
                "a b",
                "a\u00a0b",
                "\"q\"",
                "two\nlines",
                "#3",
                "7",
                "near.vx",
                "x (km)",
                "Köln");
        Model model = withReceivers(names);
        double[][][] data = new double[names.size()][][];
        Arrays.setAll(data, k -> new double[][] {{k, 0, 0}});
        Path file = folder.resolve("full.csv");
        Csv.write(
                file,
                new Traces(
                        1e-3,
                        3,
                        model.stations().stream().map(Station::traced).toList(),
                        List.of(new Traces.Component("vx", "m/s")),
                        data));
        assertThat(Files.readString(file)).contains(",'=1+1.vx,''=1+1.vx,", ",'-1.vx,' @b.vx,");
        Table table = Table.read(file);
        assertThat(IntStream.range(1, table.columns()).mapToObj(table::name))
                .containsExactlyElementsOf(
                        names.stream().map(name -> name + ".vx").toList());
        List<Observations.Trace> traces =
                ObservationFiles.read(file, model, "p").shots().get(0);
        assertThat(traces).extracting(Observations.Trace::station).isEqualTo(names);
        assertThat(traces).allMatch(trace -> trace.samples()[0] == names.indexOf(trace.station()));
    }

    /** Each case gives the receivers, the three headings, and which receiver gets which column. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "far,near|FAR.P,other,Near|far:1 near:3",
                "far,near|NEAR.p,near.p,far.p|near:2 far:3",
                "far,near,NEAR|Near.p,other,far.p|far:3",
                "far,near,NEAR|Near.p,near.p,far.p|NEAR:1 near:2 far:3",
                "far,near|Near.p,NEAR.p,far.p|far:3",
                "sp ,far|far.p,sp.p,other|far:1 sp :2"
            })
    void letterCaseAndBlanksAreIgnoredOnlyWhereThatLeavesNoDoubt(String receivers, String headings, String expected)
            throws IOException {
        Path file = Files.writeString(folder.resolve("seen.csv"), "time," + headings + "\n0,1,2,3\n0.001,0,0,0\n");
        Model model = withReceivers(List.of(receivers.split(",", -1)));
        assertThat(ObservationFiles.read(file, model, "p").shots().get(0).stream()
                        .map(trace -> trace.station() + ":" + (int) trace.samples()[0])
                        .collect(Collectors.joining(" ")))
                .isEqualTo(expected);
    }

    private static final Model SECOND = Cases.model("second-shot");
    private static final int TRACE_BYTES = 240 + 4 * 200;

    /** The file of two shots of twelve traces, with each trace's header changed. */
    private Path twoShots(ObjIntConsumer<ByteBuffer> change) throws IOException {
        byte[] bytes = Files.readAllBytes(Cases.file("two-shots.su"));
        for (int k = 0; k < 24; k++) {
            change.accept(ByteBuffer.wrap(bytes, k * TRACE_BYTES, 240).slice().order(ByteOrder.LITTLE_ENDIAN), k);
        }
        return Files.write(folder.resolve("seen.su"), bytes);
    }

    private static void assertIsSecondShot(Observations observed) {
        assertThat(observed.shots().get(0)).hasSize(12);
        assertThat(observed.shots().get(0).get(3).samples())
                .isEqualTo(SeismicFile.read(Cases.file("two-shots.su")).traces().get(15));
        assertThat(observed.shots().get(0).get(3).interval()).isEqualTo(1e-3);
    }

    @Test
    void theShotAtTheModelsSourceIsTakenWhateverItsPlaceInTheFile() {
        Observations observed = ObservationFiles.read(Cases.file("two-shots.su"), SECOND, null);
        assertIsSecondShot(observed);
        assertThat(observed.warnings()).singleElement().asString().contains("2 shots");
    }

    @Test
    void positionsAndTimesInOtherUnitsAreAllowedForAndNamed() throws IOException {
        Observations observed = ObservationFiles.read(
                twoShots((header, k) -> header.putShort(70, (short) 10).putShort(116, (short) 1)), SECOND, null);
        assertIsSecondShot(observed);
        assertThat(String.join(" ", observed.warnings())).contains("a unit of 1 mm", "a sample every 1 ms");
    }

    @Test
    void aTraceThatIsMarkedDeadIsLeftOutAndNamed() throws IOException {
        Observations observed = ObservationFiles.read(
                twoShots((header, k) -> header.putShort(28, (short) (k == 14 ? 2 : 1))), SECOND, null);
        String third = SECOND.stations().get(2).name();
        assertThat(observed.shots().get(0))
                .hasSize(11)
                .noneMatch(trace -> trace.station().equals(third));
        assertThat(observed.warnings()).contains("1 trace is marked dead, and left out: " + third + ".");
    }

    @Test
    void aSurveyThatLayElsewhereIsRefused() throws IOException {
        Path source = twoShots((header, k) -> header.putInt(72, header.getInt(72) + 300));
        assertThatThrownBy(() -> ObservationFiles.read(source, SECOND, null))
                .hasMessageContaining("source to shot 1 lay 3 m");
        Path receivers = twoShots((header, k) -> header.putInt(80, header.getInt(80) + 200));
        assertThatThrownBy(() -> ObservationFiles.read(receivers, SECOND, null))
                .hasMessageContaining("receiver lay 2 m");
        Path unplaced = twoShots((header, k) -> header.putInt(72, 0).putInt(36, 0));
        assertThatThrownBy(() -> ObservationFiles.read(unplaced, SECOND, null))
                .hasMessageContaining("2 shots and the model 1");
    }

    @Test
    void theComponentComesFromTheHeadersOrTheUserButIsNeverGuessed() throws IOException {
        Model all = Schema.with(SECOND, "output", Scenes.rock(60, 4, 0.01).output());
        assertThatThrownBy(() -> ObservationFiles.read(Cases.file("two-shots.su"), all, null))
                .hasMessageContaining("which component");
        assertThat(ObservationFiles.read(twoShots((header, k) -> header.putShort(28, (short) 12)), all, "vx")
                        .shots()
                        .get(0))
                .hasSize(12)
                .allMatch(trace -> trace.component().equals("vz"));
    }

    @Test
    void tracesWithNeitherNamesNorPositionsAreTakenInOrderWithAWord() throws IOException {
        Path file = Files.writeString(folder.resolve("seen.csv"), "time,ch1,ch2\n0,1,2\n0.001,0,0\n");
        Observations observed = ObservationFiles.read(file, withReceivers(List.of("a", "b")), "vz");
        assertThat(observed.shots().get(0).get(1).samples()).containsExactly(2, 0);
        assertThat(observed.warnings()).singleElement().asString().contains("in order");
    }

    @Test
    void halfAMatrixMeetsTheModelsArrayWholeWhereverThatIsDrawn() {
        Model block = ModelFile.parse("""
{'format': 1, 'grid': {'width': 0.05, 'depth': 0.04, 'spacing': 1e-4}, 'time': {'duration': 1.7e-5}, 'edges': {'top': 'free'},
'materials': {'metal': {'vp': 6320, 'vs': 3130, 'density': 2700}}, 'background': 'metal', 'shots': {'scan': {'type': 'fullMatrix'}},
'sources': [{'type': 'force', 'x': 0.025, 'z': 0, 'wavelet': {'type': 'pulse', 'frequency': 5e6},
'spread': {'type': 'transducer', 'width': 5.3e-4, 'pitch': 6.3e-4, 'count': 64}}]}""".replace('\'', '"'));
        List<List<Observations.Trace>> shots = ObservationFiles.read(
                        Outside.data("array-notch-3x1/exp_data.mat7.mat"), block, null)
                .shots();
        assertThat(shots).hasSize(64).allMatch(shot -> shot.size() == 64);
        assertThat(shots.get(40).get(2).samples())
                .isEqualTo(shots.get(2).get(40).samples());
        assertThat(shots.get(0).get(1))
                .extracting(Observations.Trace::station, Observations.Trace::component)
                .containsExactly("probe-2", "signal");
        assertThat(shots.get(0).get(1).samples())
                .isEqualTo(TraceFile.read(Outside.data("array-notch-3x1/exp_data.mat7.mat"), null)
                        .traces()
                        .get(1)
                        .samples());
    }

    private static Model withReceivers(List<String> names) {
        return Scenes.rock(60, 4, 0.01)
                .withSources(SECOND.sources())
                .withReceivers(names.stream()
                        .map(name -> Scenes.receiver(name, 30, 30))
                        .toList());
    }
}

package org.immersa.io.imports;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.immersa.Scenes;
import org.immersa.io.file.Csv;
import org.immersa.io.format.Table;
import org.immersa.model.Model;
import org.immersa.model.Station;
import org.immersa.signal.Traces;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ObservedTracesTest {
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
        List<ObservedTraces.Trace> traces = ObservedTraces.read(file, model, "p", null);
        assertThat(traces).extracting(ObservedTraces.Trace::station).isEqualTo(names);
        assertThat(traces).allMatch(trace -> trace.samples().get(0) == names.indexOf(trace.station()));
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
        Path file = Files.writeString(folder.resolve("seen.csv"), "time," + headings + "\n0,1,2,3\n1,0,0,0\n");
        Model model = withReceivers(List.of(receivers.split(",", -1)));
        assertThat(ObservedTraces.read(file, model, "p", null).stream()
                        .map(trace ->
                                trace.station() + ":" + (int) trace.samples().get(0))
                        .collect(Collectors.joining(" ")))
                .isEqualTo(expected);
    }

    private static Model withReceivers(List<String> names) {
        return Scenes.rock(60, 4, 0.01)
                .withReceivers(names.stream()
                        .map(name -> Scenes.receiver(name, 30, 30))
                        .toList());
    }
}

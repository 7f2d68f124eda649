package org.immersa.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.immersa.Outside;
import org.immersa.api.Detection;
import org.immersa.io.Json;
import org.immersa.model.Seeds;
import org.immersa.model.Units;
import org.immersa.study.detection.Flaws;
import org.immersa.study.detection.Pod;
import org.immersa.study.detection.PodOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Detection curves. */
class PodTest {
    private static final String RESPONSES = "{ \"size\": \"size\", \"response\": \"echo\", \"threshold\": 10 }";

    /** Of the flaws below, whose response is 10 + 5 ln(size / 2) with a scatter of 1. */
    private static final double TRUE_A90 = 2 * Math.exp(1.2815516 / 5);

    private static final Flaws.Heading PLAIN = new Flaws.Heading("", "");

    @TempDir
    Path folder;

    private static Flaws flaws(int count, int seed) {
        SplittableRandom random = Seeds.stream(seed, 0);
        return Flaws.of(
                IntStream.rangeClosed(1, count)
                        .mapToObj(k -> {
                            double size = Math.pow(4, random.nextDouble());
                            return new Flaws.Flaw(k, size, 10 + 5 * Math.log(size / 2) + Seeds.gaussian(random));
                        })
                        .toList(),
                PLAIN,
                PLAIN);
    }

    private static PodOptions options(String more) {
        return Json.read(PodOptions.class, RESPONSES.replace(" }", more + " }"));
    }

    private Path table(String name, String header, int rows, IntFunction<String> row) throws IOException {
        return Files.writeString(
                folder.resolve(name),
                IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("\n", header + "\n", "\n")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "example-1 | 'size': 'size', 'response': 'Test B', 'threshold': 200, 'floor': 50, 'ceiling': 1375 | 8.8 | 12.69 | 13.68",
                "example-1 | 'size': 'size', 'response': 'Test B', 'threshold': 200 | 8.726 | 12.44 | 13.37",
                "example-3 | 'size': 'length.inch', 'hit': 'hit.miss' | 0.1156 | 0.1709 | 0.1974"
            },
            quoteCharacter = '"')
    void theHandbooksExamplesComeOutInEveryPrintedDigit(
            String name, String options, String a50, String a90, String bound) {
        Detection curve = Detection.of(
                Outside.data("detection/" + name + ".csv").toString(), "{" + options.replace('\'', '"') + "}");
        assertThat(List.of(curve.size(0.5), curve.size(0.9), curve.bound(0.9)))
                .map(size -> Units.plain(size, 4))
                .containsExactly(a50, a90, bound);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "''",
                ", \"floor\": 9, \"ceiling\": 11.5",
                ", \"asHits\": true, \"link\": \"probit\", \"sizeScale\": \"log\""
            })
    void manyFlawsGiveTheTrueCurve(String more) {
        Pod pod = new Pod(flaws(4000, 1), options(more));
        assertThat(pod.size(0.5)).isCloseTo(2, withinPercentage(1.5));
        assertThat(pod.size(0.9)).isCloseTo(TRUE_A90, withinPercentage(2));
        assertThat(pod.probability(pod.size(0.9))).isCloseTo(0.9, within(1e-9));
        assertThat(pod.a90Bound()).isBetween(pod.size(0.9), 1.04 * pod.size(0.9));
        assertThat(pod.warnings()).isEmpty();
    }

    @Test
    void theBoundCoversTheTrueSizeAboutNineteenTimesInTwenty() {
        PodOptions censored = options(", \"floor\": 8");
        assertThat(IntStream.range(0, 300)
                        .filter(seed -> new Pod(flaws(80, seed), censored).a90Bound() >= TRUE_A90)
                        .count())
                .isBetween(270L, 295L);
    }

    @Test
    void aResponseThatIsAPowerOfTheSizeIsDoubtedUntilItsLogarithmIsFitted() {
        Flaws powers = Flaws.of(
                flaws(300, 2).all().stream()
                        .map(flaw ->
                                new Flaws.Flaw(flaw.number(), flaw.size(), 10 * Math.exp((flaw.outcome() - 10) / 3)))
                        .toList(),
                PLAIN,
                PLAIN);
        assertThat(String.join(" ", new Pod(powers, options("")).warnings())).contains("bend away", "times as much");
        Pod logarithmic = new Pod(powers, options(", \"responseScale\": \"log\""));
        assertThat(logarithmic.warnings()).isEmpty();
        assertThat(logarithmic.a90Bound()).isCloseTo(new Pod(flaws(300, 2), options("")).a90Bound(), within(1e-6));
    }

    @Test
    void aSpreadsheetsTableGivesTheCurveOfACleanOne() throws IOException {
        List<Flaws.Flaw> flaws = flaws(70, 3).all();
        Path clean = table(
                "clean.csv",
                "size,found",
                70,
                k -> String.format(
                        Locale.ROOT,
                        "%.4f,%d",
                        flaws.get(k).size(),
                        flaws.get(k).outcome() > 10 ? 1 : 0));
        Path saved = table(
                "trial.csv",
                "Trial of 3 March;;;\r\n;;;\r\nSpecimen;Höhe <a> [mm];Found?;Remark\r",
                70,
                k -> String.format(
                        Locale.GERMANY,
                        "W-%d;%.4f;%s;%s\r",
                        k,
                        flaws.get(k).size(),
                        flaws.get(k).outcome() > 10 ? "Yes" : "NO",
                        k % 9 == 0 ? "\"ground; again\"" : ""));
        Path wide = Files.writeString(folder.resolve("saved.csv"), Files.readString(saved), StandardCharsets.UTF_16);
        Typed typed = Typed.succeed("pod", wide, List.of("--size", "höhe <a>", "--hit", "found?"), "--out", folder);
        Map<String, Object> report = Json.members(Files.readString(folder.resolve("saved/report.json")));
        assertThat(report)
                .containsEntry(
                        "a90_95",
                        Detection.of(clean.toString(), "{ \"size\": \"1\", \"hit\": \"found\" }")
                                .bound(0.9))
                .containsEntry("unit", "mm");
        assertThat(typed.out()).contains("a90/95 = ");
        assertThat(folder.resolve("saved/pod.svg")).content().contains("Höhe &lt;a&gt; (mm)");
        assertThat(folder.resolve("saved/pod.png")).isNotEmptyFile();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--response rising --threshold 0 | all 20 flaws are hits",
                "--response rising --threshold 99 | all 20 flaws are misses",
                "--response level --threshold 0.5 | no trend",
                "--hit level | no trend",
                "--response falling --threshold 10 | falls as the size grows",
                "--hit step | no miss is larger than any hit",
                "--response exact --threshold 10 --size-scale linear | scatter",
                "--response rising --threshold 10 --floor 9.9 --ceiling 10.1 | between the floor and the ceiling",
                "--response rising --threshold 10 --floor 12 | must lie between",
                "--response rising | --threshold is missing",
                "--hit rising | must be 1 or 0",
                "--response gaps --threshold 10 | line 5: the response is empty",
                "--response risng --threshold 10 | Did you mean \"rising\""
            })
    void dataThatCannotSupportAFitIsRefusedWithTheReason(String options, String reason) throws IOException {
        Path file = table(
                "t.csv",
                "size,rising,level,falling,step,exact,gaps",
                20,
                k -> (k + 1) + "," + (k + 2 + 2 * (k % 3)) + "," + k % 2 + "," + (20 - k + k % 3) + ","
                        + (k > 9 ? 1 : 0) + "," + k + "," + (k == 3 ? "" : k));
        assertThat(Typed.refusal("pod", file, "--size size " + options + " --out", folder))
                .contains(reason);
        assertThat(folder.resolve("t")).doesNotExist();
    }
}

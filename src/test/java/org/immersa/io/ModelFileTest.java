package org.immersa.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.immersa.Scenes;
import org.immersa.io.file.Disk;
import org.immersa.io.file.TextFiles;
import org.immersa.model.BadInputException;
import org.immersa.model.Edges;
import org.immersa.model.Grid;
import org.immersa.model.Immersion;
import org.immersa.model.Limits;
import org.immersa.model.Material;
import org.immersa.model.MaterialMap;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Raster;
import org.immersa.model.Schema;
import org.immersa.model.Source;
import org.immersa.model.Station;
import org.immersa.model.Time;
import org.immersa.model.Validation;
import org.immersa.model.Wavelet;
import org.immersa.study.system.Failures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelFileTest {
    private static final String FIXTURE = fixture();

    @Test
    void formatOneStillMeansWhatItDid() {
        Model model = ModelFile.parse(FIXTURE);
        assertThat(model.grid()).isEqualTo(new Grid(2, 2, 0.016, 2, Grid.Precision.SINGLE));
        assertThat(model.time()).isEqualTo(new Time(1.5e-3, 8.8073e-7));
        assertThat(model.edges())
                .extracting(Edges::top, Edges::left, Edges::right, Edges::cells)
                .containsExactly(Edges.Kind.FREE, Edges.Kind.RIGID, Edges.Kind.TAPER, 12);
        assertThat(model.material("rock").qs()).isEqualTo(50);
        assertThat(model.shapes().get(0)).isEqualTo(Scenes.disc(1.05, 0.95, 0.05, "dense"));
        assertThat(model.sources()).extracting(Source::amplitude).containsExactly(1.0, 1e6);
        assertThat(model.sources().get(1).wavelet()).isEqualTo(new Wavelet.Ricker(1e4, 2e-4));
        assertThat(model.stations()).containsExactly(new Station("near", new Point(1.08, 1.08)));
        assertThat(model.immersion())
                .extracting(Immersion::scheme, Immersion::corners)
                .containsExactly(Immersion.Scheme.MPS, Immersion.Corners.PAPER);
        assertThat(new MaterialMap(model).at(1.9, 0.9))
                .extracting(Material::vp, Material::vs)
                .containsExactly(5100.0, 2000.0);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-8,false", "windows-1252,false"})
    void everyEncodingGivesTheSameModel(String charset, boolean marked) {
        byte[] bytes = ((marked ? "\uFEFF" : "") + FIXTURE.replace("\n", "\r\n")).getBytes(Charset.forName(charset));
        assertThat(ModelFile.parse(TextFiles.decode(bytes))).isEqualTo(ModelFile.parse(FIXTURE));
    }

    @ParameterizedTest
    @CsvSource({
        "Köln,UTF-8",
        "5 µs,UTF-8",
        "λ/2,UTF-8",
        "岩石,UTF-8",
        "Straße,windows-1252",
        "Föhn §,UTF-8",
        "ö,UTF-8",
        "á,UTF-8",
        "µ,windows-1252"
    })
    void aTitleKeepsItsLetters(String title, String charset) {
        Model model = Schema.with(Scenes.rock(60, 4, 0.01), "title", title);
        assertThat(ModelFile.parse(TextFiles.decode(ModelFile.format(model).getBytes(Charset.forName(charset)))))
                .isEqualTo(model);
    }

    @Test
    void commentsTrailingCommasAndLetterCaseChangeNothing() {
        String typed = "// mine\n"
                + FIXTURE.replace("\"cells\": 12", "\"Cells\": 12, /* thin */")
                        .replace("\"circle\"", "\"CIRCLE\"")
                        .replace("\"rows\"", "\"ROWS\"");
        assertThat(ModelFile.parse(typed)).isEqualTo(ModelFile.parse(FIXTURE));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"format\": 1|\"format\": 2|line 2: format is 2.*newer Immersa.",
                "\"radius\"|\"raduis\"|line 21: .*Did you mean \"radius\"\\?",
                "\"x\": 1.05|\"x\": 1,05|line 21: this is not valid JSON.*",
                "\"rows\": 3|\"rows\": 4|.*damaged, or are not 2 x 4.*",
                "\"rows\": 3|\"rows\": 2000000000|.*may have 1 to 10000000.*",
                "\"order\": 2|\"order\": 2, \"Order\": 4|.*given twice.*"
            })
    void aSlipIsNamedWithItsLine(String right, String wrong, String message) {
        assertThatThrownBy(() -> ModelFile.parse(FIXTURE.replace(right, wrong)))
                .isInstanceOf(BadInputException.class)
                .hasMessageMatching("(?s)" + message);
    }

    @Test
    void deepNestingAndHugeFilesAreRefusedUnread(@TempDir Path folder) throws IOException {
        assertThatThrownBy(() -> ModelFile.parse("[".repeat(100_000))).hasMessageContaining("32 levels");
        Path huge = folder.resolve("huge.json");
        try (var sparse = new java.io.RandomAccessFile(huge.toFile(), "rw")) {
            sparse.setLength(Limits.MODEL_FILE_BYTES + 1);
        }
        assertThatThrownBy(() -> ModelFile.read(huge)).hasMessageContainingAll("huge.json", "limit is 256 MB");
    }

    @Test
    void aSaveThatFailsLeavesTheOldFileAndNoLitter(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("model.json"), FIXTURE);
        assertThatThrownBy(() -> Disk.write(file, out -> {
                    out.write(new byte[100_000]);
                    throw new IOException("No space left on device");
                }))
                .satisfies(fault ->
                        assertThat(Failures.explain(fault).orElseThrow()).contains("model.json", "No space left"));
        assertThat(Files.readString(file)).isEqualTo(FIXTURE);
        assertThat(folder.toFile().list()).containsExactly("model.json");
    }

    @Property(seed = "1", tries = 150)
    void whatIsSavedOpensUnchanged(@ForAll long seed) {
        Model model = (Model) random(Model.class, new Random(seed), 0);
        assertThat(ModelFile.parse(TextFiles.decode(ModelFile.format(model).getBytes(StandardCharsets.UTF_8))))
                .isEqualTo(model);
    }

    @Property(seed = "2", tries = 500)
    void aDamagedFileGivesAModelOrAMessage(@ForAll long seed, @ForAll("scraps") String scrap) {
        Random random = new Random(seed);
        int from = random.nextInt(FIXTURE.length());
        String text = FIXTURE.substring(0, from)
                + scrap
                + FIXTURE.substring(Math.min(FIXTURE.length(), from + random.nextInt(6)));
        try {
            Model model = ModelFile.parse(text);
            assertThat(Validation.of(model))
                    .allMatch(problem -> !problem.message().isBlank());
        } catch (BadInputException e) {
            assertThat(e.getMessage()).matches("(?s)line \\d+: .*[.?]");
        }
    }

    @Provide
    Arbitrary<String> scraps() {
        return Arbitraries.of(
                "", "-", "0", "9e99", "1e999", "NaN", "null", "[", "}", "\"", ",", "[]", "{}", "\0", "é", "true");
    }

    /** Any value of any model type, so that a new key or variant is covered with no change here. */
    private static Object random(Class<?> type, Random random, int depth) {
        if (type == double.class || type == Double.class) {
            return random.nextInt(4) == 0
                    ? (double) random.nextInt(3)
                    : random.nextGaussian() * Math.pow(10, random.nextInt(40) - 20);
        } else if (type == int.class || type == Integer.class) {
            return random.nextInt(200) - 50;
        } else if (type == boolean.class) {
            return random.nextBoolean();
        } else if (type == String.class) {
            return List.of("", "rock", "a \"b\"\\\n\t", "=1+1", "// µ²水🌊", "type")
                    .get(random.nextInt(6));
        } else if (type == Raster.class) {
            return new Raster(2, 1, Map.of("vs", new float[] {0, 1 + random.nextFloat()}));
        } else if (type.isEnum()) {
            return type.getEnumConstants()[random.nextInt(type.getEnumConstants().length)];
        } else if (type.isSealed()) {
            return random(
                    type.getPermittedSubclasses()[random.nextInt(type.getPermittedSubclasses().length)], random, depth);
        }
        Map<String, Object> values = new HashMap<>();
        for (org.immersa.model.Property property : Schema.properties(type)) {
            if (property.required() || (depth < 5 && random.nextBoolean())) {
                IntStream some = IntStream.range(0, random.nextInt(3));
                values.put(
                        property.name(),
                        property.type() == List.class
                                ? some.mapToObj(k -> random(property.elementType(), random, depth + 1))
                                        .toList()
                                : property.type() == Map.class
                                        ? some.boxed()
                                                .collect(Collectors.toMap(
                                                        k -> k + "" + random(String.class, random, 0),
                                                        k -> random(property.elementType(), random, depth + 1)))
                                        : random(property.type(), random, depth + 1));
            }
        }
        return Schema.create(type, values);
    }

    private static String fixture() {
        try (InputStream in = ModelFileTest.class.getResourceAsStream("format-1.json")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

package org.immersa.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.xml.parsers.DocumentBuilderFactory;
import org.immersa.Cases;
import org.immersa.Outside;
import org.immersa.Scenes;
import org.immersa.io.format.Npy;
import org.immersa.io.format.SeismicFile;
import org.immersa.io.results.ObservationFiles;
import org.immersa.model.Fingerprint;
import org.immersa.model.Grid;
import org.immersa.model.Immersion;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.model.Shots;
import org.immersa.model.Source;
import org.immersa.model.Time;
import org.immersa.model.Wavelet;
import org.immersa.model.World;
import org.immersa.signal.Misfit;
import org.immersa.study.system.Version;
import org.jcodec.api.FrameGrab;
import org.jcodec.codecs.h264.H264Utils;
import org.jcodec.common.io.NIOUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExportTest {
    private static final Model MODEL = Scenes.scatterers(4, 0.02)
            .withReceivers(List.of(Scenes.receiver("a", 35, 30), Scenes.receiver("b", 41.25, 12.5)));

    @TempDir
    Path folder;

    @Test
    void numpyAndSegyioReadTheTracesAndTheirGeometry() throws IOException {
        Model model = Schema.with(
                MODEL.withTime(new Time(0.02, 8e-5)),
                "shots",
                Schema.create(Shots.class, Map.of("count", 2, "step", new Point(3, 0))));
        assertThat(export(model, "--traces csv,npy,su,segy --with-model").err()).doesNotContain("resampled");
        Outside.python(folder.resolve("m"), """
                import json
                a = np.load('full.npy')
                assert a.shape == (2, 2, 6, 251) and abs(a).max() > 0, a.shape
                assert (np.loadtxt('full-shot-0002.csv', delimiter=',', skiprows=1)[:, 1:].T == a[1].reshape(12, -1)).all()
                T = segyio.TraceField
                for f in segyio.open('full_rvz.sgy', ignore_geometry=True), segyio.su.open('full_rvz.su', endian='little', ignore_geometry=True):
                    assert (f.trace.raw[:] == a[:, :, 1].reshape(4, -1).astype('f4')).all()
                    h = f.header[3]
                    assert (h[T.FieldRecord], h[T.TraceNumber], h[T.TRACE_SAMPLE_INTERVAL], h[T.TRACE_SAMPLE_COUNT], h[T.offset]) == (2, 2, 80, 251, 9)
                    assert [h[k] / -h[T.SourceGroupScalar] for k in (T.SourceX, T.GroupX)] == [32.3, 41.25]
                    assert [h[k] / -h[T.ElevationScalar] for k in (T.SourceDepth, T.ReceiverGroupElevation)] == [30.4, -12.5]
                f = segyio.open('full_rvz.sgy', ignore_geometry=True)
                record = json.load(open('full.sgy.json'))
                assert segyio.tools.dt(f) == 80 and record['model']['shots']['count'] == 2
                assert ('Immersa %s, model %s' % (record['version'], record['fingerprint'])).encode() in f.text[0]
                """);
    }

    /** The same scene at three scales. The last is too quick for microseconds and too small for tenths of a millimetre. */
    @ParameterizedTest
    @CsvSource({
        "1, 8.8e-5, 8.8e-5, ''",
        "0.01, 8.8e-7, 1e-6, resampled from 8.8e-7 s to 1e-6 s",
        "1e-4, 8.8e-9, 8e-9, 'counts ns, not µs'"
    })
    void anIntervalIsNeverRoundedSilently(double scale, double step, double written, String note) throws IOException {
        Model model = MODEL.withGrid(new Grid(60 * scale, 60 * scale, scale, 4, Grid.Precision.DOUBLE))
                .withShapes(List.of())
                .withTime(new Time(0.022 * scale, step))
                .withSources(List.of(Source.of(
                        new Mechanism.Explosion(), 30 * scale, 30 * scale, new Wavelet.Ricker(160 / scale, null))))
                .withReceivers(List.of(Scenes.receiver("a", 35.3 * scale, 33 * scale)));
        assertThat(export(model, "--traces su,segy").err()).contains(note);
        double[] expected = Scenes.full(model).resampled(written, 200).trace("a", "vx");
        for (String name : List.of("full_rvx.su", "full_rvx.sgy")) {
            SeismicFile file = SeismicFile.read(folder.resolve("m").resolve(name));
            assertThat(file.intervals().get(0)).isCloseTo(written, withinPercentage(1e-10));
            assertThat(Misfit.of(Arrays.copyOf(file.traces().get(0), 200), expected))
                    .isLessThan(2e-4);
        }
        assertThat(SeismicFile.read(folder.resolve("m/full_rvx.sgy"))
                        .receivers()
                        .get(0)
                        .x())
                .isCloseTo(35.3 * scale, withinPercentage(0.01));
    }

    @Test
    void snapshotsHoldWhatAReceiverRecordsThere() throws IOException {
        export(
                Scenes.immersed(
                        // Above order 2 time dispersion is removed from traces, but not from snapshots.
                        Cases.withGrid(MODEL, "order", 2).withTime(new Time(0.02, 8e-5)),
                        Scenes.square(24, 38),
                        Scenes.square(22, 40),
                        Immersion.Exterior.LIVE),
                "--mode compare --traces npy --snapshots npy,su --field p --at 0.008,0.0104");
        Outside.python(folder.resolve("m"), """
                import json
                full, local = np.load('full_sp.npy'), np.load('local_sp.npy')
                assert full.shape == (2, 61, 61) and np.isclose(full[1, 30, 35], np.load('full.npy')[0, 5, 130], rtol=1e-5) and full[1, 30, 35] != 0
                x, z = json.load(open('local_sp.npy.json'))['origin']
                assert np.isclose(local[1, 30 - z, 35 - x], full[1, 30, 35], rtol=1e-6) and np.isnan(local[1, 0, 0])
                assert np.nanmax(abs(np.load('difference_sp.npy'))) < 1e-12 * abs(full).max()
                su = segyio.su.open('full_sp.su', endian='little', ignore_geometry=True)
                assert (su.trace.raw[:].reshape(2, 61, 61) == full.transpose(0, 2, 1)).all()
                """);
    }

    @Test
    @Tag("verification")
    void aSecondSolverIsExportedUnderItsOwnNameAndEverywhere() throws IOException {
        export(
                MODEL.withShapes(List.of()).withTime(new Time(0.008, null)),
                "--mode compare --compare-with spectral --traces csv --snapshots npy --figures svg");
        assertThat(folder.resolve("m").toFile().list())
                .contains("full.csv", "compared.csv")
                .doesNotContain("local.csv");
        assertThat(Npy.parse(Files.readAllBytes(folder.resolve("m/compared_svx.npy")))
                        .lines())
                .hasSize(61)
                .allMatch(row -> Arrays.stream(row).allMatch(Double::isFinite));
        assertThat(folder.resolve("m/vx-001.svg")).content().contains("Fourier-Chebyshev", "Second minus first");
    }

    @Test
    void theChangeIsOneResultMinusTheOther() throws IOException {
        Model earlier = MODEL.withShapes(List.of()).withTime(new Time(0.02, 8e-5));
        Model present = MODEL.withTime(earlier.time());
        export(present, "--traces segy --minus", Typed.saved(folder.resolve("earlier.json"), earlier));
        double[] before = Scenes.full(earlier).trace("b", "p");
        double[] change = Scenes.full(present).trace("b", "p");
        Arrays.setAll(change, n -> change[n] - before[n]);
        assertThat(Misfit.of(
                        SeismicFile.read(folder.resolve("m/change_rp.sgy"))
                                .traces()
                                .get(1),
                        change))
                .isLessThan(1e-6);
    }

    @Test
    void exportedTracesComeBackAsObservedOnesAtTheirReceivers() throws IOException {
        export(MODEL.withTime(new Time(0.02, 8e-5)), "--traces csv,su");
        Model second = MODEL.withReceivers(MODEL.receivers().subList(1, 2));
        for (String name : List.of("full.csv", "full_rvz.su")) {
            assertThat(ObservationFiles.read(folder.resolve("m").resolve(name), second, "p")
                            .shots()
                            .get(0))
                    .filteredOn(trace -> trace.component().equals("vz"))
                    .singleElement()
                    .satisfies(trace -> {
                        assertThat(List.<Object>of(trace.station(), trace.interval()))
                                .containsExactly("b", 8e-5);
                        assertThat(trace.samples()[200])
                                .isCloseTo(
                                        Scenes.full(second.withTime(new Time(0.02, 8e-5)))
                                                .trace("b", "vz")[200],
                                        withinPercentage(1e-4));
                    });
        }
    }

    @Test
    void namesStayTextAndFilesAreTheSameInAGermanLocale() throws Exception {
        String name = "=cmd|'<script>&\"x\",\1";
        Model model =
                Schema.with(MODEL.withReceivers(List.of(Scenes.receiver(name, 35, 30))), "title", "</text>" + name);
        export(model, "--traces csv --plots svg");
        Path plot = folder.resolve("m/traces-vx.svg");
        String english = Files.readString(plot) + Files.readString(folder.resolve("m/full.csv"));
        assertThat(english).contains("time,\"'=cmd|");
        var svg = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(plot.toFile());
        assertThat(svg.getElementsByTagName("script").getLength()).isZero();
        assertThat(svg.getDocumentElement().getTextContent())
                .contains("</text>=cmd|'<script>&", "time (ms)", "Immersa " + Version.number());
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            export(model, "--traces csv --plots svg");
        } finally {
            Locale.setDefault(before);
        }
        assertThat(Files.readString(plot) + Files.readString(folder.resolve("m/full.csv")))
                .isEqualTo(english);
    }

    @Test
    void aFigureHasPrintResolutionAndNamesItsModel() throws IOException {
        export(MODEL, "--figures png");
        Path png = folder.resolve("m/vx-001.png");
        var image = ImageIO.read(png.toFile());
        assertThat(image.getWidth()).isEqualTo(7 * 300);
        assertThat(Arrays.stream(image.getRGB(700, 900, 700, 1, null, 0, 700))
                        .distinct()
                        .count())
                .as("colours across the wave")
                .isGreaterThan(50);
        assertThat(new String(Files.readAllBytes(png), StandardCharsets.ISO_8859_1))
                .contains("pHYs\0\0.#", "Immersa " + Version.number(), Fingerprint.of(MODEL));
    }

    @Test
    void noExportHoldsAHiddenShapeOrAMaterialUnlessTheModelIsAskedFor() throws IOException {
        Model secret = Scenes.withShape(
                MODEL.withTime(new Time(2 * 8e-5, 8e-5)),
                new Shape(
                        Scenes.square(10, 12), MODEL.shapes().get(0).material(), null, "the-answer", true, World.BOTH));
        Path other = Typed.saved(folder.resolve("other.json"), secret);
        String options =
                "--traces csv,npy,su,segy --plots svg,png --snapshots npy,su --figures png,svg --movie gif --dpi 50";
        export(secret, options, "--minus", other);
        assertThat(exported())
                .hasSizeGreaterThan(30)
                .allSatisfy(
                        (name, content) -> assertThat(content).as(name).doesNotContain("the-answer", "\"density\""));

        export(secret, options, "--with-model --minus", other);
        assertThat(exported())
                .extractingByKeys("vx-001.png", "vx-001.svg", "change-vx.svg", "full.sgy.json", "vx.gif.json")
                .allSatisfy(content -> assertThat(content).contains("the-answer", "\"density\": 12000"));
    }

    /** The bytes of each file, by its name. */
    private Map<String, String> exported() throws IOException {
        Map<String, String> contents = new TreeMap<>();
        try (Stream<Path> files = Files.list(folder.resolve("m"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                contents.put(file.getFileName().toString(), Files.readString(file, StandardCharsets.ISO_8859_1));
            }
        }
        return contents;
    }

    @Test
    @Tag("verification")
    void moviesHoldEveryFrame() throws IOException {
        export(MODEL.withTime(new Time(11 * 8e-5, 8e-5)), "--movie mp4,gif");
        try (var in = ImageIO.createImageInputStream(folder.resolve("m/vx.gif").toFile())) {
            ImageReader gif = ImageIO.getImageReaders(in).next();
            gif.setInput(in);
            assertThat(gif.getNumImages(true)).isEqualTo(12);
        }
        try (var in = NIOUtils.readableChannel(folder.resolve("m/vx.mp4").toFile())) {
            FrameGrab mp4 = FrameGrab.createFrameGrab(in);
            assertThat(mp4.getVideoTrack().getMeta().getTotalFrames()).isEqualTo(12);
            var usage = H264Utils.readSPS(
                            H264Utils.getRawSPS(mp4.getVideoTrack().getMeta().getCodecPrivate())
                                    .get(0))
                    .vuiParams;
            assertThat(List.of(usage.colourPrimaries, usage.transferCharacteristics, usage.matrixCoefficients))
                    .as("BT.709")
                    .containsOnly(1);
            assertThat(mp4.getNativeFrame().getWidth()).isEqualTo(1280);
        } catch (org.jcodec.api.JCodecException e) {
            throw new AssertionError(e);
        }
    }

    @Test
    void aMovieOfAWideModelIsWiderThanHigh() throws IOException {
        Model wide = Scenes.immersed(
                MODEL.withGrid(Schema.with(MODEL.grid(), "width", 180.0)),
                Scenes.square(20, 40),
                null,
                Immersion.Exterior.LIVE);
        export(wide.withTime(new Time(3 * 8e-5, 8e-5)), "--mode compare --movie gif");
        var frame = ImageIO.read(folder.resolve("m/vx.gif").toFile());
        assertThat(frame.getHeight()).isLessThan(frame.getWidth());
    }

    @ParameterizedTest
    @CsvSource({
        "--field p, nothing was chosen",
        "--traces xls, --traces is \"xls\"",
        "--figures png --at 5, each from 0 to 0.02 s",
        "--plots png --dpi 9999, from 50 to 1200",
        "--plots svg --field ey, must be one of vx"
    })
    void aBadRequestIsRefusedBeforeAnythingIsWritten(String options, String message) throws IOException {
        assertThat(Typed.refusal("export", Typed.saved(folder.resolve("m.json"), MODEL), "--out", folder, options))
                .contains(message);
        assertThat(folder.resolve("m")).doesNotExist();
    }

    private Typed export(Model model, Object... options) throws IOException {
        return Typed.succeed(Stream.concat(
                        Stream.of(
                                "export",
                                Typed.saved(folder.resolve("m.json"), model),
                                "--out",
                                folder,
                                "--cache",
                                folder),
                        Stream.of(options))
                .toArray());
    }
}

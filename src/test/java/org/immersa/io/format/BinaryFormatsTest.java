package org.immersa.io.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.immersa.Outside;
import org.immersa.model.BadInputException;
import org.immersa.model.Point;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BinaryFormatsTest {
    @ParameterizedTest
    @ValueSource(strings = {"f3.sgy", "f3-lsb.sgy", "Format1msb.sgy", "Format5msb.sgy"})
    void theF3SurveyReadsAsSegyioReadsItThoughItsHeadersDisagree(String name) {
        SeismicFile file = SeismicFile.read(Outside.data("seismic-files/" + name));
        assertThat(file.traces()).hasSize(414).allMatch(trace -> trace.length == 75);
        assertThat(file.intervals()).containsExactly(0.004);
        assertThat(file.traces().stream().flatMapToDouble(Arrays::stream).summaryStatistics())
                .extracting("min", "max", "sum")
                .containsExactly(-10239.0, 10827.0, 780251.0);
        assertThat(file.traces().get(10)[30]).isEqualTo(5198);
    }

    @ParameterizedTest
    @ValueSource(strings = {"small.su", "small-lsb.su"})
    void suFilesReadInEitherByteOrder(String name) {
        SeismicFile file = SeismicFile.read(Outside.data("seismic-files/" + name));
        assertThat(file.traces()).hasSize(25).allMatch(trace -> trace.length == 50);
        assertThat(file.intervals()).isEmpty();
        assertThat(file.traces().stream().flatMapToDouble(Arrays::stream).sum()).isCloseTo(4025.306, within(1e-3));
        assertThat(file.traces().get(10)[30]).isCloseTo(3.2003, within(1e-5));
    }

    @Test
    void whatNumpyAndSegyioWriteIsRead(@TempDir Path folder) {
        Outside.python(folder, """
                a = np.arange(12).reshape(3, 4) * 1.5 - 3
                np.save('c.npy', a)
                np.save('fortran.npy', np.asfortranarray(a.astype('>f4')))
                np.lib.format.write_array(open('v2.npy', 'wb'), a, version=(2, 0))
                segyio.tools.from_array2D('ibm.sgy', a.T.astype('f4').copy(), format=1)
                np.save('complex.npy', a.astype(complex))
                """);
        for (String name : List.of("c.npy", "fortran.npy", "v2.npy", "ibm.sgy")) {
            assertThat(GridFile.read(folder.resolve(name), GridFile.Options.sized(4, 3))
                            .values(1, 1))
                    .as(name)
                    .containsExactly(-3, 3, 9, -1.5f, 4.5f, 10.5f, 0, 6, 12, 1.5f, 7.5f, 13.5f);
        }
        assertThatThrownBy(() -> GridFile.read(folder.resolve("complex.npy"), GridFile.Options.sized(0, 0)))
                .hasMessageContainingAll("complex.npy", "<c16");
    }

    @Test
    void ibmFloatsFollowTheirDefinition() {
        // -118.625 is -0.76A times 16 squared, in hexadecimal.
        assertThat(SampleType.IBM32.read(ByteBuffer.allocate(4).putInt(0xc276a000), 0))
                .isEqualTo(-118.625);
    }

    @Test
    void headersThatDisagreeOnTheIntervalAreBothReported() throws IOException {
        byte[] bytes = written(List.of(new double[] {1, 2, 3}), false);
        ByteBuffer.wrap(bytes)
                .putShort(SegyHeader.BYTES + TraceHeader.DT, (short) 4000)
                .putShort(SegyHeader.SAMPLES, (short) 7);
        assertThat(SegyReader.read(bytes).intervals()).containsExactly(0.002, 0.004);
        assertThat(SegyReader.read(bytes).traces()).containsExactly(new double[] {1, 2, 3});
    }

    @Test
    void aHeaderCannotAskForMoreThanTheFileHolds() {
        byte[] bytes = "\u0093NUMPY\1\0I\0{'descr': '<f8', 'fortran_order': False, 'shape': (999999999, 999999999)}"
                .getBytes(StandardCharsets.ISO_8859_1);
        assertThatThrownBy(() -> Npy.parse(bytes)).hasMessageContaining("the limit is 100000000");
    }

    @ParameterizedTest
    @CsvSource({"FLOAT32,true", "FLOAT32,false", "FLOAT64,true", "FLOAT64,false"})
    void aRawGridsCodingAndSizeAreGuessed(SampleType type, boolean big) {
        ByteOrder order = big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        ByteBuffer bytes = ByteBuffer.allocate(60 * 24 * type.bytes).order(order);
        for (int k = 0; k < 60 * 24; k++) {
            double value = k % 24 < 5 + Math.floorDiv(k, 120) ? 1500 : 2000 + 50 * (k % 24);
            if (type == SampleType.FLOAT32) {
                bytes.putFloat((float) value);
            } else {
                bytes.putDouble(value);
            }
        }
        assertThat(RawLayout.guess(bytes.array())).isEqualTo(new RawLayout(type, order, 24));
    }

    @Property(seed = "5")
    void whatIsWrittenIsReadBack(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        // 257 is the same in both byte orders.
        int samples = random.nextBoolean() ? 257 : 1 + random.nextInt(40);
        List<double[]> traces = Stream.generate(() -> random.doubles(samples, -9, 9)
                        .map(value -> (float) value)
                        .toArray())
                .limit(1 + random.nextInt(4))
                .toList();
        for (SeismicFile file :
                List.of(SuReader.read(written(traces, true)), SegyReader.read(written(traces, false)))) {
            assertThat(file.traces()).containsExactlyElementsOf(traces);
            assertThat(file.intervals()).containsExactly(0.002);
            assertThat(file.receivers()).containsOnly(new Point(12.3456, 7.5));
        }
        assertThat(Npy.parse(npy(traces)).lines()).containsExactlyElementsOf(traces);
    }

    @Property(seed = "6", tries = 1500)
    void aDamagedFileGivesDataOrAMessage(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        List<double[]> traces = List.of(new double[] {1, 2, 3}, new double[] {4, 5, 6});
        int kind = random.nextInt(3);
        byte[] whole = kind == 0 ? npy(traces) : written(traces, kind == 1);
        byte[] bytes = random.nextBoolean() ? whole : Arrays.copyOf(whole, 1 + random.nextInt(whole.length + 20));
        random.ints(1 + random.nextInt(kind == 0 ? 2 : 60), Math.max(0, bytes.length - 910), bytes.length)
                .forEach(at -> bytes[at] = (byte) random.nextInt());
        try {
            assertThat(
                            kind == 0
                                    ? Npy.parse(bytes).lines()
                                    : (kind == 1 ? SuReader.read(bytes) : SegyReader.read(bytes)).traces())
                    .isNotEmpty();
        } catch (BadInputException e) {
            assertThat(e.getMessage()).endsWith(".");
        }
    }

    private static byte[] npy(List<double[]> traces) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        new Npy(List.of(traces.size(), traces.get(0).length), traces).write(out, false);
        return out.toByteArray();
    }

    private static byte[] written(List<double[]> traces, boolean su) throws IOException {
        SeismicWriter writer = new SeismicWriter(
                traces.stream()
                        .map(trace ->
                                new SeismicWriter.Trace(1, 1, new Point(0, 0), new Point(12.3456, 7.5), () -> trace))
                        .toList(),
                2000,
                1e-6,
                1,
                new Point(0, 0),
                new Point(0, 0.002));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        if (su) {
            writer.writeSu(out);
        } else {
            writer.writeSegy(out, List.of());
        }
        return out.toByteArray();
    }
}

package org.immersa.io.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.function.Consumer;
import org.immersa.Cases;
import org.immersa.model.Point;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Byte numbers here count from 1, as the specification's do. */
class SegyRevisionsTest {
    private static byte[] block(int size, Consumer<ByteBuffer> fields) {
        ByteBuffer buffer = ByteBuffer.allocate(size);
        fields.accept(buffer);
        return buffer.array();
    }

    /** Of two IEEE samples a trace at 2 ms, unless changed. */
    private static byte[] header(int revision, Consumer<ByteBuffer> fields) {
        return block(
                3600,
                header -> fields.accept(header.putShort(3217 - 1, (short) 2000)
                        .putShort(3221 - 1, (short) 2)
                        .putShort(3225 - 1, (short) 5)
                        .putShort(3501 - 1, (short) revision)));
    }

    private static byte[] trace(int samples, int x) {
        return block(240, header -> header.putShort(115 - 1, (short) samples).putInt(81 - 1, x));
    }

    private static byte[] floats(float... values) {
        return block(4 * values.length, buffer -> buffer.asFloatBuffer().put(values));
    }

    private static byte[] page(String text) {
        return (text + " ".repeat(3200 - text.length())).getBytes(StandardCharsets.US_ASCII);
    }

    private static SeismicFile read(byte[]... parts) {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        for (byte[] part : parts) {
            file.writeBytes(part);
        }
        return SegyReader.read(file.toByteArray());
    }

    @ParameterizedTest
    @ValueSource(strings = {"end-text.sgy", "extra-header.sgy"})
    void furtherHeadersAreNotTakenForSamples(String name) {
        GridFile grid = GridFile.read(Cases.file(name), GridFile.Options.sized(40, 100));
        assertThat(grid.range().getMin()).isEqualTo(1500);
        assertThat(grid.range().getMax()).isEqualTo(3000);
    }

    @Test
    void timesAndPositionsComeFromTheFieldsThatHoldThem() {
        assertThat(SeismicFile.read(Cases.file("time-scalar.sgy"))
                        .headers()
                        .get(0)
                        .start())
                .isEqualTo(0.1);
        assertThat(SeismicFile.read(Cases.file("long-interval.su")).intervals()).containsExactly(0.1);
        assertThat(SeismicFile.read(Cases.file("no-gx.sgy")).receivers())
                .extracting(Point::x)
                .containsExactly(100.0, 125.0, 150.0);
    }

    @ParameterizedTest
    @ValueSource(ints = {0x0200, 0x0201})
    void extensionOneOverridesTheStandardHeaderInBothLayoutsOfRevisionTwo(int revision) {
        byte[] extension = block(
                240,
                header -> header.putDouble(113 - 1, 12.375)
                        .putDouble(41 - 1, 7.5)
                        .putDouble(145 - 1, 0.25)
                        .put(233 - 1, "SEG00001".getBytes(StandardCharsets.US_ASCII)));
        SeismicFile file = read(
                header(revision, header -> {
                    if (revision == 0x0200) {
                        header.putInt(3507 - 1, 2);
                    } else {
                        header.putShort(3507 - 1, (short) 2).putShort(3509 - 1, (short) 3);
                    }
                }),
                trace(2, 12),
                extension,
                new byte[240],
                floats(1, 2));
        assertThat(file.traces()).containsExactly(new double[] {1, 2});
        assertThat(file.receivers()).containsExactly(new Point(12.375, 7.5));
        assertThat(file.intervals()).containsExactly(0.25e-6);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void aTapeLabelAGapAndTrailersArePassedOver(int trailers) {
        SeismicFile file = read(
                block(128, label -> label.put("   1SY2.0RECORD".getBytes(StandardCharsets.US_ASCII))),
                header(0x0200, header -> header.putLong(3521 - 1, 3700).putInt(3529 - 1, trailers)),
                new byte[100],
                trace(2, 5),
                floats(1, 2),
                trace(2, 6),
                floats(3, 4),
                page("((SEG: EndText))"));
        assertThat(file.traces()).containsExactly(new double[] {1, 2}, new double[] {3, 4});
    }

    @Test
    void tracesMayDifferInLengthEvenWhereOneLengthWouldFit() {
        assertThat(read(header(0x0100, header -> {}), trace(1, 5), floats(1), trace(3, 6), floats(2, 3, 4))
                        .traces())
                .containsExactly(new double[] {1}, new double[] {2, 3, 4});
    }

    @Test
    void integersOfThreeAndEightBytesKeepTheirSign() {
        byte[] threes = {-1, -1, -2, 0, 1, 0};
        assertThat(read(header(0x0200, header -> header.putShort(3225 - 1, (short) 7)), trace(2, 1), threes)
                        .traces()
                        .get(0))
                .containsExactly(-2, 256);
        assertThat(read(header(0x0200, header -> header.putShort(3225 - 1, (short) 15)), trace(2, 1), threes)
                        .traces()
                        .get(0))
                .containsExactly(16_777_214, 256);
        assertThat(read(
                                header(0x0200, header -> header.putShort(3225 - 1, (short) 12)),
                                trace(2, 1),
                                block(
                                        16,
                                        values -> values.putLong(Long.MIN_VALUE).putLong(3)))
                        .traces()
                        .get(0))
                .containsExactly(0x1p63, 3);
    }

    @Test
    void whatIsNotSupportedIsNamed() throws IOException {
        byte[] samples = floats(1, 2);
        assertThatThrownBy(() -> read(header(0, header -> header.putShort(3225 - 1, (short) 4)), trace(2, 1), samples))
                .hasMessageContaining("fixed point with gain");
        assertThatThrownBy(() ->
                        read(header(0x0200, header -> header.putInt(3297 - 1, 0x02010403)), trace(2, 1), samples))
                .hasMessageContaining("swapped in pairs");
        assertThatThrownBy(() -> read(
                        header(0x0201, header -> header.putShort(3505 - 1, (short) 1)),
                        page("((SEG:Layout:text/xml))"),
                        trace(2, 1),
                        samples))
                .hasMessageContaining("XML");
        assertThat(read(
                                header(0x0100, header -> {}),
                                block(240, header -> header.putInt(81 - 1, 9).putShort(89 - 1, (short) 3)),
                                samples)
                        .positionFault())
                .contains("longitudes");
        assertThat(read(header(0x0100, header -> {}), trace(2, 0), samples, trace(2, 0), samples)
                        .positionFault())
                .contains("no positions");
        byte[] spectra = Files.readAllBytes(Cases.file("long-interval.su"));
        spectra[29 - 1] = 111;
        assertThatThrownBy(() -> SuReader.read(spectra)).hasMessageContaining("spectra");
    }

    @Test
    void theFirstTracesOffsetCountsTheTapeLabel() {
        SeismicFile file = read(
                block(128, label -> label.put("   1SY2.0RECORD".getBytes(StandardCharsets.US_ASCII))),
                header(0x0200, header -> header.putLong(3521 - 1, 128 + 3600 + 120)),
                new byte[120],
                trace(2, 5),
                floats(1, 2));
        assertThat(file.traces()).containsExactly(new double[] {1, 2});
    }

    @Test
    void whatFollowsTheStatedNumberOfTracesIsPassedOver() {
        assertThat(read(header(0x0200, header -> header.putLong(3513 - 1, 1)), trace(2, 5), floats(1, 2), new byte[777])
                        .traces())
                .containsExactly(new double[] {1, 2});
    }

    @Test
    void aLocationStanzaOverrulesTheBinaryHeadersUnit() {
        SeismicFile file = read(
                header(0x0200, header -> header.putShort(3255 - 1, (short) 1).putShort(3505 - 1, (short) 1)),
                page("((SEG: Location Data ver 3.0))\r\nCS axis 1 unit name = foot\r\n"),
                trace(2, 1000),
                floats(1, 2));
        assertThat(file.receivers()).containsExactly(new Point(304.8, 0));
    }

    @Test
    void movedStandardFieldsAreRefusedByName() {
        assertThatThrownBy(() -> read(
                        header(0x0200, header -> header.putShort(3505 - 1, (short) 1)),
                        page("((SEG: Trace Header Mapping ver 1.0))\r\nHeader name = SEG00000\r\n"),
                        trace(2, 1),
                        floats(1, 2)))
                .hasMessageContaining("Trace Header Mapping");
    }
}

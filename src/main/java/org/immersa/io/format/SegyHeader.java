package org.immersa.io.format;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;

/** Where the fields lie in the text and binary headers that open a SEG-Y file. */
final class SegyHeader {
    static final Charset EBCDIC = Charset.forName("IBM037");
    static final int TEXT_BYTES = 3200;
    static final int BYTES = 3600;
    static final int TRACES_IN_ENSEMBLE = 3212;
    static final int INTERVAL = 3216;
    static final int SAMPLES = 3220;
    static final int FORMAT = 3224;
    static final int SORTING = 3228;
    static final int MEASUREMENT_SYSTEM = 3254;
    static final int EXTENDED_SAMPLES = 3268;
    static final int EXTENDED_INTERVAL = 3272;
    static final int BYTE_ORDER = 3296;
    static final int REVISION = 3500;
    static final int FIXED_LENGTH = 3502;
    static final int EXTENDED_HEADERS = 3504;
    static final int EXTENSIONS = 3506;
    static final int TRACES = 3512;
    static final int FIRST_TRACE = 3520;
    static final int TRAILERS = 3528;

    /** Our own lines of the text header, each followed by a number. They tell of rescaled headers. */
    static final String TIME_UNIT = "HEADER TIME UNIT IN SECONDS: ";

    static final String LENGTH_UNIT = "HEADER LENGTH UNIT IN METRES: ";

    private SegyHeader() {}

    /** Some bytes as text in each of the two codes that SEG-Y allows. */
    static Stream<String> readings(byte[] bytes, int from, int length) {
        return Stream.of(StandardCharsets.ISO_8859_1, EBCDIC).map(code -> new String(bytes, from, length, code));
    }
}

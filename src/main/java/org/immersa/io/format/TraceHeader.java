package org.immersa.io.format;

import java.util.List;

/** Where the fields lie in the 240 bytes before each trace of an SU or SEG-Y file, under their SU names. */
final class TraceHeader {
    static final int BYTES = 240;
    static final int TRACL = 0;
    static final int TRACR = 4;
    static final int FLDR = 8;
    static final int TRACF = 12;
    static final int TRID = 28;
    static final int OFFSET = 36;
    static final int GELEV = 40;
    static final int SELEV = 44;
    static final int SDEPTH = 48;
    static final int SCALEL = 68;
    static final int SCALCO = 70;
    static final int SX = 72;
    static final int GX = 80;
    static final int GY = 84;
    static final int COUNIT = 88;
    static final int DELRT = 108;
    static final int NS = 114;
    static final int DT = 116;
    static final int TRWF = 168;

    // SU only: SEG-Y keeps other things here.
    static final int D1 = 180;
    static final int F1 = 184;
    static final int D2 = 188;
    static final int F2 = 192;
    static final int NTR = 204;

    static final int UNUSED = 232;

    // Immersa's own, in the last eight bytes, which SU and revision 1 leave free: a mark, the unit of the
    // coordinates as a power of ten in metres, and as a float the time in seconds of the middle of the pulse.
    static final int MARK = 232;
    static final int LENGTH_POWER = 234;
    static final int PULSE_TIME = 236;
    /** The letters "Im". */
    static final int IMMERSA = 0x496d;

    /** The components that have a code in {@link #TRID}, from {@link #FIRST_COMPONENT} on. */
    static final List<String> COMPONENTS = List.of("p", "vz", "vy", "vx");

    static final int FIRST_COMPONENT = 11;

    // SEG-Y only.
    static final int CDP_X = 180;
    static final int CDP_Y = 184;
    static final int TIME_SCALAR = 214;
    static final int NAME = 232;

    // In extension 1 of SEG-Y revision 2, which follows the standard header.
    static final int EXTENDED_GELEV = 32;
    static final int EXTENDED_GDEPTH = 40;
    static final int EXTENDED_SELEV = 48;
    static final int EXTENDED_SDEPTH = 56;
    static final int EXTENDED_SX = 96;
    static final int EXTENDED_GX = 112;
    static final int EXTENDED_GY = 120;
    static final int EXTENDED_NS = 136;
    static final int EXTENDED_DT = 144;
    static final int EXTENSIONS = 156;
    static final int EXTENDED_CDP_X = 160;
    static final int EXTENDED_CDP_Y = 168;

    private TraceHeader() {}
}

package org.immersa.model;

/** Sizes past which a model is refused before anything is allocated. All lie well above real use. */
public final class Limits {
    public static final int NODES_ALONG_A_SIDE = 50_000;
    public static final long NODES = 100_000_000;
    public static final int STEPS = 10_000_000;
    public static final int OBJECTS = 100_000;
    public static final int STATIONS = 20_000;
    public static final int POINT_SOURCES = 20_000;
    /** The most points of one polygon or layer. A freehand outline, whose curve has eight times its points, may have a tenth of it. */
    public static final int OUTLINE_POINTS = 100_000;

    public static final int NESTING = 32;
    public static final long MODEL_FILE_BYTES = 256_000_000;
    public static final int RASTER_POINTS = 10_000_000;

    private Limits() {}
}

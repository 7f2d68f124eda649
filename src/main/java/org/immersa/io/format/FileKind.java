package org.immersa.io.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.immersa.io.file.Disk;

/** The format of a file of numbers. Its content tells, where it can, and otherwise its name. */
public enum FileKind {
    SEGY,
    SU,
    NPY,
    NPZ,
    /** An ASCII grid of ArcGIS, also written by GDAL. */
    ESRI,
    TABLE,
    /** MATLAB's, of any version. */
    MAT,
    HDF5,
    /** A radar profile of GSSI. */
    DZT,
    /** A radar profile of Sensors &amp; Software. */
    DT1,
    UNKNOWN;

    private static final int BYTES_LOOKED_AT = 4096;

    public static FileKind of(Path file) {
        String extension = Disk.extension(file);
        byte[] start = start(file);
        String text = new String(start, StandardCharsets.ISO_8859_1);
        if (text.startsWith(Npy.MAGIC)) {
            return NPY;
        } else if (text.startsWith("PK\3\4") && text.contains(".npy")) {
            return NPZ;
        } else if (text.toLowerCase(Locale.ROOT).matches("(?s)\\W{0,8}n(cols|rows)\\s+\\d+\\s+n(cols|rows)\\s.*")) {
            return ESRI;
        } else if (text.matches("(?s)MATLAB \\d\\.\\d MAT-file.*")) {
            return MAT;
        } else if (text.startsWith("\u0089HDF")) {
            return HDF5;
        } else if (extension.equals("dzt")) {
            return DZT;
        } else if (extension.equals("dt1") || extension.equals("hd")) {
            return DT1;
        } else if (SegyReader.opens(start)) {
            return SEGY;
        } else if (SuReader.opens(start, file.toFile().length())) {
            return SU;
        }
        return switch (extension) {
            case "sgy", "segy", "seg" -> SEGY;
            case "su" -> SU;
            case "npy" -> NPY;
            case "npz" -> NPZ;
            case "mat" -> MAT;
            case "csv", "tsv", "txt", "asc" -> TABLE;
            default -> UNKNOWN;
        };
    }

    public boolean isSeismic() {
        return this == SEGY || this == SU;
    }

    public boolean isNumpy() {
        return this == NPY || this == NPZ;
    }

    /** Nothing of a pipe, which can be read only once, or of a file whose fault its reader will report. */
    private static byte[] start(Path file) {
        if (!Files.isRegularFile(file)) {
            return new byte[0];
        }
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(BYTES_LOOKED_AT);
        } catch (IOException e) {
            return new byte[0];
        }
    }
}

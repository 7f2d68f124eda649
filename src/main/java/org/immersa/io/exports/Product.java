package org.immersa.io.exports;

import org.immersa.model.Schema;

/** What can be exported. */
public enum Product {
    TRACES_CSV("CSV"),
    TRACES_NPY("NumPy"),
    TRACES_SU("SU"),
    TRACES_SEGY("SEG-Y"),
    PLOTS_SVG("SVG"),
    PLOTS_PNG("PNG"),
    SNAPSHOTS_NPY("NumPy"),
    SNAPSHOTS_SU("SU"),
    FIGURES_PNG("PNG"),
    FIGURES_SVG("SVG"),
    MOVIE_MP4("MP4"),
    MOVIE_GIF("GIF");

    private final String label;

    Product(String label) {
        this.label = label;
    }

    /** The format's name as people write it. */
    public String label() {
        return label;
    }

    /** "traces", "plots", "snapshots", "figures" or "movie". */
    public String kind() {
        return Schema.choiceName(this).replaceFirst("-.*", "");
    }

    /** As "csv" or "segy". */
    public String format() {
        return Schema.choiceName(this).replaceFirst(".*-", "");
    }

    boolean showsField() {
        return kind().equals("figures") || kind().equals("movie");
    }

    String extension() {
        return this == TRACES_SEGY ? "sgy" : format();
    }
}

package org.immersa.model;

import java.util.Map;

/** A source, anywhere on or between the nodes. */
public record Source(
        @Key(inline = true) Mechanism mechanism,
        @Key(unit = "m") double x,
        @Key(unit = "m") double z,
        @Key(absent = "1") double amplitude,
        @Key Wavelet wavelet,
        @Key(optional = true) String name) {

    public static Source of(Mechanism mechanism, double x, double z, Wavelet wavelet) {
        return Schema.create(Source.class, Map.of("mechanism", mechanism, "x", x, "z", z, "wavelet", wavelet));
    }

    public Source translated(double dx, double dz) {
        return Schema.with(Schema.with(this, "x", x + dx), "z", z + dz);
    }
}

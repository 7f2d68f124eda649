package org.immersa.model;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A source, anywhere on or between the nodes. */
public record Source(
        @Key(inline = true) Mechanism mechanism,
        @Key(unit = "m") double x,
        @Key(unit = "m") double z,
        @Key(absent = "1") double amplitude,
        @Key Wavelet wavelet,

        @Key(help = "Makes it a transducer, an array, a plane wave or a cloud of random sources.") @Nullable
        Spread spread,

        @Key(optional = true) String name) {

    public static Source of(Mechanism mechanism, double x, double z, Wavelet wavelet) {
        return Schema.create(Source.class, Map.of("mechanism", mechanism, "x", x, "z", z, "wavelet", wavelet));
    }

    public Point position() {
        return new Point(x, z);
    }

    public Source translated(double dx, double dz) {
        return new Source(mechanism, x + dx, z + dz, amplitude, wavelet, spread, name);
    }

    /** The sources without a spread that this one stands for, in a model whose materials and shapes are valid. */
    public List<Source> elements(Model model) {
        return spread == null ? List.of(this) : spread.expand(this, model);
    }

    Source element(double dx, double dz, double weight, Wavelet own) {
        return new Source(mechanism, x + dx, z + dz, weight * amplitude, own, null, name);
    }

    /** In s/m: of the wave that it makes where it stands, and zero where it makes none. */
    double slowness(Model model) {
        Material material = new MaterialMap(model).at(x, z);
        double speed = mechanism instanceof Mechanism.SWave ? material.vs() : material.speed(model.physics());
        return speed > 0 ? 1 / speed : 0;
    }
}

package org.immersa.study.advice;

import java.util.Set;
import org.immersa.model.Grid;
import org.immersa.model.Model;
import org.immersa.model.Property;
import org.immersa.model.Schema;
import org.immersa.model.SpectralSettings;
import org.immersa.model.Time;
import org.immersa.model.Wavelet;

/** A quick look at a model that takes long: the same world on a coarser grid, with waves that are as much longer. */
public final class CoarseDraft {
    private CoarseDraft() {}

    /** The least whole factor that brings a run of so many seconds down to about three. The cost falls as its cube. */
    public static int factor(double seconds) {
        return (int) Math.max(2, Math.ceil(Math.cbrt(seconds / 3)));
    }

    /** The model with its spacing so many times larger and its frequencies so many times lower, and with no immersion. */
    public static Model of(Model model, int factor) {
        Grid grid = Schema.with(
                Schema.with(model.grid(), "spacing", factor * model.grid().spacing()),
                "precision",
                Grid.Precision.SINGLE);
        return Schema.with(model, "spectral", new SpectralSettings(null, null))
                .withImmersion(null)
                .withGrid(grid)
                .withTime(new Time(model.time().duration(), null))
                .withSources(model.sources().stream()
                        .map(source -> Schema.with(source, "wavelet", slowed(source.wavelet(), factor)))
                        .toList());
    }

    private static Wavelet slowed(Wavelet wavelet, int factor) {
        Wavelet slow = wavelet;
        for (Property key : Schema.properties(wavelet.getClass())) {
            Object value = key.get(wavelet);
            if (value instanceof Double number
                    && Set.of("Hz", "s").contains(key.key().unit())) {
                slow = Schema.with(slow, key.name(), key.key().unit().equals("s") ? number * factor : number / factor);
            } else if (value instanceof Wavelet inner) {
                slow = Schema.with(slow, key.name(), slowed(inner, factor));
            }
        }
        return slow;
    }
}

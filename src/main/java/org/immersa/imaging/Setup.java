package org.immersa.imaging;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.immersa.model.Face;
import org.immersa.model.Geometry;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Source;
import org.immersa.model.Transducer;

/**
 * What a model says of how a capture was made, whether the capture was simulated in it or measured on what it draws.
 *
 * @param model whose medium is valid
 * @param capture in the model's coordinates
 */
public record Setup(Model model, Capture capture) {
    /** The model's transducer that sends, if it stands where the capture was made. */
    private Optional<Source> probe() {
        return Transducer.in(model).stream()
                .filter(Firing::sends)
                .findFirst()
                .filter(source -> capture.positions().stream()
                        .anyMatch(position -> position.distance(source.position())
                                <= Transducer.of(source).orElseThrow().aperture()));
    }

    /** {@code targets} are the places in the model's list of the shapes that bend no ray. */
    public Specimen specimen(List<Integer> targets) {
        return probe().map(source -> Specimen.before(source, model, targets))
                .orElseGet(() -> Specimen.of(model, targets, capture.middle(), capture.facing(), capture.facing()));
    }

    /** The model's area. */
    public Geometry.Rectangle bounds() {
        return new Geometry.Rectangle(0, 0, model.grid().width(), model.grid().depth(), 0);
    }

    /** The direct view of the wave that is sent, or behind a couplant of the wave that enters. */
    public ImagingView view(Specimen specimen) {
        return probe().map(source ->
                        Beam.of(specimen, source, model).mode() == 'T' ? ImagingView.SHEAR : ImagingView.DIRECT)
                .orElseGet(() -> Focusing.usualView(capture, specimen));
    }

    /** The rays worth summing. A wide transducer hears its own echoes only within its main lobe, and all other rays would smear that. */
    public Focusing.Rays rays() {
        Source source = probe().orElse(null);
        Transducer sender = source == null ? null : Transducer.of(source).orElseThrow();
        if (source == null
                || sender == null
                || sender.element() != null
                || sender.focus() != null
                || !capture.traces().stream().allMatch(trace -> trace.sender().equals(trace.receiver()))) {
            return Focusing.Rays.ALL;
        }
        double lobe = new Face(source, model).speed() / source.wavelet().peakFrequency() / sender.aperture();
        Point facing = Transducer.facing(source);
        DoubleUnaryOperator degrees =
                sine -> Math.toDegrees(Math.atan2(facing.x(), facing.z()) + Math.asin(Math.max(-1, Math.min(1, sine))));
        double sine = Math.sin(Math.toRadians(sender.angle()));
        return new Focusing.Rays(degrees.applyAsDouble(sine - lobe), degrees.applyAsDouble(sine + lobe));
    }
}

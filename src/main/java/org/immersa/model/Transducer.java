package org.immersa.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a source an ultrasonic probe, an array or an antenna, centred on the source's position. The source is a force,
 * whose direction is the way that the transducer faces; in radar it is a current, which faces down. {@link Face} lays it
 * on the medium.
 */
public record Transducer(
        @Key(unit = "m", above = 0, help = "Of the face, or of one element of an array.")
        double width,

        @Key(absent = "1", atLeast = 1, atMost = 1024, help = "Number of elements. More than one makes it an array.")
        int count,

        @Key(unit = "m", above = 0, help = "From one element's centre to the next. Left empty, the width.") @Nullable
        Double pitch,

        @Key(absent = "both", help = "Both is pulse-echo. For pitch-catch, one transducer sends and another receives.")
        Role role,

        @Key(
                absent = "longitudinal",
                onlyIn = {Equation.ELASTIC, Equation.POROELASTIC},
                help = "The wave that it sends and hears. A fluid carries only the longitudinal one.")
        Wave wave,

        @Key(
                unit = "°",
                absent = "0",
                atLeast = -89,
                atMost = 89,
                help =
                        "Of the beam from the normal, in the material that it faces. Facing down, positive leans to the right.")
        double angle,

        @Key(
                unit = "m",
                above = 0,
                help = "Distance along the beam at which it is focused. With none, the face is flat.")
        @Nullable
        Double focus,

        @Key(absent = "uniform", help = "Fading the aperture's ends lowers the side lobes, and widens the beam.")
        Apodisation apodisation,

        @Key(
                atLeast = 1,
                help = "Only this element sends, and each records a trace of its own. Left empty, all act as one.")
        @Nullable
        Integer element)
        implements Spread {
    public enum Role {
        BOTH,
        SEND,
        RECEIVE
    }

    public enum Wave {
        LONGITUDINAL,
        SHEAR
    }

    public enum Apodisation {
        UNIFORM,
        /** The outer quarter at each end fades by a cosine. */
        TUKEY,
        HANN;
        /** The weight at a place across the aperture, from 0 to 1. */
        double at(double place) {
            double fade = this == UNIFORM ? 1 : Math.min(1, Math.min(place, 1 - place) / (this == TUKEY ? 0.25 : 0.5));
            return (1 - StrictMath.cos(Math.PI * fade)) / 2;
        }
    }

    /** One flat element that sends and receives straight ahead. */
    public static Transducer of(double width) {
        return Schema.create(Transducer.class, Map.of("width", width));
    }

    /** The transducer that a source is, if it is one. */
    public static Optional<Transducer> of(Source source) {
        return source.spread() instanceof Transducer transducer ? Optional.of(transducer) : Optional.empty();
    }

    /** The sources of a model that are transducers. */
    public static List<Source> in(Model model) {
        return model.sources().stream()
                .filter(source -> source.spread() instanceof Transducer)
                .toList();
    }

    /** The name that a transducer's trace carries. */
    public static String nameOf(Source source) {
        return source.name().isEmpty() ? "probe" : source.name();
    }

    /** The unit vector along which a transducer faces. */
    public static Point facing(Source source) {
        return source.mechanism() instanceof Mechanism.Force force
                ? force.direction().unit()
                : new Point(0, 1);
    }

    public boolean sends() {
        return role != Role.RECEIVE;
    }

    public boolean receives() {
        return role != Role.SEND;
    }

    /** The distance between the elements' centres, in metres. */
    public double actualPitch() {
        return pitch == null ? width : pitch;
    }

    /** The length from the outer side of the first element to that of the last, in metres. */
    public double aperture() {
        return (count - 1) * actualPitch() + width;
    }

    @Override
    public double size(Grid grid) {
        return count * pointsAnElement(grid);
    }

    double pointsAnElement(Grid grid) {
        return Math.max(1, Math.ceil(width / grid.spacing() - 1e-6));
    }

    @Override
    public List<Source> expand(Source source, Model model) {
        return sends() ? new Face(source, model).sources() : List.of();
    }

    /** The traces that a model's transducers record. A model whose medium is invalid has none. */
    static Stream<Station> stations(Model model) {
        List<Source> all = in(model);
        return all.isEmpty() || !Validation.hasMedium(model)
                ? Stream.empty()
                : all.stream()
                        .filter(source -> of(source)
                                .filter(each -> each.receives()
                                        && each.count > 0
                                        && each.size(model.grid()) <= Limits.POINT_SOURCES)
                                .isPresent())
                        .flatMap(source -> new Face(source, model).stations().stream());
    }
}

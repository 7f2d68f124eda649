package org.immersa.model;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What can be wrong with a source, but for its place. */
final class SourceChecks {
    /** A share of a wavelet's peak. */
    private static final double MOST_CUT_OFF = 0.02;

    /** The record must hold this many periods of a wavelet's highest frequency, in the record. */
    private static final double LEAST_PERIODS = 0.5;

    private static final int SAMPLES = 64;

    /** In cells. */
    private static final double ON_THE_EDGE = 1e-3;

    private SourceChecks() {}

    static Optional<Problem> of(Model model, int index) {
        Source source = model.sources().get(index);
        Subject subject = new Subject(Subject.Kind.SOURCE, index);
        if (!source.mechanism().suits(model.physics())) {
            Mechanism monopole = Mechanism.monopole(model.physics());
            String type = Schema.typeName(monopole.getClass());
            return Optional.of(Problem.error(
                            model,
                            subject,
                            "physics \"" + Schema.choiceName(model.physics()) + "\" has no source of this type. Use \""
                                    + type + "\" or \"dipole\".")
                    .curedBy(
                            "Make it a source of type " + type,
                            m -> m.withSources(Model.replaced(
                                    m.sources(), index, Schema.with(m.sources().get(index), "mechanism", monopole)))));
        }
        return fault(source.mechanism(), model.physics(), source.spread() instanceof Transducer)
                .or(() -> fault(source.wavelet()))
                .or(() -> source.spread() instanceof Spread.Moving moving && moving.travelTime() == 0
                        ? Optional.of(
                                "spread.path is [0, 0], but must have a length. Give the way from the source to where it stops.")
                        : Optional.empty())
                .map(text -> Problem.error(model, subject, text))
                .or(() -> Transducer.of(source).flatMap(transducer -> TransducerChecks.error(model, index, transducer)))
                .or(() -> index == 0 ? TransducerChecks.ofSurvey(model) : Optional.empty());
    }

    private static Optional<String> fault(Mechanism mechanism, Equation physics, boolean faces) {
        Point direction = mechanism instanceof Mechanism.Force force && (physics != Equation.SH || faces)
                ? force.direction()
                : mechanism instanceof Mechanism.Dipole dipole ? dipole.direction() : null;
        if (direction != null && direction.distance(new Point(0, 0)) == 0) {
            return Optional.of("direction is [0, 0], but must have a length. Use [0, 1] for a downward "
                    + Schema.typeName(mechanism.getClass()) + ".");
        }
        if (mechanism instanceof Mechanism.MomentTensor m && m.xx() == 0 && m.zz() == 0 && m.xz() == 0) {
            return Optional.of("xx, zz and xz are all 0, but one must not be. Give xz = 1 for slip on a level fault.");
        }
        return Optional.empty();
    }

    private static Optional<String> fault(Wavelet wavelet) {
        if (wavelet instanceof Wavelet.Reversed reversed) {
            return fault(reversed.wavelet());
        }
        if (wavelet instanceof Wavelet.Sampled sampled && sampled.values().isEmpty()) {
            return Optional.of("wavelet.values is empty, but needs at least one sample. Add some.");
        }
        if (wavelet instanceof Wavelet.FlatBand b
                && !(b.lowCut() < b.low() && b.low() <= b.high() && b.high() < b.highCut())) {
            return Optional.of("the wavelet's corners are "
                    + DoubleStream.of(b.lowCut(), b.low(), b.high(), b.highCut())
                            .mapToObj(Units::plain)
                            .collect(Collectors.joining(", "))
                    + " Hz, but must rise from lowCut through low and high to highCut. Reorder them.");
        }
        return Optional.empty();
    }

    /** A warning if a source's wavelet does not fit the record, which begins at rest at time 0. */
    static Optional<Problem> mistimed(Model model, int index) {
        Wavelet wavelet = model.sources().get(index).wavelet();
        Subject subject = new Subject(Subject.Kind.SOURCE, index);
        double period = 1 / wavelet.peakFrequency();
        double duration = model.time().duration();
        double before = peak(wavelet, -2 * period, 0);
        if (before > MOST_CUT_OFF * Math.max(peak(wavelet, 0, 4 * period), peak(wavelet, 0, duration))) {
            // Only a Ricker and its like have a delay that suits them.
            boolean automatic = Schema.properties(wavelet.getClass()).stream()
                    .anyMatch(key -> key.name().equals("delay") && key.nullable());
            Problem problem = Problem.warning(
                    model,
                    subject,
                    "with a delay of " + Units.plain(wavelet.actualDelay())
                            + " s its wavelet has begun before time 0, so it is cut off there, and the jump holds frequencies that no grid resolves. "
                            + (automatic
                                    ? "Leave the delay out, or make it longer."
                                    : "Make the delay longer, or start the wavelet from zero."));
            return Optional.of(
                    !automatic
                            ? problem
                            : problem.curedBy(
                                    "Use the usual delay",
                                    m -> m.withSources(Model.replaced(
                                            m.sources(),
                                            index,
                                            Schema.with(
                                                    m.sources().get(index),
                                                    "wavelet",
                                                    Schema.with(wavelet, "delay", null))))));
        }
        double start = wavelet instanceof Wavelet.Reversed ? 0 : wavelet.actualDelay();
        if (wavelet.highestFrequency() * duration < LEAST_PERIODS
                || (start > duration
                        && peak(wavelet, duration - 2 * period, duration)
                                < MOST_CUT_OFF * peak(wavelet, start, start + 4 * period))) {
            return Optional.of(Problem.warning(
                    model,
                    subject,
                    "its wavelet has a period of " + Units.si(period, "s") + " and a delay of "
                            + Units.si(wavelet.actualDelay(), "s") + ", so it has hardly begun when the record ends at "
                            + Units.si(duration, "s")
                            + ". Check the units of its frequency and times, or make the record longer."));
        }
        return Optional.empty();
    }

    private static double peak(Wavelet wavelet, double from, double to) {
        return IntStream.rangeClosed(0, SAMPLES)
                .mapToDouble(k -> Math.abs(wavelet.at(from + (to - from) * k / SAMPLES)))
                .max()
                .orElseThrow();
    }

    /** A warning if a source lies on a free or rigid edge whose mirror image of it cancels it. */
    static Optional<Problem> cancelled(Model model, Supplier<MaterialMap> map, int index) {
        Source source = model.sources().get(index);
        if (source.spread() instanceof Transducer
                && model.physics() != Equation.ELECTROMAGNETIC
                && new Face(source, model).front().vs() == 0) {
            // In a fluid it is a force and a volume source, and an edge cancels only one of them.
            return Optional.empty();
        }
        Grid grid = model.grid();
        Edges edges = model.edges();
        List<Edges.Kind> kinds = List.of(edges.left(), edges.right(), edges.top(), edges.bottom());
        double[] gaps = {source.x(), grid.width() - source.x(), source.z(), grid.depth() - source.z()};
        for (int side = 0; side < gaps.length; side++) {
            if (kinds.get(side).reflects()
                    && gaps[side] < ON_THE_EDGE * grid.spacing()
                    && isCancelled(model, source, map.get(), kinds.get(side), side < 2)
                    && source.elements(model).stream()
                            .allMatch(side < 2 ? each -> each.x() == source.x() : each -> each.z() == source.z())) {
                return Optional.of(
                        Problem.warning(
                                model,
                                new Subject(Subject.Kind.SOURCE, index),
                                "it lies on the " + Schema.choiceName(kinds.get(side)) + " "
                                        + List.of("left", "right", "top", "bottom")
                                                .get(side)
                                        + " edge, whose echo cancels it, so it makes no wave. Move it into the model, or use another type of source."));
            }
        }
        return Optional.empty();
    }

    private static boolean isCancelled(Model model, Source source, MaterialMap map, Edges.Kind edge, boolean upright) {
        Equation physics = model.physics();
        Mechanism mechanism = source.mechanism();
        Point direction = mechanism instanceof Mechanism.Force force && physics != Equation.SH
                ? force.direction()
                : mechanism instanceof Mechanism.Dipole dipole ? dipole.direction() : null;
        boolean free = edge == Edges.Kind.FREE;
        if (physics != Equation.SH
                && !Phase.of(
                                map.at(source.x(), source.z()),
                                physics,
                                model.grid().spacing())
                        .isFluid()) {
            return !free && mechanism instanceof Mechanism.Force;
        }
        // A scalar wave's image is upside down in a pressure's free edge, and in a velocity's rigid one.
        boolean inverted = free != (physics == Equation.SH);
        if (direction == null) {
            return inverted && !(mechanism instanceof Mechanism.Couples);
        }
        return (inverted == upright ? direction.x() : direction.z()) == 0;
    }

    /** A warning if a source lies where it cannot make a wave. The surface of a void holds a fluid's pressure at zero. */
    static Optional<Problem> silent(Model model, MaterialMap map, int index) {
        Source source = model.sources().get(index);
        double hair = 1e-4 * model.grid().spacing();
        List<Phase> phases = Stream.of(-hair, hair)
                .flatMap(dx -> Stream.of(-hair, hair).map(dz -> map.at(source.x() + dx, source.z() + dz)))
                .map(material ->
                        Phase.of(material, model.physics(), model.grid().spacing()))
                .toList();
        if (source.spread() != null
                || !phases.contains(Phase.VOID)
                || phases.stream().anyMatch(Phase.LIQUID::isLighterThan)) {
            return Optional.empty();
        } else if (phases.stream().anyMatch(Phase::isFluid)) {
            return Optional.of(Problem.warning(
                            model,
                            new Subject(Subject.Kind.SOURCE, index),
                            "it lies on the surface of a "
                                    + (model.physics() == Equation.ELECTROMAGNETIC ? "metal" : "vacuum")
                                    + ", whose echo cancels it, so it makes no wave. Move it into the medium."))
                    .filter(problem -> source.mechanism().equals(Mechanism.monopole(model.physics())));
        }
        Problem problem = Problem.warning(
                model,
                new Subject(Subject.Kind.SOURCE, index),
                "it lies in \"" + map.nameAt(source.x(), source.z())
                        + "\", which carries no waves. Move it into the medium.");
        double ground =
                (model.physics() == Equation.SH ? Ground.SEA_FLOOR : Ground.SURFACE).depth(model, map, source.x());
        return Optional.of(
                ground <= source.z() || model.physics() == Equation.ELECTROMAGNETIC
                        ? problem
                        : problem.curedBy(
                                "Lower it to the ground",
                                m -> m.withSources(Model.replaced(
                                        m.sources(),
                                        index,
                                        Schema.with(m.sources().get(index), "z", ground)))));
    }
}

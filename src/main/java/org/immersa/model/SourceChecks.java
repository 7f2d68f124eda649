package org.immersa.model;

import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** What can be wrong with a source, but for its place. */
final class SourceChecks {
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
        return fault(source.mechanism(), model.physics())
                .or(() -> fault(source.wavelet()))
                .map(text -> Problem.error(model, subject, text));
    }

    private static Optional<String> fault(Mechanism mechanism, Equation physics) {
        Point direction = mechanism instanceof Mechanism.Force force && physics != Equation.SH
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

    /** A warning if a source lies where it cannot make a wave. */
    static Optional<Problem> silent(Model model, MaterialMap map, int index) {
        Source source = model.sources().get(index);
        double hair = 1e-4 * model.grid().spacing();
        if (source.spread() != null
                || Stream.of(-hair, hair)
                        .anyMatch(shift ->
                                map.at(source.x() + shift, source.z() + shift).speed(model.physics()) > 0)) {
            return Optional.empty();
        }
        Problem problem = Problem.warning(
                model,
                new Subject(Subject.Kind.SOURCE, index),
                "it lies in \"" + map.nameAt(source.x(), source.z())
                        + "\", which carries no waves. Move it into the medium.");
        double ground =
                (model.physics() == Equation.SH ? Ground.SEA_FLOOR : Ground.SURFACE).depth(model, map, source.x());
        return Optional.of(
                ground <= source.z()
                        ? problem
                        : problem.curedBy(
                                "Lower it to the ground",
                                m -> m.withSources(Model.replaced(
                                        m.sources(),
                                        index,
                                        Schema.with(m.sources().get(index), "z", ground)))));
    }
}

package org.immersa.spectral;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.immersa.compute.VectorCode;

/** The loops that work node by node, down a column. A stage is work = start + share * rate(work). */
final class NodeLoops {
    private NodeLoops() {}

    /**
     * One stage of a law. Operands: the stage's share of the step; the coefficients, a vector of each and then one of
     * the sponge for every pass; each field's work and start; the derivatives along x; those along z.
     */
    static Loop stage(Law law, boolean single) {
        return LoopCode.loop(
                law.name,
                single,
                body -> body.repeat(() -> {
                    var code = body.code;
                    List<Field> fields = law.fields();
                    List<Coefficient> slots = law.coefficients();
                    var share = code.let(body.fixed(0).broadcast(0));
                    var coefficients = body.fixed(1).stepping((slots.size() + 1) * body.lanes);
                    Map<Operand, VectorCode<Loop>.Value> values = new HashMap<>();
                    int next = 2;
                    for (Field field : fields) {
                        values.put(
                                Operand.value(field), code.let(body.moving(next).load(0)));
                        next += 2;
                    }
                    for (Operand.Kind kind : List.of(Operand.Kind.ALONG_X, Operand.Kind.ALONG_Z)) {
                        for (Field field : law.differentiated(kind)) {
                            values.put(
                                    new Operand(field, kind),
                                    code.let(body.moving(next++).load(0)));
                        }
                    }
                    Function<Operand, VectorCode<Loop>.Value> value =
                            operand -> Objects.requireNonNull(values.get(operand));
                    var sponge = code.let(coefficients.load(slots.size() * body.lanes));
                    for (int k = 0; k < fields.size(); k++) {
                        Field field = fields.get(k);
                        var rate = law.terms().stream()
                                .filter(term -> term.target() == field)
                                .map(term -> term.operands().stream()
                                        .map(value)
                                        .reduce((a, b) -> a.plus(b))
                                        .orElseThrow()
                                        .times(coefficients.load(slots.indexOf(term.coefficient()) * body.lanes)))
                                .reduce((a, b) -> a.plus(b))
                                .orElseThrow()
                                .minus(sponge.times(value.apply(Operand.value(field))));
                        body.moving(2 + 2 * k)
                                .store(0, body.moving(3 + 2 * k).load(0).plus(share.times(rate)));
                    }
                }));
    }

    /**
     * Stretches a derivative as a matched layer does, and takes a stage of the memory that this needs. Operands: the
     * share of the step, the derivative, the memory's work and start, the damping, and the frequency shift with the sponge, which must act on the memory too if the layer is to be stable.
     */
    static Loop matchedLayer(boolean single) {
        return LoopCode.loop(
                "matched layer",
                single,
                body -> body.repeat(() -> {
                    var memory = body.code.let(body.moving(2).load(0));
                    var stretched = body.code.let(body.moving(1).load(0).plus(memory));
                    var fall = body.moving(4)
                            .load(0)
                            .times(stretched)
                            .plus(body.moving(5).load(0).times(memory));
                    body.moving(2)
                            .store(
                                    0,
                                    body.moving(3)
                                            .load(0)
                                            .minus(body.fixed(0).broadcast(0).times(fall)));
                    body.moving(1).store(0, stretched);
                }));
    }

    /** Operands: a velocity, the flow along it, the share of the flow that the frame gains, and the share that stays. */
    static Loop drag(boolean single) {
        return LoopCode.loop(
                "drag",
                single,
                body -> body.repeat(() -> {
                    var flow = body.code.let(body.moving(1).load(0));
                    body.moving(0)
                            .store(
                                    0,
                                    body.moving(0)
                                            .load(0)
                                            .plus(body.moving(2).load(0).times(flow)));
                    body.moving(1).store(0, body.moving(3).load(0).times(flow));
                }));
    }
}

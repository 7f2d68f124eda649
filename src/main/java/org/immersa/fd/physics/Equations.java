package org.immersa.fd.physics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Derivative;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Site;
import org.immersa.fd.grid.Stage;
import org.immersa.model.Edges;

/**
 * A wave equation as data: its fields, the differences that make each field's rate, and how each field is updated.
 * The kernels, sources, edges, stability bound and immersion are all derived from it.
 *
 * <p>Two things are assumed. The operator is reciprocal: if a's rate holds a difference of b, then b's rate holds the
 * same difference of a, and the rate coefficients are symmetric. And an update reads only fields at its own site.
 */
public final class Equations {
    /** A number at each node of one site, worked out from what fills the cell. */
    public static final class Coefficient {
        public final ToDoubleFunction<Cell> value;

        public Coefficient(ToDoubleFunction<Cell> value) {
            this.value = value;
        }
    }

    /** A coefficient times a field's rate (and dt/h), or times its value before the half step. */
    public record Term(Coefficient coefficient, Field field, boolean ofRate) {
        public static Term rate(Coefficient coefficient, Field field) {
            return new Term(coefficient, field, true);
        }

        public static Term previous(Coefficient coefficient, Field field) {
            return new Term(coefficient, field, false);
        }
    }

    private final List<Field> fields = new ArrayList<>();
    private final Map<Field, List<Derivative>> rates = new LinkedHashMap<>();
    private final Map<Field, List<Term>> updates = new LinkedHashMap<>();

    /** Filled on first use, when the equations are complete. */
    private final Map<Stage, List<Term>> coefficients = new ConcurrentHashMap<>();

    public Equations() {}

    public Field field(String name, Stage stage, Site site) {
        Field field = new Field(fields.size(), name, stage, site);
        fields.add(field);
        return field;
    }

    /** Rates are declared in the order of their fields. */
    public void rate(Field field, Derivative... derivatives) {
        if (field.index() != rates.size()) {
            throw new IllegalArgumentException(field.name() + " is out of order");
        }
        rates.put(field, List.of(derivatives));
    }

    /** The field grows by the sum of the terms. */
    public void increment(Field field, Term... terms) {
        updates.put(field, List.of(terms));
    }

    /** The fields that have a rate: all but memory variables. Only these are driven, recorded or shown. */
    public List<Field> waveFields() {
        return Collections.unmodifiableList(fields.subList(0, rates.size()));
    }

    public List<Derivative> rateOf(Field field) {
        return rates.getOrDefault(field, List.of());
    }

    public List<Field> fields() {
        return fields;
    }

    public List<Field> fields(Stage stage) {
        return fields.stream().filter(field -> field.stage() == stage).toList();
    }

    public List<Term> incrementOf(Field field) {
        return updates.getOrDefault(field, List.of());
    }

    /** One term for each distinct coefficient of a stage, in the order in which the kernel finds them. */
    public List<Term> coefficients(Stage stage) {
        return coefficients.computeIfAbsent(stage, this::findCoefficients);
    }

    private List<Term> findCoefficients(Stage stage) {
        Map<Coefficient, Term> distinct = new LinkedHashMap<>();
        fields(stage)
                .forEach(field -> incrementOf(field).forEach(term -> distinct.putIfAbsent(term.coefficient, term)));
        return List.copyOf(distinct.values());
    }

    public int slot(Stage stage, Coefficient coefficient) {
        // Plain loops, here and below, since these are asked for node by node.
        List<Term> terms = coefficients(stage);
        for (int slot = 0; slot < terms.size(); slot++) {
            if (terms.get(slot).coefficient().equals(coefficient)) {
                return slot;
            }
        }
        return -1;
    }

    /** The slot of the coefficient by which a rate changes a field, or -1 if it does not. */
    public int rateSlot(Field field, Field rate) {
        for (Term term : incrementOf(field)) {
            if (term.ofRate() && term.field().equals(rate)) {
                return slot(field.stage(), term.coefficient());
            }
        }
        return -1;
    }

    public int derivativeCount(Stage stage, Axis axis) {
        return (int) fields(stage).stream()
                .flatMap(field -> rateOf(field).stream())
                .filter(d -> d.axis() == axis)
                .count();
    }

    /** The sign of a field's mirror image in an edge: tractions vanish on a free edge, and velocities on a rigid one. */
    public int parity(Field field, Axis normal, Edges.Kind edge) {
        boolean crossesEdge = rateOf(field).stream().anyMatch(derivative -> derivative.axis() == normal);
        return crossesEdge && field.stage() == (edge == Edges.Kind.FREE ? Stage.STRESS : Stage.VELOCITY) ? -1 : 1;
    }
}

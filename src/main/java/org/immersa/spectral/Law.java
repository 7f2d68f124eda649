package org.immersa.spectral;

import static org.immersa.spectral.Field.PORE;
import static org.immersa.spectral.Field.QX;
import static org.immersa.spectral.Field.QZ;
import static org.immersa.spectral.Field.RXX;
import static org.immersa.spectral.Field.RXZ;
import static org.immersa.spectral.Field.RZZ;
import static org.immersa.spectral.Field.TXX;
import static org.immersa.spectral.Field.TXZ;
import static org.immersa.spectral.Field.TZZ;
import static org.immersa.spectral.Field.VX;
import static org.immersa.spectral.Field.VZ;
import static org.immersa.spectral.Operand.dx;
import static org.immersa.spectral.Operand.dz;
import static org.immersa.spectral.Operand.value;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** The equations of one kind of medium, as data. The loops and the boundary treatment follow from them. */
final class Law {
    /** The rate of {@code target} holds a coefficient times the sum of the operands. */
    record Term(Field target, Coefficient coefficient, List<Operand> operands) {}

    final String name;
    private final List<Term> terms = new ArrayList<>();

    private Law(String name) {
        this.name = name;
    }

    /** For media that are all of one kind. */
    static Law of(List<Constants> media) {
        boolean lossy = media.stream().anyMatch(medium -> medium.relaxation() > 0);
        Constants first = media.get(0);
        return first.isPorous() ? porous() : first.isFluid() ? fluid(lossy) : solid(lossy);
    }

    private static Law fluid(boolean lossy) {
        Law law = new Law(lossy ? "lossy fluid" : "fluid");
        law.add(VX, Coefficient.BUOYANCY, dx(TZZ));
        law.add(VZ, Coefficient.BUOYANCY, dz(TZZ));
        law.add(TZZ, Coefficient.C33, dx(VX), dz(VZ));
        if (lossy) {
            law.add(RZZ, Coefficient.LOSS33, dx(VX), dz(VZ));
            law.remember(TZZ, RZZ);
        }
        return law;
    }

    private static Law solid(boolean lossy) {
        Law law = new Law(lossy ? "lossy solid" : "solid");
        law.addFrame();
        if (lossy) {
            law.add(RXX, Coefficient.LOSS11, dx(VX));
            law.add(RXX, Coefficient.LOSS13, dz(VZ));
            law.add(RZZ, Coefficient.LOSS13, dx(VX));
            law.add(RZZ, Coefficient.LOSS33, dz(VZ));
            law.add(RXZ, Coefficient.LOSS55, dz(VX), dx(VZ));
            law.remember(TXX, RXX);
            law.remember(TZZ, RZZ);
            law.remember(TXZ, RXZ);
        }
        return law;
    }

    /** Without the drag, which is too stiff for these steps and is solved apart. */
    private static Law porous() {
        Law law = new Law("porous");
        law.addFrame();
        law.add(VX, Coefficient.CROSS_BUOYANCY, dx(PORE));
        law.add(VZ, Coefficient.CROSS_BUOYANCY, dz(PORE));
        law.add(QX, Coefficient.CROSS_BUOYANCY, dx(TXX), dz(TXZ));
        law.add(QZ, Coefficient.CROSS_BUOYANCY, dx(TXZ), dz(TZZ));
        law.add(QX, Coefficient.MOBILITY, dx(PORE));
        law.add(QZ, Coefficient.MOBILITY, dz(PORE));
        law.add(TXX, Coefficient.PORE_COUPLING, dx(QX), dz(QZ));
        law.add(TZZ, Coefficient.PORE_COUPLING, dx(QX), dz(QZ));
        law.add(PORE, Coefficient.PORE_COUPLING, dx(VX), dz(VZ));
        law.add(PORE, Coefficient.PORE_MODULUS, dx(QX), dz(QZ));
        return law;
    }

    private void addFrame() {
        add(VX, Coefficient.BUOYANCY, dx(TXX), dz(TXZ));
        add(VZ, Coefficient.BUOYANCY, dx(TXZ), dz(TZZ));
        add(TXX, Coefficient.C11, dx(VX));
        add(TXX, Coefficient.C13, dz(VZ));
        add(TZZ, Coefficient.C13, dx(VX));
        add(TZZ, Coefficient.C33, dz(VZ));
        add(TXZ, Coefficient.C55, dz(VX), dx(VZ));
    }

    private void remember(Field stress, Field memory) {
        add(stress, Coefficient.ONE, value(memory));
        add(memory, Coefficient.RELAXATION, value(memory));
    }

    private void add(Field target, Coefficient coefficient, Operand... operands) {
        terms.add(new Term(target, coefficient, List.of(operands)));
    }

    List<Term> terms() {
        return terms;
    }

    List<Field> fields() {
        return terms.stream().map(Term::target).distinct().sorted().toList();
    }

    boolean has(Field field) {
        return terms.stream().anyMatch(term -> term.target == field);
    }

    /** The fields that are differentiated along an axis: an even number, for they come in pairs. */
    List<Field> differentiated(Operand.Kind kind) {
        return terms.stream()
                .flatMap(term -> term.operands.stream())
                .filter(operand -> operand.kind() == kind)
                .map(Operand::field)
                .distinct()
                .sorted()
                .toList();
    }

    List<Coefficient> coefficients() {
        return terms.stream().map(Term::coefficient).distinct().sorted().toList();
    }

    /** The field that stands for another here: a fluid has one normal stress. */
    Field holding(Field field) {
        return field == TXX && !has(TXX) ? TZZ : field;
    }

    /** A component of the traces as a sum of stored fields. Those that this medium lacks are left out. */
    Map<Field, Double> reading(String component, double impedance) {
        Map<Field, Double> parts = new EnumMap<>(Field.class);
        switch (component) {
            case "p" -> Stream.of(TXX, TZZ).forEach(field -> parts.merge(holding(field), -impedance / 2, Double::sum));
            case "pf" -> parts.put(has(TXX) ? PORE : TZZ, -impedance);
            default -> {
                Field field = holding(Field.valueOf(component.toUpperCase(Locale.ROOT)));
                parts.put(field, field.compareTo(TXX) < 0 ? 1 : impedance);
            }
        }
        parts.keySet().retainAll(fields());
        return parts;
    }
}

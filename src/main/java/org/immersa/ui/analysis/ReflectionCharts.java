package org.immersa.ui.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.immersa.model.Grid;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Problem;
import org.immersa.model.Subject;
import org.immersa.model.Time;
import org.immersa.model.Validation;
import org.immersa.plot.Axis;
import org.immersa.plot.Curve;
import org.immersa.plot.Graph;
import org.immersa.plot.Range;
import org.immersa.theory.Reflection;
import org.immersa.theory.ReflectionSurvey;
import org.immersa.ui.look.Controls;
import org.jspecify.annotations.Nullable;

/** The modulus and the phase of a reflection coefficient against angle, with any measurement of it as dots. */
record ReflectionCharts(Graph modulus, Graph phase) {
    private static final Axis ANGLE = Axis.of("Angle", "°", new Range(0, 90));
    private static final Axis MODULUS = Axis.of("|R|", "", new Range(0, 1.1));
    private static final Axis PHASE = Axis.of("Phase", "°", new Range(-190, 190));

    /** Closer dots hide the curve of theory. */
    private static final double DEGREES_A_DOT = 2;

    /** {@code outdated} says that the model has been edited since the measurement. */
    static ReflectionCharts of(
            Material water,
            Material bottom,
            double frequency,
            ReflectionSurvey.@Nullable Measured measured,
            boolean outdated) {
        Optional<Problem> flaw = flaw(bottom);
        if (flaw.isPresent() && flaw.get().isError()) {
            return new ReflectionCharts(
                    Graph.message(Controls.capitalised(flaw.get().message())), Graph.message(""));
        }
        Reflection theory = Reflection.of(water, bottom, frequency);
        List<Curve> moduli = new ArrayList<>();
        List<Curve> phases = new ArrayList<>();
        double[] angles = angles(0.05, 89.99);
        List<Complex> exact = Arrays.stream(angles).mapToObj(theory::at).toList();
        moduli.add(Curve.of("", angles, exact.stream().mapToDouble(Complex::abs).toArray()));
        phases.add(Curve.of("Theory", angles, broken(degrees(exact))));
        String note = "Rayleigh window: " + text(theory.window());
        if (measured != null) {
            double[] dots = angles(DEGREES_A_DOT, measured.survey().widestAngle());
            List<Complex> found = Arrays.stream(dots).mapToObj(measured::at).toList();
            moduli.add(
                    Curve.of("", dots, found.stream().mapToDouble(Complex::abs).toArray())
                            .drawn(1, Curve.Style.DOTS));
            phases.add(Curve.of(outdated ? "Measured before the edit" : "Measured", dots, degrees(found))
                    .drawn(1, Curve.Style.DOTS));
            note += ", measured " + text(measured.window());
        }
        return new ReflectionCharts(
                Graph.of(ANGLE, MODULUS, moduli).noting(note),
                Graph.of(ANGLE, PHASE, phases)
                        .noting(flaw.filter(problem -> problem.message().contains("gains energy"))
                                .map(problem -> "Qp is too high for Qs")
                                .orElse("")));
    }

    /** The worst that a model file would say of this material. */
    private static Optional<Problem> flaw(Material bottom) {
        Model holder =
                Model.blank(new Grid(100, 100, 1, 4, Grid.Precision.DOUBLE), new Time(1, null), "bottom", bottom);
        return Validation.of(holder).stream()
                .filter(problem -> problem.subject().kind() == Subject.Kind.MATERIAL)
                .min(Comparator.comparing(Problem::severity));
    }

    private static double[] angles(double step, double last) {
        return IntStream.rangeClosed(0, (int) (last / step))
                .mapToDouble(k -> k * step)
                .toArray();
    }

    private static double[] degrees(List<Complex> values) {
        return values.stream().mapToDouble(value -> Math.toDegrees(value.arg())).toArray();
    }

    /** With a gap, instead of a line across the plot, where it wraps round. */
    private static double[] broken(double[] phases) {
        return IntStream.range(0, phases.length)
                .mapToDouble(k -> k > 0 && Math.abs(phases[k] - phases[k - 1]) > 180 ? Double.NaN : phases[k])
                .toArray();
    }

    private static String text(OptionalDouble angle) {
        return angle.isEmpty() ? "none" : String.format(Locale.ROOT, "%.2f°", angle.getAsDouble());
    }
}

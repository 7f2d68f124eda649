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
import org.immersa.theory.Reflection;
import org.immersa.theory.ReflectionSurvey;
import org.immersa.ui.look.Controls;
import org.immersa.ui.plot.Chart;
import org.immersa.ui.plot.Range;
import org.immersa.ui.plot.Series;
import org.jspecify.annotations.Nullable;

/** The modulus and the phase of a reflection coefficient against angle, with any measurement of it as dots. */
record ReflectionCharts(Chart modulus, Chart phase) {
    private static final Chart.Scale ANGLE = Chart.Scale.of("Angle", "°", new Range(0, 90));
    private static final Chart.Scale MODULUS = Chart.Scale.of("|R|", "", new Range(0, 1.1));
    private static final Chart.Scale PHASE = Chart.Scale.of("Phase", "°", new Range(-190, 190));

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
                    Chart.message(Controls.capitalised(flaw.get().message())), Chart.message(""));
        }
        Reflection theory = Reflection.of(water, bottom, frequency);
        List<Series> moduli = new ArrayList<>();
        List<Series> phases = new ArrayList<>();
        double[] angles = angles(0.05, 89.99);
        List<Complex> exact = Arrays.stream(angles).mapToObj(theory::at).toList();
        moduli.add(
                Series.of("", angles, exact.stream().mapToDouble(Complex::abs).toArray()));
        phases.add(Series.of("Theory", angles, broken(degrees(exact))));
        String note = "Rayleigh window: " + text(theory.window());
        if (measured != null) {
            double[] dots = angles(DEGREES_A_DOT, measured.survey().widestAngle());
            List<Complex> found = Arrays.stream(dots).mapToObj(measured::at).toList();
            moduli.add(
                    Series.of("", dots, found.stream().mapToDouble(Complex::abs).toArray())
                            .drawn(1, Series.Style.DOTS));
            phases.add(Series.of(outdated ? "Measured before the edit" : "Measured", dots, degrees(found))
                    .drawn(1, Series.Style.DOTS));
            note += ", measured " + text(measured.window());
        }
        return new ReflectionCharts(
                Chart.of(ANGLE, MODULUS, moduli).noting(note),
                Chart.of(ANGLE, PHASE, phases)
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

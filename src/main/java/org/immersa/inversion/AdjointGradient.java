package org.immersa.inversion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.immersa.fd.OpenSimulation;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.medium.CoefficientArrays;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.Model;
import org.immersa.signal.Series;

/**
 * The derivative of a shot's misfit by every coefficient in a box, from one forward and one adjoint run. The forward field is kept at a few steps a
 * period. If even that is too much for the memory, it is kept in parts, and the forward run is repeated for each.
 */
final class AdjointGradient {
    /** The shot's traces, half the sum of its squared residuals, and the derivative of that by stage, slot and node. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    record OfShot(double[][] modelled, double misfit, double[][][] derivatives) {}

    private final Modelling modelling;
    private final CoefficientArrays coefficients;
    private final List<SiteUpdate> sites;
    private final int stride;
    private final int samples;
    private final int samplesAtOnce;
    private final Runnable checkpoint;

    /** {@code stride} is in steps, and {@code bytes} is the memory that one shot may take. */
    AdjointGradient(
            Modelling modelling,
            Discretisation discretisation,
            CoefficientArrays coefficients,
            int stride,
            long bytes,
            Runnable checkpoint) {
        this.modelling = modelling;
        this.coefficients = coefficients;
        this.stride = stride;
        this.checkpoint = checkpoint;
        sites = discretisation.equations().fields().stream()
                .collect(Collectors.groupingBy(
                        field -> List.of(field.stage(), field.site()), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(fields -> new SiteUpdate(discretisation, fields, coefficients))
                .toList();
        samples = (modelling.steps - 1) / stride + 1;
        samplesAtOnce = (int) Math.max(
                1,
                Math.min(
                        samples,
                        bytes
                                / (Double.BYTES
                                        * coefficients.box().size()
                                        * sites.stream()
                                                .mapToInt(site -> site.kept)
                                                .sum())));
    }

    OfShot of(Model shot, ShotMisfit data, Pass pass) {
        OpenSimulation forward = modelling.forward(shot);
        List<double[][][]> causes = causes(forward, samples);
        forward.advance(modelling.steps - (samples - 1) * stride - 1, checkpoint);
        double[][] modelled = data.sampled(forward.finish());
        double[][] residuals = data.residuals(modelled, pass);

        OpenSimulation adjoint = modelling.adjoint(
                shot, data.reader.receivers, data.derivative(modelled, residuals, pass, modelling.steps));
        double[][][] derivatives = Arrays.stream(coefficients.values())
                .map(slots -> new double[slots.length][(int) coefficients.box().size()])
                .toArray(double[][][]::new);
        int taken = 0;
        for (int sample = samples - 1; sample >= 0; sample--) {
            if (causes.isEmpty()) {
                causes = causes(modelling.forward(shot), sample + 1);
            }
            double[][][] now = causes.remove(causes.size() - 1);
            // Forward step n meets adjoint step N - 1 - n: its stresses before it, and its velocities after it.
            int step = modelling.steps - 1 - sample * stride;
            for (Stage stage : List.of(Stage.STRESS, Stage.VELOCITY)) {
                int due = stage == Stage.STRESS ? step : step + 1;
                adjoint.advance(due - taken, checkpoint);
                taken = due;
                for (int s = 0; s < sites.size(); s++) {
                    if (sites.get(s).stage == stage) {
                        sites.get(s).correlate(now[s], read(adjoint, sites.get(s)), derivatives[stage.ordinal()]);
                    }
                }
            }
        }
        Arrays.stream(derivatives).flatMap(Arrays::stream).forEach(slot -> Series.scale(stride, slot));
        return new OfShot(modelled, Math.pow(Series.norm(residuals), 2) / 2, derivatives);
    }

    /** Runs just past the sample before {@code end}, and returns the last of them that fit in memory, by sample and site. */
    private List<double[][][]> causes(OpenSimulation run, int end) {
        List<double[][][]> causes = new ArrayList<>();
        int first = Math.max(0, end - samplesAtOnce);
        for (int sample = first; sample < end; sample++) {
            run.advance(sample == first ? first * stride : stride - 1, checkpoint);
            List<double[][]> before =
                    sites.stream().map(site -> read(run, site)).toList();
            run.advance(1, checkpoint);
            causes.add(IntStream.range(0, sites.size())
                    .mapToObj(s -> sites.get(s).causes(before.get(s), read(run, sites.get(s))))
                    .toArray(double[][][]::new));
        }
        return causes;
    }

    private double[][] read(OpenSimulation run, SiteUpdate site) {
        double[][] values =
                new double[site.fields.size()][(int) coefficients.box().size()];
        for (int f = 0; f < values.length; f++) {
            run.read(site.fields.get(f), coefficients.box(), values[f]);
        }
        return values;
    }
}

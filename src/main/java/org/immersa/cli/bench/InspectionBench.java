package org.immersa.cli.bench;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.immersa.compute.Monitor;
import org.immersa.imaging.Capture;
import org.immersa.imaging.Focusing;
import org.immersa.imaging.ImagingView;
import org.immersa.imaging.Pixels;
import org.immersa.imaging.Specimen;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Shape;
import org.immersa.model.Units;
import org.immersa.signal.Gain;
import org.immersa.signal.Misfit;
import org.immersa.study.Study;
import org.immersa.study.job.Executor;
import org.immersa.study.job.Job;
import org.immersa.study.run.Result;

/** What a new flaw costs a full-matrix capture, and what its image costs. */
final class InspectionBench {
    private static final int ROUNDS = 3;

    private InspectionBench() {}

    /** Both kinds of run take one shot on each thread. The library, and each element's run with the notch as drawn, come first. */
    static void fullMatrix(PrintWriter out, Study study, Monitor monitor) {
        Model model = BenchModels.plateMatrix();
        Executor executor = new Executor(study);
        double ready = Stopwatch.time(() -> executor.results(Job.of(model, null), monitor));
        executor.results(Job.of(JobBench.variant(model, ROUNDS), null), monitor);
        double[] full = new double[ROUNDS];
        double[] local = new double[ROUNDS];
        double error = 0;
        // Rounds alternate, so that a change in the machine's load falls on both alike.
        for (int round = 0; round < ROUNDS; round++) {
            Model variant = JobBench.variant(model, round);
            List<Result> results = new ArrayList<>();
            local[round] = Stopwatch.time(() -> results.addAll(executor.results(Job.of(variant, null), Monitor.NONE)));
            int shots = results.size();
            full[round] = Stopwatch.time(
                    () -> results.addAll(executor.results(Job.of(variant.withImmersion(null), null), Monitor.NONE)));
            for (int shot = 0; shot < shots; shot++) {
                error = Math.max(
                        error,
                        Misfit.worst(
                                results.get(shot).traces(),
                                results.get(shots + shot).traces()));
            }
        }
        out.println("A 32-element full matrix on the plate, for each new place of the notch, " + study.threads()
                + " threads (median of " + ROUNDS + ")");
        out.println("  32 full runs   " + Units.duration(Stopwatch.median(full)) + " in single precision");
        out.println("  immersed       " + Units.duration(Stopwatch.median(local)) + ": "
                + Units.plain(Stopwatch.median(full) / Stopwatch.median(local), 3) + " times faster");
        out.println("  error          " + Units.plain(error, 2) + " at the worst of the 1024 traces");
        out.println("  first matrix   " + Units.duration(ready) + ", with what the library lacked");
    }

    /** Half the matrix of 64 elements at 5 MHz, sampled at 25 MHz. The time does not depend on what the traces hold. */
    static void imaging(PrintWriter out, int threads) {
        SplittableRandom random = new SplittableRandom(1);
        List<Capture.Trace> traces = new ArrayList<>();
        for (int sender = 0; sender < 64; sender++) {
            for (int receiver = sender; receiver < 64; receiver++) {
                double phase = random.nextDouble(2 * Math.PI);
                traces.add(new Capture.Trace(
                        new Point(0.01 + 3e-4 * sender, 0),
                        new Point(0.01 + 3e-4 * receiver, 0),
                        0,
                        IntStream.range(0, 750)
                                .mapToDouble(n -> Math.sin(0.4 * Math.PI * n + phase))
                                .toArray()));
            }
        }
        Capture capture = new Capture(traces, 4e-8, List.of());
        out.println("Total focusing of " + traces.size() + " traces of 750 samples on 400 x 400 pixels, " + threads
                + " threads (median of 5, once warm)");
        Model pipe = Model.blank(
                        new Grid(0.04, 0.04, 1e-4, 4, Grid.Precision.SINGLE),
                        BenchModels.plateMatrix().time(),
                        "water",
                        Material.elastic(1480, 0, 1000))
                .withMaterial("steel", Material.elastic(5900, 3200, 7850))
                .withShapes(List.of(
                        Shape.of(new Geometry.Circle(0.02, 0.104, 0.1), "steel"),
                        Shape.of(new Geometry.Circle(0.02, 0.104, 0.068), "water")));
        Point down = new Point(0, 1);
        for (String name : List.of("L-L", "LT-T", "L-L in a pipe under water", "LT-T in a pipe under water")) {
            Focusing focusing = new Focusing(
                    name.contains("pipe")
                            ? Specimen.of(pipe, List.of(), new Point(0.02, 0), down, down)
                            : Specimen.level(6320, 3130, 0.04, null),
                    ImagingView.parse(name.split(" ", -1)[0]),
                    new Pixels(0, 0, 0.04, 0.04, 400, 400),
                    Gain.NONE,
                    Focusing.Rays.ALL,
                    0.005);
            focusing.image(capture, threads, Monitor.NONE);
            out.println("  view " + name + "   "
                    + Units.duration(Stopwatch.median(5, k -> focusing.image(capture, threads, Monitor.NONE))));
        }
    }
}

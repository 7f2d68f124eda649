package org.immersa.cli.bench;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.immersa.compute.Monitor;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.model.Units;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.immersa.study.Mode;
import org.immersa.study.Study;

/** The time to a true echo of a tight crack: with a fine grid inside S_rec, and with small cells everywhere. */
final class CrackBench {
    private static final List<Integer> RATIOS = List.of(4, 6, 8);

    /** The reference has half the spacing outside S_rec, and this ratio inside. */
    private static final int REFERENCE_RATIO = 12;

    private record Row(double seconds, double error) {}

    private final Study study;
    private final Monitor monitor;
    private final Traces reference;

    private CrackBench(Study study, Model job, Monitor monitor) {
        this.study = study;
        this.monitor = monitor;
        Model finer = finer(job, 2);
        reference = run(finer.withImmersionSetting("refine", REFERENCE_RATIO)).minus(unflawed(finer));
    }

    /** Uniform grids are run up to {@code finest} times the job's. A finer one that would match a fine box is extrapolated from the last two. */
    static void run(PrintWriter out, Study study, Model job, int finest, Monitor monitor) {
        out.println(job.title() + ", " + study.threads()
                + " threads. Errors are of the echo, at the worst receiver, against cells " + 2 * REFERENCE_RATIO
                + " times smaller round the crack");
        CrackBench bench = new CrackBench(study, job, monitor);
        List<Row> uniform = new ArrayList<>();
        for (int ratio = 1; ratio <= finest; ratio++) {
            Model model = finer(job, ratio).withImmersion(null);
            uniform.add(bench.measure(model, bench.unflawed(model), ratio == 1 ? 3 : 1));
            out.println("  uniform, " + ratio + " times finer    " + words(uniform.get(ratio - 1)));
        }
        Row last = uniform.get(finest - 1);
        double order = Math.log(uniform.get(finest - 2).error / last.error) / Math.log(finest / (finest - 1.0));
        Traces unflawed = bench.unflawed(job);
        for (int ratio : RATIOS) {
            Row row = bench.measure(job.withImmersionSetting("refine", ratio), unflawed, 3);
            double further = Math.pow(last.error / row.error, 1 / order);
            out.println("  fine box, ratio " + ratio + "         " + words(row) + ": "
                    + Units.plain(row.seconds / uniform.get(0).seconds, 2)
                    + " coarse runs. A uniform grid of that error, "
                    + Units.plain(finest * further, 2) + " times finer, would take "
                    + Units.plain(last.seconds * Math.pow(further, 3) / row.seconds, 2) + " times as long");
        }
    }

    private static String words(Row row) {
        return Units.percent(row.error) + " in " + Units.duration(row.seconds);
    }

    private Row measure(Model model, Traces unflawed, int repeats) {
        List<Traces> runs = new ArrayList<>();
        double seconds = Stopwatch.median(repeats, repeat -> runs.add(run(model)));
        int samples = Math.min(reference.samples(), unflawed.samples());
        return new Row(
                seconds,
                Misfit.worst(
                        runs.get(0).minus(unflawed).resampled(reference.interval(), samples),
                        reference.resampled(reference.interval(), samples)));
    }

    private Traces unflawed(Model model) {
        return run(model.withImmersion(null).withShapes(List.of()));
    }

    private Traces run(Model model) {
        return study.run(model, Mode.usual(model), monitor).traces();
    }

    private static Model finer(Model job, int ratio) {
        return job.withGrid(Schema.with(job.grid(), "spacing", job.grid().spacing() / ratio));
    }
}

package org.immersa.cli.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.immersa.io.ModelFile;
import org.immersa.model.BadInputException;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.model.Surfaces;
import org.immersa.model.Units;
import org.immersa.study.Mode;
import org.immersa.study.Study;

/**
 * The time that {@code immersa run} takes for 1 to 1000 variants of a job, on the full grid and immersed. Each figure is of a
 * new process with an empty cache and no calibration, so it counts start-up and the building of any library.
 */
final class SeriesBench {
    /** The variants from which the time of each further one is found, with a stored library. */
    private static final int FURTHER = 20;

    private final Path scratch;
    private final int threads;
    private final Model job;
    private int folders;

    SeriesBench(Model drawn, int threads, Path scratch) {
        this.scratch = scratch;
        this.threads = threads;
        job = drawn.withGrid(Schema.with(drawn.grid(), "precision", Grid.Precision.SINGLE))
                .withImmersionSetting("exterior", Immersion.Exterior.AUTO);
    }

    static void printHeader(PrintWriter out) {
        out.println("| Variants | 1 | 10 | 100 | 1000 | Each further one |");
        out.println("|---|---|---|---|---|---|");
    }

    /** Prints two rows of a Markdown table. Entries in brackets are extrapolated from those that were run. */
    void run(String name, PrintWriter out) throws IOException {
        for (int k = 0; k < 100; k++) {
            ModelFile.write(file(k), variant(k));
        }
        double[] full = {run(Mode.FULL, 1, newFolder()), run(Mode.FULL, 10, newFolder())};
        double eachFull = (full[1] - full[0]) / 9;
        out.println(row(name + ", full grid", full[0], full[1])
                + guess(full[1] + 90 * eachFull)
                + guess(full[1] + 990 * eachFull)
                + cell(eachFull));
        out.flush();

        double[] few = {run(Mode.LOCAL, 1, newFolder()), run(Mode.LOCAL, 10, newFolder())};
        double eachLive = (few[1] - few[0]) / 9;
        // A hundred live runs would show nothing that ten do not.
        Path cache = newFolder();
        boolean builds = new Study(cache, threads).choose(List.of(job), 100).usesLibrary();
        double hundred = builds ? run(Mode.LOCAL, 100, cache) : few[1] + 90 * eachLive;
        double build = command(List.of("library", file(0).toString()), cache);
        double one = run(Mode.LOCAL, 1, cache);
        double twenty = run(Mode.LOCAL, FURTHER, cache);
        double storedHundred = run(Mode.LOCAL, 100, cache);
        double each = (storedHundred - twenty) / (100 - FURTHER);
        out.println(row(name + ", immersed", few[0], few[1])
                + (builds ? cell(hundred) : guess(hundred))
                + guess((builds ? hundred : build + storedHundred) + 900 * each)
                + " " + Units.duration((twenty - one) / (FURTHER - 1)) + " up to " + FURTHER + ", then"
                + cell(each));
        out.flush();
    }

    /** A crack gets another length and tilt, and any other target is moved. */
    private Model variant(int number) {
        int index = JobBench.target(job);
        Shape shape = job.shapes().get(index);
        if (number == 0) {
            return job;
        } else if (shape.geometry() instanceof Geometry.Crack crack) {
            Geometry.Crack changed = Schema.with(
                    Schema.with(crack, "length", crack.length() * (1 + 0.5 * Math.sin(2.4 * number))),
                    "angle",
                    crack.angle() + 10 * Math.cos(1.7 * number));
            if (Surfaces.interior(job).test(changed)) {
                return job.withShape(index, shape.withGeometry(changed));
            }
        }
        return JobBench.variant(job, number);
    }

    private double run(Mode mode, int count, Path cache) throws IOException {
        List<String> words = new ArrayList<>(List.of(
                "run", "--mode", Schema.choiceName(mode), "--out", newFolder().toString()));
        IntStream.range(0, count).forEach(k -> words.add(file(k).toString()));
        return command(words, cache);
    }

    /** Runs {@code immersa} as this process was run, and returns its wall time in seconds. */
    private double command(List<String> words, Path cache) throws IOException {
        List<String> line = new ArrayList<>();
        line.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        line.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        line.addAll(List.of("-Dimmersa.home=" + newFolder(), "--add-modules", "jdk.incubator.vector"));
        line.addAll(List.of("-cp", System.getProperty("java.class.path"), "org.immersa.cli.Main"));
        line.addAll(words);
        line.addAll(List.of("--cache", cache.toString(), "--threads", String.valueOf(threads)));
        Path log = scratch.resolve("log.txt");
        long start = System.nanoTime();
        Process child = new ProcessBuilder(line)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            if (child.waitFor() != 0) {
                throw new BadInputException("--model: a timed command failed. It said: "
                        + Files.readString(log).strip());
            }
        } catch (InterruptedException e) {
            child.destroy();
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
        return (double) (System.nanoTime() - start) / 1e9;
    }

    private Path file(int number) {
        return scratch.resolve("variant-" + number + ".json");
    }

    private Path newFolder() {
        return scratch.resolve("folder-" + folders++);
    }

    private static String row(String name, double one, double ten) {
        return "| " + name + " |" + cell(one) + cell(ten);
    }

    private static String cell(double seconds) {
        return " " + Units.duration(seconds) + " |";
    }

    private static String guess(double seconds) {
        return " (" + Units.duration(seconds) + ") |";
    }
}

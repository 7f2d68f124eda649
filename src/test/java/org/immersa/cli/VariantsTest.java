package org.immersa.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.immersa.api.Immersa;
import org.immersa.api.Variants;
import org.immersa.compute.Monitor;
import org.immersa.immersion.library.LibraryKey;
import org.immersa.io.Json;
import org.immersa.io.ModelEdits;
import org.immersa.io.ModelFile;
import org.immersa.io.format.Npy;
import org.immersa.io.format.Table;
import org.immersa.io.results.StoredSweep;
import org.immersa.model.Fingerprint;
import org.immersa.model.KeyPath;
import org.immersa.model.Model;
import org.immersa.signal.Analytic;
import org.immersa.signal.Misfit;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.immersa.study.job.Executor;
import org.immersa.study.job.Plan;
import org.immersa.study.job.Sweep;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

/** Sweeps of the variants that a model file asks for. */
class VariantsTest {
    /** Two shots past a disc in water, whose echo comes after the direct wave. */
    private static final String FILE = """
            { "format": 1, "physics": "acoustic",
              "grid": { "width": 48, "depth": 48, "spacing": 1, "order": 2 },
              "time": { "duration": 0.06 }, "edges": { "cells": 8 },
              "materials": { "water": { "vp": 1500, "density": 1000 }, "tar": { "vp": 1500, "density": 3000 } },
              "background": "water",
              "shapes": [{ "type": "circle", "name": "disc", "x": 24, "z": 32, "radius": 2, "material": "tar" }],
              "sources": [{ "type": "explosion", "x": 16, "z": 6, "wavelet": { "type": "ricker", "frequency": 120 } }],
              "receivers": [{ "name": "a", "x": 28, "z": 6 }],
              "shots": { "count": 2, "step": [6, 0] },
              "output": { "components": ["p"] },
              "immersion": { "recording": { "type": "rectangle", "left": 18, "top": 26, "right": 30, "bottom": 38 },
                             "exterior": "live" },
              "variants": { "count": 5, "seed": 3,
                "vary": { "shapes.disc.radius": { "type": "logUniform", "from": 1, "to": 3 },
                          "shapes.disc.x": { "type": "normal", "mean": 24, "deviation": 0.3 } },
                "measures": [{ "name": "echo", "receiver": "a", "component": "p", "from": 0.038, "to": 0.056 }] } }""";

    private static final Model MODEL = ModelFile.parse(FILE);

    @TempDir
    Path folder;

    private static Model with(Model model, String path, Object value) {
        return ModelEdits.with(model, KeyPath.parse(path), value);
    }

    private static Model varying(String json) {
        return with(MODEL, "variants.vary", json);
    }

    private Typed sweep(Model model, String into, String... options) throws IOException {
        return Typed.run(
                "sweep", Typed.saved(folder.resolve("m.json"), model), List.of(options), "--out", folder.resolve(into));
    }

    private String text(String name) throws IOException {
        return Files.readString(folder.resolve(name));
    }

    private void assertSameResults(String one, String other) {
        for (String name : List.of("variants.csv", "traces.npy", "report.json")) {
            assertThat(folder.resolve(one + "/m/" + name)).hasSameBinaryContentAs(folder.resolve(other + "/m/" + name));
        }
    }

    @Test
    void theTableAndTheArrayHoldWhatAFullRunOfEachVariantGives() throws IOException {
        Model model = with(MODEL, "variants.measures", """
                [{ "name": "echo", "from": 0.038, "to": 0.056 },
                 { "name": "when", "from": 0.038, "to": 0.056, "quantity": "time" },
                 { "name": "=level", "from": 0.038, "to": 0.056, "quantity": "decibels" },
                 { "name": "where", "from": 0.038, "to": 0.056, "quantity": "shot" }]""");
        Model hole = with(MODEL, "shapes.disc.radius", 1.5);
        Typed typed = sweep(model, "out", "--reference", "" + Typed.saved(folder.resolve("hole.json"), hole));
        assertThat(typed.status()).as(typed.err()).isZero();
        assertThat(text("out/m/variants.csv"))
                .startsWith("variant,shapes.disc.radius,shapes.disc.x,echo,when,'=level,where\n1,");
        Table table = Table.read(folder.resolve("out/m/variants.csv"));
        Npy array = Npy.read(folder.resolve("out/m/traces.npy"));
        Immersa last = Immersa.of(MODEL)
                .set("shapes.disc.radius", table.number(4, 1))
                .set("shapes.disc.x", table.number(4, 2));
        List<double[]> shots = last.runShots(Mode.FULL).stream()
                .map(shot -> shot.trace("a", "p"))
                .toList();
        assertThat(array.shape()).containsExactly(5, 2, 1, 1, shots.get(0).length);
        assertThat(Misfit.of(array.lines().get(8), shots.get(0))).isLessThan(1e-6);
        assertThat(Misfit.of(array.lines().get(9), shots.get(1))).isLessThan(1e-6);
        double peak = Math.max(gated(shots.get(0)), gated(shots.get(1)));
        assertThat(table.number(4, 3)).isCloseTo(peak, withinPercentage(1));
        assertThat(table.number(4, 6)).isEqualTo(gated(shots.get(0)) == peak ? 1 : 2);
        double calibration = Immersa.of(hole).runShots(Mode.FULL).stream()
                .mapToDouble(shot -> gated(shot.trace("a", "p")))
                .max()
                .orElseThrow();
        assertThat(table.number(4, 5)).isCloseTo(20 * Math.log10(peak / calibration), within(0.1));
        double fired =
                (Double) ((List<?>) Json.members(text("out/m/report.json")).get("firingTimes")).get(0);
        assertThat(fired).isCloseTo(1.5 / 120, within(1e-6));
        // The echo comes from between the disc's top and its far side.
        assertThat((table.number(4, 4) - fired) * 1500 / 2).isBetween(23.0, 29.0);
    }

    private static double gated(double[] trace) {
        double[] envelope = Analytic.envelope(trace);
        return Arrays.stream(envelope, trace.length * 38 / 60, trace.length * 56 / 60)
                .max()
                .orElseThrow();
    }

    @Test
    @Tag("verification")
    void extendingShardingAndStoppingAllGiveTheSameFilesAsOneRun() throws IOException {
        Model noisy = with(MODEL, "variants.noise", -20);
        sweep(noisy, "whole");

        sweep(with(noisy, "variants.count", 2), "extended");
        Typed.succeed("run", folder.resolve("m.json"), "--mode full --out", folder.resolve("extended"));
        assertThat(sweep(noisy, "extended").err()).contains("finished 4 of these runs");
        assertSameResults("whole", "extended");

        sweep(with(noisy, "variants.count", 1), "split");
        sweep(noisy, "split", "--shard", "3/3");
        sweep(noisy, "split", "--shard", "1/3");
        assertThat(sweep(noisy, "split", "--merge").err()).contains("--shard 2/3");
        sweep(noisy, "split", "--shard", "2/3");
        sweep(noisy, "split", "--merge");
        assertSameResults("whole", "split");
        assertThat(folder.resolve("split/m/shards")).isDirectoryNotContaining("glob:**.traces");

        Executor executor = new Executor(new Study(folder, 1));
        Sweep sweep = new Sweep(noisy, List.of());
        Plan plan = executor.plan(sweep.job(), Monitor.NONE);
        AtomicInteger runs = new AtomicInteger();
        Monitor impatient = new Monitor() {
            @Override
            public void progress(String phase, double fraction) {
                if (phase.equals("All 10 runs") && runs.incrementAndGet() == 7) {
                    throw new CancellationException();
                }
            }
        };
        try (StoredSweep job = new StoredSweep(
                executor,
                sweep,
                plan,
                plan.of(sweep.base()),
                noisy,
                folder.resolve("stopped/m"),
                List.of(),
                new ConsoleNews(new CommandLine(new SweepCommand())))) {
            assertThatThrownBy(() -> job.run(null, impatient)).isInstanceOf(CancellationException.class);
        }
        assertThat(text("whole/m/variants.csv")).startsWith(text("stopped/m/variants.csv"));
        assertThat(text("stopped/m/variants.csv").lines()).hasSize(3);
        assertThat(Npy.read(folder.resolve("stopped/m/traces.npy")).shape()).startsWith(2, 2);
        byte[] damaged = Files.readAllBytes(folder.resolve("stopped/m/traces.npy"));
        damaged[300] ^= 1;
        Files.write(folder.resolve("stopped/m/traces.npy"), damaged);
        assertThat(sweep(noisy, "stopped").err()).contains("finished 6 of these runs");
        assertSameResults("whole", "stopped");
    }

    @Test
    void aLowerCountSetsTheLongerStudyAside() throws IOException {
        sweep(with(MODEL, "variants.count", 3), "out");
        String longer = text("out/m/variants.csv");
        sweep(with(MODEL, "variants.count", 1), "out");
        assertThat(text("out/m/earlier/variants.csv")).isEqualTo(longer);
        assertThat(Npy.read(folder.resolve("out/m/earlier/traces.npy")).shape()).startsWith(3);
        assertThat(text("out/m/variants.csv").lines()).hasSize(2);
        assertThat(sweep(with(MODEL, "variants.count", 2), "out").err()).contains("finished 2 of these runs");
    }

    @Test
    void anInvalidDrawKeepsItsRowAndIsCountedAndOneOutsideTheSurfaceIsRunInFull() throws IOException {
        Model model = with(
                with(
                        varying("{ \"shapes.disc.radius\": { \"type\": \"uniform\", \"from\": -3, \"to\": 8 } }"),
                        "shots",
                        null),
                "variants.count",
                12);
        Typed typed = sweep(model, "out");
        assertThat(typed.status()).as(typed.err()).isZero();
        Table table = Table.read(folder.resolve("out/m/variants.csv"));
        int[] invalid =
                IntStream.range(0, 12).filter(k -> table.number(k, 1) <= 0).toArray();
        assertThat(invalid).isNotEmpty();
        assertThat(typed.err())
                .contains(invalid.length + " of 12 draws gave no valid model", "live exterior", "run on the full grid");
        assertThat(Json.members(text("out/m/report.json"))).containsEntry("invalid", (double) invalid.length);
        List<double[]> traces = Npy.read(folder.resolve("out/m/traces.npy")).lines();
        for (int k = 0; k < 12; k++) {
            assertThat(table.text(k, 2).equals("NaN")).isEqualTo(table.number(k, 1) <= 0);
            assertThat(Double.isNaN(traces.get(k)[9])).isEqualTo(table.number(k, 1) <= 0);
        }
    }

    @Test
    void variantsChangeNeitherAModelsFingerprintNorItsLibraryNorItsRun() throws IOException {
        Model plain = MODEL.withVariants(null);
        assertThat(Fingerprint.of(MODEL)).isEqualTo(Fingerprint.of(plain));
        assertThat(LibraryKey.of(MODEL)).isEqualTo(LibraryKey.of(plain));
        Model dangling = varying("{ \"shapes.gone.x\": { \"type\": \"uniform\", \"from\": 2, \"to\": 1 } }");
        assertThat(Immersa.of(dangling).run(Mode.LOCAL).trace("a", "p"))
                .isEqualTo(Immersa.of(plain).run(Mode.LOCAL).trace("a", "p"));
    }

    @Test
    void theStepAndTheRatioSuitTheExtremesWhateverTheCount() {
        Model drawn = ModelFile.parse(FILE.replace("\"live\"", "\"live\", \"refine\": \"auto\""));
        Model model = with(
                drawn,
                "variants.vary",
                "{ \"shapes.disc.vp\": { \"type\": \"uniform\", \"from\": 500, \"to\": 4000 } }");
        Sweep one = new Sweep(with(model, "variants.count", 1), List.of());
        Sweep many = new Sweep(with(model, "variants.count", 50_000), List.of());
        assertThat(one.base()).isEqualTo(many.base());
        assertThat(one.values(0)).isEqualTo(many.values(0));
        assertThat(one.base().time().step()).isLessThan(1 / (4000 * Math.sqrt(2)));
        assertThat(one.base().refinement()).isGreaterThan(2 * drawn.refinement());
        assertThat(new Sweep(with(MODEL, "immersion.refine", 2), List.of())
                        .base()
                        .refinement())
                .isEqualTo(2);
    }

    @Test
    void drawsFollowTheirDistributionsAndAreIndependent() {
        Model model = with(with(MODEL, "shapes.disc", """
                        { "type": "crack", "name": "disc", "x": 24, "z": 32, "length": 4, "thickness": 1, "material": "tar",
                          "roughness": { "height": 0.1, "correlation": 2 } }"""), "variants.vary", """
                { "shapes.disc.length": { "type": "logUniform", "from": 1, "to": 4 },
                  "shapes.disc.angle": { "type": "normal", "mean": 90, "deviation": 8 },
                  "shapes.disc.x": { "type": "normal", "mean": 24, "deviation": 1, "from": 24 },
                  "shapes.disc.thickness": { "type": "logNormal", "median": 0.5, "deviation": 0.2 },
                  "shapes.disc.roughness.seed": { "type": "uniform", "from": 1, "to": 3 },
                  "shapes.disc.material": { "type": "names", "values": ["tar", "water"] } }""");
        Sweep sweep = new Sweep(with(model, "variants.count", 4000), List.of());
        List<List<Double>> rows =
                IntStream.range(0, 4000).mapToObj(sweep::values).toList();
        assertThat(mean(rows, row -> row.get(0) < 2 ? 1 : 0)).isCloseTo(0.5, within(0.03));
        assertThat(mean(rows, row -> Math.pow(row.get(1) - 90, 2))).isCloseTo(64, within(5.0));
        assertThat(mean(rows, row -> row.get(2) - 24)).isCloseTo(Math.sqrt(2 / Math.PI), within(0.04));
        assertThat(mean(rows, row -> Math.pow(Math.log(row.get(3) / 0.5), 2))).isCloseTo(0.04, within(0.003));
        assertThat(mean(rows, row -> row.get(4) == 3 ? 1 : 0)).isCloseTo(1 / 3.0, within(0.03));
        assertThat(mean(rows, row -> row.get(0) < 2 == row.get(1) < 90 ? 1 : 0)).isCloseTo(0.5, within(0.03));
        assertThat(sweep.applied(sweep.base(), 7).shapes().get(0).material()).isEqualTo("water");
        Sweep fewerKeys = new Sweep(
                with(
                        model,
                        "variants.vary",
                        "{ \"shapes[0].angle\": { \"type\": \"normal\", \"mean\": 90, \"deviation\": 8 } }"),
                List.of());
        assertThat(fewerKeys.values(3).get(0)).isEqualTo(rows.get(3).get(1));
    }

    @Test
    void aTrainingSetMayHoldExamplesWithNoFlaw() throws IOException {
        Model model = varying("{ \"shapes.disc.hidden\": { \"type\": \"names\", \"values\": [\"false\", \"true\"] } }");
        sweep(with(model, "variants.count", null), "out");
        Table table = Table.read(folder.resolve("out/m/variants.csv"));
        assertThat(table.text(1, 1)).isEqualTo("true");
        assertThat(table.number(1, 2)).isLessThan(0.2 * table.number(0, 2));
    }

    private static double mean(List<List<Double>> rows, ToDoubleFunction<List<Double>> value) {
        return rows.stream().mapToDouble(value).average().orElseThrow();
    }

    @Test
    void noiseHasItsLevelAgainstTheEchoOfTheReferenceShapes() throws IOException {
        Immersa clean = Immersa.of(varying("{ \"shapes.disc.radius\": { \"type\": \"values\", \"values\": [1.5] } }"))
                .set("variants.count", 12)
                .set("variants.reference", """
                        [{ "type": "circle", "x": 24, "z": 32, "radius": 1.5, "material": "tar" }]""");
        Variants quiet = clean.set("variants.count", 1).sweep();
        assertThat(clean.set("variants.count", 1)
                        .set("variants.measures.echo.quantity", "decibels")
                        .sweep()
                        .column("echo"))
                .containsExactly(0);
        Variants noisy = clean.set("variants.noise", -20).sweepInto(folder.toString(), null);
        float[] signal = quiet.traces(0);
        double squares = 0;
        for (int variant = 0; variant < 12; variant++) {
            float[] traces = noisy.traces(variant);
            for (int n = 0; n < signal.length; n++) {
                squares += Math.pow(traces[n] - signal[n], 2) / (12 * signal.length);
            }
        }
        assertThat(Math.sqrt(squares)).isCloseTo(0.1 * quiet.column("echo")[0], withinPercentage(10));
        assertThat(noisy.column("echo")).doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "variants.vary | { \"shapes.disk.x\": { \"type\": \"uniform\", \"from\": 1, \"to\": 2 } } | Did you mean",
                "variants.vary | { \"shapes.disc.x\": { \"type\": \"uniform\", \"from\": 2, \"to\": 1 } } | less than to",
                "variants.vary | { \"shapes.disc.x\": { \"type\": \"logUniform\", \"from\": 0, \"to\": 1 } } | above 0",
                "variants.vary | { \"shapes.disc.radius\": { \"type\": \"uniform\", \"from\": -2, \"to\": -1 } } | none of the first",
                "variants.vary | {} | nothing is varied",
                "variants.count | | need one",
                "variants.measures | [{ \"name\": \"variant\" }] | empty or taken",
                "variants.measures | [{ \"name\": \"e\", \"receiver\": \"b\" }] | no receiver",
                "variants.measures | [{ \"name\": \"e\", \"component\": \"vz\" }] | no component",
                "variants.measures | [{ \"name\": \"e\", \"from\": 22, \"to\": 29 }] | within the record"
            })
    void aStudyThatCouldShowNothingIsRefused(String path, String json, String reason) throws IOException {
        Typed typed = sweep(with(MODEL, path, json), "out");
        assertThat(typed.status()).isEqualTo(2);
        assertThat(typed.err()).contains(reason);
        assertThat(folder.resolve("out")).doesNotExist();
        assertThat(Typed.succeed("check", folder.resolve("m.json")).out()).contains(reason);
    }
}

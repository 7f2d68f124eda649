package org.immersa.io.results;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.immersa.compute.Vectors;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.imaging.Firing;
import org.immersa.io.Json;
import org.immersa.io.ModelFile;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.model.Output;
import org.immersa.model.Schema;
import org.immersa.model.SolverKind;
import org.immersa.model.Source;
import org.immersa.model.Units;
import org.immersa.model.World;
import org.immersa.study.accuracy.ExpectedError;
import org.immersa.study.run.Convergence;
import org.immersa.study.run.Illusion;
import org.immersa.study.run.Result;
import org.immersa.study.run.RunName;
import org.immersa.study.system.Version;
import org.jspecify.annotations.Nullable;

/** The keys of a run's report.json. */
final class RunReport {
    private RunReport() {}

    /** {@code shots} is the length of the series that the result is a shot of, or 0. */
    static Map<String, @Nullable Object> of(Result result, int shots) {
        Model model = result.model();
        Map<String, @Nullable Object> report = new LinkedHashMap<>();
        report.put("version", Version.number());
        report.put("mode", result.full() == null ? "local" : result.local() == null ? "full" : "compare");
        if (shots > 0) {
            report.put("shots", shots);
        }
        report.put(
                "solvers",
                model.solvers().stream()
                        .limit(result.comparesSolvers() ? 2 : 1)
                        .map(Schema::choiceName)
                        .toList());
        report.put("kernels", Vectors.description());
        report.put(
                "step",
                Output.of(model).interval() == null
                        ? result.traces().interval()
                        : Discretisation.of(model).step());
        if (model.solver() == SolverKind.FINITE_DIFFERENCE) {
            // The full run of a refined model is on the fine grid throughout.
            Model asStepped = result.local() == null && model.refinement() > 1
                    ? Discretisation.of(model).refined(model.refinement()).model()
                    : model;
            report.put("spacing", model.grid().spacing());
            report.put("order", model.grid().order());
            report.put("refine", model.refinement());
            report.put(
                    "expectedError",
                    Json.measured(ExpectedError.of(asStepped, result.traces()).value()));
        }
        Immersion immersion = model.immersion();
        if (immersion != null && result.runs().containsKey(RunName.IMMERSED)) {
            report.put("exterior", Schema.choiceName(result.exterior()));
            if (!result.choice().isEmpty()) {
                report.put("exteriorChoice", result.choice());
            }
        }
        report.put("firingTimes", firingTimes(model));
        report.put("interval", result.traces().interval());
        report.put("samples", result.traces().samples());
        result.runs()
                .forEach((name, run) ->
                        report.put(name.file(), new TreeMap<>(Map.of("seconds", run.seconds(), "nodes", run.nodes()))));
        Result.LibraryUse library = result.library();
        if (library != null) {
            report.put("library", library(library));
        }
        Map<String, Double> errors = result.errorByReceiver();
        if (!errors.isEmpty()) {
            report.put("error", Json.measured(Collections.max(errors.values())));
            report.put("errorByReceiver", measured(errors));
        }
        if (World.isIllusion(model)) {
            report.put("illusion", illusion(result));
        }
        Convergence convergence = result.convergence();
        if (convergence != null) {
            report.put("discretisationError", Json.measured(convergence.worst()));
            report.put("discretisationErrorByReceiver", measured(convergence.byReceiver()));
            report.put("discretisationErrorByTrace", measured(convergence.byTrace()));
            report.put("discretisationErrorByArrival", convergence.byArrival());
            report.put("finerSpacing", convergence.spacing());
        }
        report.put("warnings", result.warnings());
        report.put("model", ModelFile.members(model));
        return report;
    }

    /** In seconds, for each source of a shot: when the middle of its pulse sets out. It is null for one that only listens. */
    static List<@Nullable Double> firingTimes(Model shot) {
        List<@Nullable Double> times = new ArrayList<>();
        for (Source source : shot.sources()) {
            times.add(
                    Firing.sends(source)
                            ? Double.valueOf(Units.plain(Firing.of(source, shot).time(), 7))
                            : null);
        }
        return times;
    }

    private static Map<String, @Nullable Object> library(Result.LibraryUse library) {
        Map<String, @Nullable Object> facts = new TreeMap<>();
        facts.put("key", String.valueOf(library.folder().getFileName()));
        facts.put("built", library.built());
        facts.put("channels", library.summary().channels());
        facts.put("measuredError", Json.measured(library.summary().error()));
        facts.put("estimatedError", Json.measured(library.estimatedError()));
        facts.put("buildSeconds", library.summary().buildSeconds());
        return facts;
    }

    private static Map<String, @Nullable Object> illusion(Result result) {
        Map<String, @Nullable Object> facts = new LinkedHashMap<>();
        facts.put("kind", World.kindOfIllusion(result.model()));
        facts.put("full", "the imitated world");
        facts.put("local", "the real world");
        Illusion illusion = result.illusion();
        if (illusion != null) {
            Optional.ofNullable(illusion.scattering())
                    .ifPresent(scattering -> facts.put("scatteredDb", Json.measured(scattering.decibels())));
            illusion.runaway().ifPresent(time -> facts.put("runawayTime", time));
        }
        return facts;
    }

    private static Map<String, @Nullable Double> measured(Map<String, Double> errors) {
        Map<String, @Nullable Double> measured = new LinkedHashMap<>();
        errors.forEach((name, error) -> measured.put(name, Json.measured(error)));
        return measured;
    }
}

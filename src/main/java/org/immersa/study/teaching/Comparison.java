package org.immersa.study.teaching;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.immersa.compute.Monitor;
import org.immersa.fd.Simulation;
import org.immersa.fd.grid.Stage;
import org.immersa.immersion.library.LibraryKey;
import org.immersa.immersion.live.Rewiring;
import org.immersa.model.BadInputException;
import org.immersa.model.Edges;
import org.immersa.model.Equation;
import org.immersa.model.Immersion;
import org.immersa.model.Key;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.model.Validation;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.immersa.study.run.Filming;
import org.immersa.study.run.Result;
import org.immersa.study.run.Runner;

/** A lesson's way to run a model, which shows why immersion is built as it is. Its second run stands where a result has the immersed one. */
public record Comparison(
        @Key(absent = "immersed") Method method,

        @Key(absent = "true", help = "Whether S_emt emits forces: dipoles, in a fluid.")
        boolean forces,

        @Key(absent = "true", help = "Whether S_emt emits deformations: monopoles, in a fluid.")
        boolean deformations) {

    public static Comparison of(Method method) {
        return new Comparison(method, true, true);
    }

    /** What a viewer must know of the second run. */
    public String note(Model model) {
        Immersion immersion = model.immersion();
        if (!silenced().isEmpty()) {
            boolean fluid = model.physics() == Equation.ACOUSTIC;
            return (forces
                            ? (fluid ? "monopoles" : "deformations")
                            : deformations ? (fluid ? "dipoles" : "forces") : "all sources")
                    + " off";
        }
        return switch (method) {
            case IMMERSED -> immersion == null ? "" : Schema.choiceName(immersion.exterior()) + " exterior";
            case CONVENTIONAL -> "no feedback";
            case STALE -> "the old outside";
            case REPLAY -> "both kinds of source";
            case CUT_ABSORBING, CUT_RIGID, CUT_FREE -> "no outside";
            case FULL, UNCHECKED -> "";
        };
    }

    /** Whether it uses all of the library of an earlier model, and that still holds the outside of the present one. */
    public boolean isFrozenButRight(Model model, Model earlier) {
        return method == Method.STALE
                && forces
                && deformations
                && Stream.of(model, earlier).allMatch(one -> one.immersion() != null && Validation.passes(one))
                && LibraryKey.of(model).equals(LibraryKey.of(earlier));
    }

    /** Whether it makes a second run of a model. */
    public boolean comparesIn(Model model) {
        return !method.secondTitle().isEmpty() && (method != Method.IMMERSED || model.immersion() != null);
    }

    /** {@code earlier} is the model whose outside a stale library holds; the other methods ignore it. */
    public Result run(Study study, Model model, Model earlier, Filming filming, Monitor monitor) {
        if (method == Method.UNCHECKED) {
            return UnstableRun.run(study, model, filming, monitor);
        } else if (!comparesIn(model)) {
            return study.run(model, Mode.FULL, filming, monitor);
        } else if (method == Method.IMMERSED && silenced().isEmpty()) {
            return study.run(model, Mode.COMPARE, filming, monitor);
        }
        List<String> warnings = new ArrayList<>(study.require(model, Mode.FULL, monitor));
        model.refuseRefinement("\"" + method.label() + "\"");
        if (model.immersion() == null || !model.runsFiniteDifferencesAlone()) {
            throw new BadInputException(
                    "\"" + method.label()
                            + "\" needs a local domain and the finite-difference solver. Draw S_rec, or run the model another way.");
        }
        return Runner.run(
                model,
                () -> Runner.whole(model, study.threads(), monitor),
                () -> second(study, model, earlier, monitor),
                filming,
                monitor,
                warnings);
    }

    private Simulation second(Study study, Model model, Model earlier, Monitor monitor) {
        Supplier<Rewiring> rewiring = () -> new Rewiring(model, Runner.steps(model), silenced(), monitor);
        return switch (method) {
            case CUT_ABSORBING -> CutOut.start(model, Edges.Kind.ABSORBING, monitor);
            case CUT_RIGID -> CutOut.start(model, Edges.Kind.RIGID, monitor);
            case CUT_FREE -> CutOut.start(model, Edges.Kind.FREE, monitor);
            case CONVENTIONAL -> rewiring.get().conventional();
            case REPLAY -> rewiring.get().replay();
            case STALE -> {
                if (!earlier.grid().equals(model.grid())
                        || earlier.physics() != model.physics()
                        || !earlier.edges().equals(model.edges())
                        || !Objects.equals(earlier.immersion(), model.immersion())) {
                    throw new BadInputException("a stale library needs the grid, physics, edges and surfaces that it"
                            + " began with. Undo the change, or choose another way to run and then this one again.");
                }
                study.require(earlier, Mode.FULL, monitor);
                yield rewiring.get().withLibraryOf(earlier);
            }
            default -> rewiring.get().withLibraryOf(model);
        };
    }

    private Set<Stage> silenced() {
        return Stream.of(Stage.values())
                .filter(stage -> method.emits() && !(stage == Stage.VELOCITY ? forces : deformations))
                .collect(Collectors.toUnmodifiableSet());
    }
}

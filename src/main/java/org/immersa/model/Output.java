package org.immersa.model;

import static org.immersa.model.Equation.ACOUSTIC;
import static org.immersa.model.Equation.ELASTIC;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a run gives besides the usual traces, and how those are sampled. */
public record Output(
        @Key(
                unit = "s",
                above = 0,
                help = "Sampling of the traces, after an anti-alias filter. Left empty, the time step.")
        @Nullable
        Double interval,

        @Key(
                absent = "false",
                onlyIn = {ELASTIC, ACOUSTIC},
                help = "Record div and curl of the velocity, which hold the P and the S waves.")
        boolean potentials,

        @Key(absent = "false", notIn = Equation.ELECTROMAGNETIC, help = "Record the time integral of each velocity.")
        boolean displacement,

        @Key(
                absent = "false",
                onlyIn = {ELASTIC, ACOUSTIC},
                help = "Split the pressure into its downgoing and upgoing parts, best on a level line in a fluid.")
        boolean upDown,

        @Key(absent = "false", help = "Map where the energy went: each component's root mean square over the record.")
        boolean beams,

        @Key(optional = true, help = "Keep only these columns of the traces, such as vz and p. Left empty, all.")
        List<String> components) {

    public static final Output PLAIN = Schema.create(Output.class, Map.of());

    public Output {
        components = List.copyOf(components);
    }

    /** Whether a component that the solver records is kept, or is needed for one that is kept. */
    public boolean needs(String recorded) {
        return components.isEmpty()
                || components.contains(recorded)
                || (recorded.startsWith("v") && components.contains("u" + recorded.substring(1)))
                || (List.of("p", "vz").contains(recorded)
                        && (components.contains("up") || components.contains("down")));
    }

    /** What a model asks for. */
    public static Output of(Model model) {
        return Objects.requireNonNullElse(model.output(), PLAIN);
    }
}

package org.immersa;

import java.nio.file.Path;
import java.util.Arrays;
import org.immersa.io.ModelFile;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.immersa.theory.ClosedForm;

/** Small inputs, each made after a fault that users of wave solvers meet, or after a format's specification. */
public final class Cases {
    private Cases() {}

    public static Path file(String name) {
        return Path.of("src/test/resources/org/immersa/cases", name).toAbsolutePath();
    }

    public static Model model(String name) {
        return ModelFile.read(file(name + ".json"));
    }

    public static Model withGrid(Model model, String key, Object value) {
        return model.withGrid(Schema.with(model.grid(), key, value));
    }

    /** The relative L2 error of one trace, such as "near.vz", over the time that both runs cover. */
    public static double error(Traces traces, Traces reference, String trace) {
        String[] name = trace.split("\\.", -1);
        int samples =
                (int) Math.min(traces.samples(), (reference.samples() - 1) * reference.interval() / traces.interval());
        return Misfit.of(
                Arrays.copyOf(traces.trace(name[0], name[1]), samples),
                reference.resampled(traces.interval(), samples).trace(name[0], name[1]));
    }

    /** At the sampling of some traces. */
    public static Traces closedForm(Model model, Traces like) {
        return ClosedForm.of(model).orElseThrow().traces(like.interval(), like.samples(), () -> {});
    }
}

package org.immersa.io.results;

import java.nio.file.Path;
import java.util.List;
import org.immersa.inversion.FreeNumber;
import org.immersa.inversion.InversionOptions;
import org.immersa.inversion.Request;
import org.immersa.model.Key;
import org.immersa.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * An inversion as the command line and the Java API ask for it.
 *
 * @param fit each as {@link FreeNumber#parse} takes it
 * @param baseline the path of an earlier survey; empty if there is none
 * @param component what the traces of a file are, unless it says so; null if the model records only one
 */
public record InversionRequest(
        @Key(optional = true) List<String> fit,
        @Key(optional = true) List<String> image,
        @Key(optional = true) String baseline,
        @Key @Nullable String component,
        @Key(inline = true) InversionOptions options) {

    /** Reads the data for a valid model. */
    public Request read(Model model, Path observed) {
        return new Request(
                model,
                ObservationFiles.read(observed, model, component),
                baseline.isEmpty() ? null : ObservationFiles.read(Path.of(baseline), model, component),
                fit.stream().map(text -> FreeNumber.parse(model, text)).toList(),
                image,
                options);
    }
}

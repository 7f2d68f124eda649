package org.immersa.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.immersa.compute.Spelling;
import org.immersa.inversion.Explanation;
import org.immersa.inversion.FreeNumber;
import org.immersa.inversion.Outcome;
import org.immersa.inversion.Request;
import org.immersa.io.results.InversionFolder;
import org.immersa.io.results.OutputFolder;
import org.immersa.model.Units;

/** What an inversion has found. */
public final class Finding {
    private final Request request;
    private final Outcome outcome;
    private final Immersa model;

    Finding(Request request, Outcome outcome, Immersa model) {
        this.request = request;
        this.outcome = outcome;
        this.model = model;
    }

    /** {@return the model that fits the data best, whose {@link Immersa#get} gives the fitted numbers} */
    public Immersa model() {
        return model;
    }

    /** {@return one standard deviation of a fitted number, named as in the options} It is infinite if the data does not determine the number, or the model does not {@linkplain #explainsData explain the data}. */
    public double error(String fitted) {
        List<String> labels = request.fit().stream().map(FreeNumber::label).toList();
        if (!labels.contains(fitted)) {
            throw new IllegalArgumentException(Spelling.unknown("there is no fitted number", fitted, labels));
        }
        return outcome.errors().get(labels.indexOf(fitted));
    }

    /** {@return the misfit that is left, as a share of the starting model's} */
    public double misfit() {
        return outcome.last().misfit();
    }

    /** {@return whether what is left is near enough to the noise for the result to be trusted} */
    public boolean explainsData() {
        return outcome.explanation().explains();
    }

    /** {@return the share of the scattered waves' energy that the result explains} */
    public double explained() {
        return outcome.explanation().explained();
    }

    /** {@return a sentence for each reason to doubt it} */
    public List<String> warnings() {
        return outcome.notes();
    }

    /** Writes the files of {@code immersa invert} into a folder. */
    public void save(String folder) throws IOException {
        try (OutputFolder output = InversionFolder.open(Path.of(folder), request.model(), List.of())) {
            InversionFolder.write(output, request, outcome);
        }
    }

    /** A line for JShell to show. */
    @Override
    public String toString() {
        return outcome.stop() + " Misfit " + Units.plain(misfit(), 2) + " after "
                + outcome.last().number() + " iterations. "
                + outcome.explanation().summary() + (explainsData() ? "" : " " + Explanation.FAILURE + ".");
    }
}

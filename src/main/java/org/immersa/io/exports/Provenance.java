package org.immersa.io.exports;

import java.util.LinkedHashMap;
import java.util.Map;
import org.immersa.io.Json;
import org.immersa.io.ModelFile;
import org.immersa.model.Fingerprint;
import org.immersa.model.Model;
import org.immersa.study.system.Version;
import org.jspecify.annotations.Nullable;

/**
 * What an export came from. Exports are handed on, so they name their model by a fingerprint, from which neither an
 * imported grid nor a hidden shape can be read.
 *
 * @param subtracted the model whose traces were taken from those of {@code model}, in a difference
 * @param withModel whether the user has asked for the models themselves in the record
 */
public record Provenance(Model model, @Nullable Model subtracted, boolean withModel) {
    private static final int FORMAT = 1;

    /** With fingerprints only. */
    public Provenance(Model model, @Nullable Model subtracted) {
        this(model, subtracted, false);
    }

    /** One line: the version, the model's title, and a fingerprint that changes with any of its values. */
    String line() {
        return "Immersa " + Version.number() + ", model " + named(model)
                + (subtracted == null ? "" : " minus model " + named(subtracted));
    }

    /** JSON with the version, the fingerprint and some facts about the file. */
    public String record(Map<String, Object> facts) {
        Map<String, Object> record = new LinkedHashMap<>();
        record.put("format", FORMAT);
        record.put("version", Version.number());
        record.put("fingerprint", Fingerprint.of(model));
        if (subtracted != null) {
            record.put("subtractedFingerprint", Fingerprint.of(subtracted));
        }
        record.putAll(facts);
        if (withModel) {
            record.put("model", ModelFile.members(model));
            if (subtracted != null) {
                record.put("subtracted", ModelFile.members(subtracted));
            }
        }
        return Json.write(record);
    }

    private static String named(Model model) {
        return Fingerprint.of(model)
                + (model.title().isEmpty() ? "" : " (" + model.title().replaceAll("\\p{Cntrl}", " ") + ")");
    }
}

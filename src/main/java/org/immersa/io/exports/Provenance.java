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
 * What an export came from.
 *
 * @param subtracted the model whose traces were taken from those of {@code model}, in a difference
 */
record Provenance(Model model, @Nullable Model subtracted) {
    private static final int FORMAT = 1;

    /** One line: the version, the model's title, and a fingerprint that changes with any of its values. */
    String line() {
        return "Immersa " + Version.number() + ", model " + named(model)
                + (subtracted == null ? "" : " minus model " + named(subtracted));
    }

    /** JSON with the version, some facts about the file, and the whole model. */
    String record(Map<String, Object> facts) {
        Map<String, Object> record = new LinkedHashMap<>();
        record.put("format", FORMAT);
        record.put("version", Version.number());
        record.put("fingerprint", Fingerprint.of(model));
        record.putAll(facts);
        record.put("model", ModelFile.members(model));
        if (subtracted != null) {
            record.put("subtracted", ModelFile.members(subtracted));
        }
        return Json.write(record);
    }

    private static String named(Model model) {
        return Fingerprint.of(model)
                + (model.title().isEmpty() ? "" : " (" + model.title().replaceAll("\\p{Cntrl}", " ") + ")");
    }
}

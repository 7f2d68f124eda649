package org.immersa.ui.inspector;

import java.util.List;
import java.util.function.Function;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;

/**
 * One row of the inspector. Its value is text, whatever the key's type.
 *
 * @param path names the key, and is the id of its control
 * @param folded whether it waits under "More"
 * @param edit gives the model with a new text; it throws {@link BadInputException} for one that will not do
 */
record Entry(
        String path,
        String label,
        String help,
        Kind kind,
        String unit,
        List<String> options,
        String text,
        boolean folded,
        Function<String, Model> edit) {

    enum Kind {
        HEADING,
        NOTE,
        LINE,
        LINES,
        FLAG,
        CHOICE
    }

    /** Equal for two entries that one control can show in turn. */
    List<Object> layout() {
        return List.of(path, label, kind, options, folded);
    }
}

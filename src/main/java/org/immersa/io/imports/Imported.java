package org.immersa.io.imports;

import java.util.List;
import org.immersa.model.Model;

/** A model with something brought into it, and what the user should know about how. */
public record Imported(Model model, List<String> notes) {
    public Imported {
        notes = List.copyOf(notes);
    }
}

package org.immersa.plot.field;

import java.util.List;

/** The views of a run at one time, in seconds. */
public record FieldFrame(double time, List<FieldView> views) {
    public FieldView view(FieldView.Kind kind) {
        return views.stream().filter(view -> view.kind() == kind).findFirst().orElseThrow();
    }
}

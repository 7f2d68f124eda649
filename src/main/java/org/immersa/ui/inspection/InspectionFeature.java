package org.immersa.ui.inspection;

import org.immersa.compute.Internal;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Feature;

/** Transducers, scans and images of the flaw. */
@Internal
public final class InspectionFeature implements Feature {
    @Override
    public void install(Context context) {}
}

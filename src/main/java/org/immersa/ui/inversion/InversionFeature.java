package org.immersa.ui.inversion;

import org.immersa.compute.Internal;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Feature;

/** Finding the target from its traces. */
@Internal
public final class InversionFeature implements Feature {
    @Override
    public void install(Context context) {}
}

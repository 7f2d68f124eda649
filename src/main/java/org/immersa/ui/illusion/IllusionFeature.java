package org.immersa.ui.illusion;

import org.immersa.compute.Internal;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Feature;

/** Cloaks, holograms and disguises. */
@Internal
public final class IllusionFeature implements Feature {
    @Override
    public void install(Context context) {}
}

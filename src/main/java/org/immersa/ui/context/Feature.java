package org.immersa.ui.context;

/** A part of the window. {@code Features} lists them all. */
public interface Feature {
    /** Called once, before the window shows. It should be quick, since it delays the first frame. */
    void install(Context context);
}

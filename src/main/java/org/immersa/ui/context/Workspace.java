package org.immersa.ui.context;

/** A kind of work. Each has tabs of its own, and gives the window's main area to what that work looks at. */
public enum Workspace {
    MODEL("Model", "shape-outline", true, "Draw, run, and watch the waves"),
    TANK("Ripple tank", "waves", true, "Edit the model while its waves run on without end"),
    INSPECT("Inspect", "radar", false, "Scan with a probe or an antenna, and turn the echoes into an image."),
    STUDY(
            "Study",
            "chart-bell-curve-cumulative",
            false,
            "Ask a question of the model that takes many runs, or theory.");

    private final String title;
    private final String icon;
    private final boolean drawing;
    private final String purpose;

    Workspace(String title, String icon, boolean drawing, String purpose) {
        this.title = title;
        this.icon = icon;
        this.drawing = drawing;
        this.purpose = purpose;
    }

    /** Also the name of the menu whose commands its first tab offers, unless it is for drawing. */
    public String title() {
        return title;
    }

    public String icon() {
        return icon;
    }

    /** Whether the panels have the main area, with the tools beside them. Otherwise the tabs have it. */
    public boolean isForDrawing() {
        return drawing;
    }

    public String purpose() {
        return purpose;
    }
}

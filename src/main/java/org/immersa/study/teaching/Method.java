package org.immersa.study.teaching;

/** What a {@link Comparison} sets beside the full run. */
public enum Method {
    IMMERSED("Immersed, side by side", "Immersed"),
    FULL("Full model alone", ""),
    CONVENTIONAL("Conventional injection", "Conventional"),
    CUT_ABSORBING("Cut out, with PML", "Cut out: PML"),
    CUT_RIGID("Cut out, rigid edges", "Cut out: rigid"),
    CUT_FREE("Cut out, free edges", "Cut out: free"),
    REPLAY("Replay on S_emt", "Replay on S_emt"),
    STALE("Stale library, on purpose", "STALE library"),
    UNCHECKED("Full, at any time step", "");

    private final String label;
    private final String secondTitle;

    Method(String label, String secondTitle) {
        this.label = label;
        this.secondTitle = secondTitle;
    }

    public String label() {
        return label;
    }

    /** The name of its second run; empty if it has none. */
    public String secondTitle() {
        return secondTitle;
    }

    /** Whether its second run has sources on S_emt. */
    public boolean emits() {
        return this == IMMERSED || this == CONVENTIONAL || this == REPLAY || this == STALE;
    }
}

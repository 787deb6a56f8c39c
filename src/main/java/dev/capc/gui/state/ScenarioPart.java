package dev.capc.gui.state;

/** A group of the scenario's controls. Each pane says which its figures depend on, and only those are shown. */
public enum ScenarioPart {
    MODEL,
    LIFETIME,
    HIT_MODEL,
    ARRIVALS,
    CALL_SIZES,
    ADVICE
}

package dev.capc.text;

/** Decides how a text is cut into segments. */
public enum Syntax {
    PROSE,
    CODE,
    JSON,
    YAML,
    TOML,
    /** A table with any separator. */
    CSV,
    /** JSON whose strings have been cut into segments. It is made from a request or a tool catalogue, and never stored. */
    PROMPT_JSON
}

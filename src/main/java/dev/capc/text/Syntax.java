package dev.capc.text;

/** Decides how a text is cut into segments. */
public enum Syntax {
    PROSE,
    CODE,
    JSON
}

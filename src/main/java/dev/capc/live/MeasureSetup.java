package dev.capc.live;

/** The measurements of a workspace. It never holds a key. */
public record MeasureSetup(String baseUrl) {
    public static final MeasureSetup NONE = new MeasureSetup("");
}

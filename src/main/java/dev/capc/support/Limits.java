package dev.capc.support;

/** The largest input that is accepted. */
public final class Limits {
    public static final long MEGABYTE = 1024 * 1024;
    public static final long DOCUMENT_BYTES = 50 * MEGABYTE;
    public static final long GRAPH_BYTES = 500 * MEGABYTE;
    public static final long LOG_LINE_BYTES = 64 * MEGABYTE;
    public static final int VERSIONS = 1000;
    public static final int JSON_NESTING = 500;

    private Limits() {}

    public static void requireSize(String source, long bytes, long limit) {
        if (bytes > limit) {
            throw new InputException(source, "larger than the limit of " + limit / MEGABYTE + " MB");
        }
    }
}

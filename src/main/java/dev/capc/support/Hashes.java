package dev.capc.support;

/** Quick 64-bit hashes that are the same on every run. They tell texts apart, and keep no secret. */
public final class Hashes {
    private static final long FNV_OFFSET = 0xcbf29ce484222325L;
    private static final long FNV_PRIME = 0x100000001b3L;

    private Hashes() {}

    public static long of(CharSequence text) {
        long hash = FNV_OFFSET;
        for (int i = 0; i < text.length(); i++) {
            hash = (hash ^ text.charAt(i)) * FNV_PRIME;
        }
        return hash;
    }

    /** The hash of a prefix followed by one more piece. */
    public static long chain(long prefix, long content) {
        long mixed = (Long.rotateLeft(prefix, 23) ^ content) * 0x9E3779B97F4A7C15L + 1;
        return mixed ^ (mixed >>> 31);
    }
}

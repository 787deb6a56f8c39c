package dev.capc.support;

/** How long work reports where it is, and learns that it should stop. */
@FunctionalInterface
public interface Progress {
    Progress NONE = (step, fraction) -> {};

    /**
     * @param fraction 0 to 1, or negative when unknown
     * @throws CancellationException when the work is no longer wanted
     */
    void report(String step, double fraction);
}

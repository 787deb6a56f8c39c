package dev.capc.cost;

/**
 * How calls fall into spells in which a cache entry stays alive. A call's age is its place in its spell: at 0 it finds
 * no entry, and writes one.
 */
public final class WarmSpells {
    private final double[] shareAtAge;
    private final double secondsHeld;

    /**
     * @param shareAtAge of all calls; what is left over is older
     * @param secondsHeld for how long the average call keeps the entry alive
     */
    WarmSpells(double[] shareAtAge, double secondsHeld) {
        this.shareAtAge = shareAtAge;
        this.secondsHeld = secondsHeld;
    }

    public double coldShare() {
        return shareAtAge[0];
    }

    public double secondsHeld() {
        return secondsHeld;
    }

    /** The share of calls that write. Past the last age, which is the last one measured, the hit rate holds. */
    double writeShare(MissCurve curve) {
        int oldest = shareAtAge.length - 1;
        double writes = coldShare();
        double older = 1 - coldShare();
        for (int age = 1; age <= oldest; age++) {
            writes += shareAtAge[age] * (curve.misses(age) - curve.misses(age - 1));
            older -= shareAtAge[age];
        }
        return Math.min(1, writes + (oldest == 0 ? 0 : Math.max(0, older) * curve.misses(oldest) / oldest));
    }
}

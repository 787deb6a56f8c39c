package dev.capc.replay.diagnose;

import java.util.Locale;

/** Why a call read less from the cache than it could have. */
public enum Cause {
    COLD_START,
    NO_BREAKPOINT,
    BELOW_MINIMUM,
    CONTENT_CHANGED,
    REORDERED,
    LOOKBACK,
    EXPIRED,
    CONCURRENT,
    MODEL_CHANGED,
    SETTING_CHANGED,
    UNEXPLAINED;

    /** Its name in JSON and in tables. */
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}

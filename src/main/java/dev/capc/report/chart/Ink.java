package dev.capc.report.chart;

import dev.capc.cost.Strategy;

/**
 * A colour by role, for light and dark. The hues follow Okabe and Ito's palette for colour-blind readers, and each has
 * a marker shape, so that colour is never the only sign. The first five belong to the strategies.
 */
public enum Ink {
    GREY("#6b7280", "#9ca3af", Marker.SQUARE),
    BLUE("#0072b2", "#56b4e9", Marker.TRIANGLE),
    ORANGE("#d55e00", "#f5904a", Marker.WEDGE),
    GREEN("#009e73", "#2fd0a2", Marker.DIAMOND),
    PURPLE("#a8509a", "#dc94cf", Marker.CIRCLE),
    AMBER("#d99a00", "#f0c040", Marker.TRIANGLE),
    SKY("#56b4e9", "#3d86b8", Marker.CIRCLE),
    TEXT("#1f2328", "#e6edf3", Marker.CROSS),
    MUTED("#59636e", "#9198a1", Marker.CIRCLE),
    GRID("#e4e8ec", "#2a313a", Marker.SQUARE),
    SURFACE("#ffffff", "#161b22", Marker.SQUARE);

    public enum Marker {
        CIRCLE,
        SQUARE,
        DIAMOND,
        TRIANGLE,
        WEDGE,
        CROSS
    }

    private final String light;
    private final String dark;
    private final Marker marker;

    Ink(String light, String dark, Marker marker) {
        this.light = light;
        this.dark = dark;
        this.marker = marker;
    }

    public static Ink of(Strategy strategy) {
        return switch (strategy) {
            case VANILLA -> GREY;
            case CACHE_ONLY -> BLUE;
            case QUERY_AWARE -> ORANGE;
            case CAPC -> GREEN;
            case CAPC_LOOKUP -> PURPLE;
        };
    }

    public String hex(boolean onDark) {
        return onDark ? dark : light;
    }

    public Marker marker() {
        return marker;
    }
}

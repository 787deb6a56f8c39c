package dev.capc.traffic.plan;

import dev.capc.replay.resend.Shortening;

/**
 * What a log costs under one spec, in dollars.
 *
 * @param spec as it was typed
 * @param netCost with the calls that it would take to get back what was lost
 */
public record PolicyCost(String spec, double cost, double netCost, long callsThatLost, boolean advised) {
    static PolicyCost of(String spec, Shortening outcome, boolean advised) {
        return new PolicyCost(spec, outcome.cost(), outcome.netCost(), outcome.callsThatLost(), advised);
    }
}
